/** How a stored state was reached, kept small until a finding needs the steps. */
import { SETTLE } from '../../simulator/step';
import { moveOf, type Move, type Ordering } from '../counterexample/moves';
import { Words } from '../encoding/words';
import type { Stepper } from './stepper';

/** Where a group's search begins. */
export interface Root {
  parts: readonly number[];
  earlier: readonly History[];
}

/** What one group of leaves did in one phase. */
export interface History {
  phase: number;
  stepper: Stepper;
  root: Root;
  /** Indexes into the stepper's choices. */
  path: readonly number[];
}

/** The steps that lead to all of these at once. Each group's are independent of the others', so any order will do. */
export function orderingOf(histories: readonly History[]): Ordering {
  const all = new Set(histories);
  for (const history of all) for (const earlier of history.root.earlier) all.add(earlier);
  const phases: Move[][][] = [];
  for (const history of all) {
    const windows = (phases[history.phase] ??= []);
    windowsOf(history).forEach((moves, index) => (windows[index] = [...(windows[index] ?? []), ...moves]));
  }
  return Array.from(phases, windows => windows ?? [[]]).flat();
}

function windowsOf({ stepper, root, path }: History): Move[][] {
  const { store } = stepper;
  const windows: Move[][] = [[]];
  const words = new Words();
  store.focus(stepper.slots);
  store.load(root.parts);
  for (const index of path) {
    stepper.advance(stepper.choices()[index], (state, choice) => {
      if (choice === SETTLE) windows.push([]);
      else windows.at(-1)!.push(moveOf(state, choice));
    });
    store.save(words);
    store.load(words.data);
  }
  return windows;
}
