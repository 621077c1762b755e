/** The settling that ends a phase, made for each group by itself. */
import { keyOf } from '../../simulator/breach';
import { SETTLE } from '../../simulator/step';
import { Words } from '../encoding/words';
import type { Factor, FactorState } from './factors';
import type { GroupSearch, Sighting } from './group-search';
import type { History } from './history';

export interface Settling {
  /** The states from which the scenario goes on. */
  factor: Factor;
  /** One way to settle, deadlocked or not; absent if the group never does. */
  any: History | undefined;
  /** They stand only if the other groups settle too and, but for a deadlock, are not deadlocked. */
  sightings: { sighting: Sighting; history: History }[];
}

export function settleGroup(search: GroupSearch): Settling {
  const { stepper, settled } = search;
  const { store } = stepper;
  const { machine } = store;
  const words = new Words();
  const states = new Map<string, FactorState>();
  const sightings = new Map<string, Settling['sightings'][number]>();
  store.focus(stepper.slots);
  for (const state of settled) {
    machine.onBreach = breach => {
      const key = keyOf(breach);
      if (!sightings.has(key)) sightings.set(key, { sighting: { ...breach, key }, history: search.historyOf(state) });
    };
    search.load(state);
    stepper.take(SETTLE);
    if (machine.state.ended) continue;
    store.save(words);
    const parts = Array.from(words.data.subarray(0, words.length - 1));
    const key = parts.join();
    if (!states.has(key)) states.set(key, { parts, history: search.historyOf(state) });
  }
  machine.onBreach = undefined;
  return {
    factor: { slots: stepper.slots.slice(0, -1), states: [...states.values()] },
    any: settled.length > 0 ? search.historyOf(settled[0]) : undefined,
    sightings: [...sightings.values()],
  };
}
