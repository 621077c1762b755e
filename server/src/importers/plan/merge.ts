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

  merge(functions: DrivenFunction[]): DrivenFunction[] {
    const allowed = Math.max(STATES.alwaysAllowed, Math.min(STATES.composite, this.statesLeft));
    const ofOneKind = mergeAlike(functions, allowed, ({ driver, name }) => `${driver} ${name}`);
    const kept = mergeAlike(ofOneKind, allowed, ({ driver }) => driver);
    this.statesLeft -= statesOf(kept);
    return kept;
  }
}

/** From the last function backward, each into the nearest one with its key, until few enough are left. */
function mergeAlike(
  functions: DrivenFunction[],
  allowed: number,
  keyOf: (choice: DriverChoice) => string,
): DrivenFunction[] {
  const kept = [...functions];
  const keys = kept.map(({ choice }) => keyOf(choice));
  for (let at = kept.length - 1; at > 0 && statesOf(kept) > allowed; at--) {
    const into = keys.lastIndexOf(keys[at], at - 1);
    if (into < 0) continue;
    const [first, [merged]] = [kept[into], kept.splice(at, 1)];
    kept[into] = {
      ...first,
      interfaces: [...first.interfaces, ...merged.interfaces],
      count: first.count + merged.count,
    };
  }
  return kept;
}

function statesOf(functions: DrivenFunction[]): number {
  return functions.reduce(
    (states, { choice }) => states * (choice.driver === 'always_on' ? FACTOR.alwaysOn : FACTOR.idling),
    1,
  );
}
