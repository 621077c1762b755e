/** Whether an `expect` is false in some combination of the factors' states, without trying every combination. */
import { isLeaf, type Expression } from '../../language/program';
import { evaluate } from '../../simulator/evaluate';
import { conjunctsOf, operandsOf } from '../../simulator/instructions';
import type { StateStore } from '../encoding/state-store';
import { asksSuspended, leavesReadBy } from '../reduction/reads';
import type { Budget, Turns } from './budget';
import { slotsOf, type Factor, type FactorState } from './factors';

/** Gives a state of each factor that together make the condition false, if there are such. */
export function* findFalsifying(
  condition: Expression,
  factors: Factor[],
  store: StateStore,
  budget: Budget,
): Turns<FactorState[] | undefined> {
  for (const part of conjunctsOf(condition)) {
    const needed = new Set([...leavesReadBy(store.machine.state.tree, [part]), store.systemSlot]);
    const read = factors.filter(({ slots }) => slots.some(slot => needed.has(slot)));
    const states = yield* falsify(part, read, store, budget);
    if (states) return factors.map(factor => states[read.indexOf(factor)] ?? factor.states[0]);
  }
  return undefined;
}

/**
 * Adds one factor at a time, with the leaves yet to come unplugged, and keeps one combination for each set of values.
 * That loses nothing, because a parent is suspended if each factor's present leaves allow it.
 */
function* falsify(
  condition: Expression,
  factors: Factor[],
  store: StateStore,
  budget: Budget,
): Turns<FactorState[] | undefined> {
  const { state } = store.machine;
  const values = operandsOf(condition);
  const countsWakes = values.some(
    value => 'node' in value && value.node && !isLeaf(value.node) && !asksSuspended(value),
  );
  const slots = slotsOf(factors);
  const positions = factors.map(factor => factor.slots.map(slot => slots.indexOf(slot)));
  const load = (combination: FactorState[]): void => {
    const parts = slots.map(slot => store.blank[slot]);
    combination.forEach((each, index) =>
      positions[index].forEach((position, at) => (parts[position] = each.parts[at])),
    );
    store.focus(slots);
    store.load(parts);
    for (const slot of factors.slice(combination.length).flatMap(factor => factor.slots)) {
      if (slot === store.systemSlot) continue;
      state.leaves[slot].present = false;
      store.touch(slot);
    }
  };
  let combinations: FactorState[][] = [[]];
  for (const { states } of factors) {
    if (states.length === 1) {
      for (const combination of combinations) combination.push(states[0]);
      continue;
    }
    const distinct = new Map<string, FactorState[]>();
    for (const combination of combinations.flatMap(known => states.map(each => [...known, each]))) {
      load(combination);
      const wakes = countsWakes ? state.parents.map(parent => parent.wakeCount) : [];
      const key = [...values.map(value => evaluate(value, state)), ...wakes].join();
      if (!distinct.has(key)) distinct.set(key, combination);
      if (!(yield* budget.spend(0, distinct.size * (factors.length * 16 + key.length) * states.length)))
        return undefined;
    }
    combinations = [...distinct.values()];
  }
  return combinations.find(combination => {
    load(combination);
    return !evaluate(condition, state);
  });
}
