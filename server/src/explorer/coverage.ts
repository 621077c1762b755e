import { forEachStatement } from '../language/checker/call-graph';
import { isBuiltIn, type Place } from '../language/place';
import type { Machine } from '../simulator/machine';
import type { Tree } from '../simulator/tree';
import type { ScenarioResult } from './results';

const keyOf = ({ line, column, file }: Place): string => `${line}:${column} ${file}`;

/** Notes which statements a machine runs. */
export class Coverage {
  private readonly reached: Uint8Array;

  constructor(
    private readonly tree: Tree,
    machine: Machine,
  ) {
    const reached = (this.reached = new Uint8Array(tree.compiler.code.length));
    machine.onExecute = at => {
      reached[at.id] = 1;
    };
  }

  list(): ScenarioResult['coverage'] {
    const { compiler, leaves } = this.tree;
    const keys = new Set<string>();
    for (const at of compiler.code.filter(({ id }) => this.reached[id])) {
      keys.add(keyOf(at.place));
      // A wait has been reached, even if it never ends.
      if (!at.otherwise && at.next?.mayBlock) keys.add(keyOf(at.next.place));
    }
    const statements = new Map<string, Place>();
    for (const driver of new Set(leaves.flatMap(({ node }) => node.driver ?? []))) {
      for (const { body } of [
        ...Object.values(driver.handlers),
        ...driver.routines,
        ...driver.timers.map(timer => timer.routine),
      ]) {
        forEachStatement(body, ({ place }) => void (isBuiltIn(place) || statements.set(keyOf(place), place)));
      }
    }
    return [...statements].map(([key, place]) => ({ place, reached: keys.has(key) }));
  }
}
