/**
 * A composite's functions wait for each other, so each one multiplies the orderings that `check` has to try.
 * Functions with the same driver answer the scenarios alike, so where there are too many, one node stands for several.
 */
import type { DriverChoice } from './drivers';
import type { UsbFunction } from './functions';

export interface DrivenFunction extends UsbFunction {
  choice: DriverChoice;
  /** How many of the device's functions it stands for. */
  count: number;
}

/** Rough counts of states: what a function multiplies them by, and what a composite and a whole file may have. */
const FACTOR = { alwaysOn: 2, idling: 9 };
const STATES = { alwaysAllowed: FACTOR.idling ** 2, composite: FACTOR.idling ** 4, file: 25_000 };

export class FunctionMerger {
  private statesLeft = STATES.file;

  /** Merges from the last function backward, each into the nearest one with its driver. */
  merge(functions: DrivenFunction[]): DrivenFunction[] {
    const allowed = Math.max(STATES.alwaysAllowed, Math.min(STATES.composite, this.statesLeft));
    const kept = [...functions];
    for (let at = kept.length - 1; at > 0 && statesOf(kept) > allowed; at--) {
      const { choice, interfaces, count } = kept[at];
      const into = kept.map(each => each.choice.driver).lastIndexOf(choice.driver, at - 1);
      if (into < 0) continue;
      kept[into] = {
        ...kept[into],
        interfaces: [...kept[into].interfaces, ...interfaces],
        count: kept[into].count + count,
      };
      kept.splice(at, 1);
    }
    this.statesLeft -= statesOf(kept);
    return kept;
  }
}

function statesOf(functions: DrivenFunction[]): number {
  return functions.reduce(
    (states, { choice }) => states * (choice.driver === 'always_on' ? FACTOR.alwaysOn : FACTOR.idling),
    1,
  );
}
