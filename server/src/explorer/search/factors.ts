/**
 * The states in which the machine can have settled, as a product: each factor lists the states of some slots, and any
 * combination of one state from each factor can be reached. So independent leaves add to the cost, and do not multiply it.
 */
import type { StateStore } from '../encoding/state-store';
import type { History, Root } from './history';

export interface Factor {
  /** In rising order. */
  slots: readonly number[];
  states: FactorState[];
}

export interface FactorState {
  parts: readonly number[];
  history?: History;
}

export function slotsOf(factors: readonly Factor[]): number[] {
  return factors.flatMap(factor => factor.slots).sort((a, b) => a - b);
}

export function historiesOf(states: readonly FactorState[]): History[] {
  return states.flatMap(state => state.history ?? []);
}

/** Every combination of the factors' states, with these cursors. */
export function* rootsOf(factors: readonly Factor[], cursors: number): Generator<Root> {
  const positions = new Map(slotsOf(factors).map((slot, position) => [slot, position]));
  const picks = factors.map(() => 0);
  for (;;) {
    const states = factors.map((factor, index) => factor.states[picks[index]]);
    const parts = new Array<number>(positions.size + 1).fill(cursors);
    factors.forEach(({ slots }, index) =>
      slots.forEach((slot, at) => (parts[positions.get(slot)!] = states[index].parts[at])),
    );
    yield { parts, earlier: historiesOf(states) };
    let turning = 0;
    for (; turning < picks.length && ++picks[turning] === factors[turning].states.length; turning++) picks[turning] = 0;
    if (turning === picks.length) return;
  }
}

/** Takes out the units that are the same in all its states. `units` gives, by slot, the slots that never part from it. */
export function splitFactor(factor: Factor, units: readonly (readonly number[])[], store: StateStore): Factor[] {
  const { slots, states } = factor;
  const [first] = states;
  // Asleep, or with a request under way, Windows ties the leaves together.
  const system = slots.indexOf(store.systemSlot);
  if (system >= 0 && states.some(({ parts }) => parts[system] !== store.blank[store.systemSlot])) return [factor];
  const varying = new Set(
    slots.filter((_, at) => states.some(({ parts }) => parts[at] !== first.parts[at])).map(slot => units[slot]),
  );
  const pick = ({ parts }: FactorState, wanted: readonly number[]): number[] =>
    wanted.map(slot => parts[slots.indexOf(slot)]);
  const constants: Factor[] = [...new Set(slots.map(slot => units[slot]))]
    .filter(unit => !varying.has(unit))
    .map(unit => ({ slots: unit, states: [{ parts: pick(first, unit) }] }));
  if (varying.size === 0) {
    constants[0].states[0].history = first.history;
    return constants;
  }
  if (constants.length === 0) return [factor];
  const rest = slots.filter(slot => varying.has(units[slot]));
  return [...constants, { slots: rest, states: states.map(state => ({ ...state, parts: pick(state, rest) })) }];
}
