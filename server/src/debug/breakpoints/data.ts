/** Data breakpoints. Their id is the expression that they watch: `kbd.state`, `kbd.retries`. */
import { readExpression } from '../../language/fragments';
import type { Expression, Program, TreeNode } from '../../language/program';
import { EVENTS } from '../../language/vocabulary';
import { required } from '../runtime/viewpoint';
import type { Trigger } from './trigger';

const UNWATCHABLE = "Only a driver's variable or a device's D state can be watched.";

/** Throws if it cannot be watched. */
export function dataIdOf(expression: Expression, leaf?: TreeNode): string {
  const node = ('node' in expression && expression.node) || leaf;
  if (node && expression.kind === 'variable') return `${node.name}.${node.driver!.variables[expression.variable].name}`;
  if (node && expression.kind === 'property' && expression.property === 'state') return `${node.name}.state`;
  throw new Error(UNWATCHABLE);
}

export function dataTrigger(program: Program, dataId: string): Trigger {
  const watched = required(readExpression(dataId, program));
  dataIdOf(watched);
  const leaf = (watched as { node: TreeNode }).node;
  return {
    reason: 'data breakpoint',
    standpoints: EVENTS.map(event => ({ leaf, event })),
    matches(event, history) {
      if (event.node !== leaf.index) return false;
      if (watched.kind !== 'variable') return event.kind === 'power-state';
      if (event.kind !== 'variable' || event.name !== leaf.driver!.variables[watched.variable].name) return false;
      const valueAt = (id: number): number => history.stateAt(id).leafAt(leaf).variables[watched.variable];
      return valueAt(event.id) !== valueAt(event.id - 1);
    },
  };
}
