/** Data breakpoints. Their id is the expression that they watch: `kbd.state`, `kbd.retries`. */
import { readExpression, type Standpoint } from '../../language/fragments';
import type { Program, TreeNode } from '../../language/program';
import { EVENTS } from '../../language/vocabulary';
import type { Trigger } from './trigger';

export const UNWATCHABLE = "Only a driver's variable or a device's D state can be watched.";

interface Watched {
  leaf: TreeNode;
  name: string;
  /** Absent for the D state. */
  variable?: number;
}

function watchedBy(text: string, program: Program, standpoint: Standpoint = {}): Watched | undefined {
  const { value } = readExpression(text, program, standpoint);
  if (value?.kind !== 'variable' && !(value?.kind === 'property' && value.property === 'state')) return undefined;
  const leaf = (value.node ?? standpoint.leaf)!;
  if (value.kind === 'property') return { leaf, name: value.property };
  return { leaf, name: leaf.driver!.variables[value.variable].name, variable: value.variable };
}

/** Nothing if it cannot be watched. */
export function dataIdOf(text: string, program: Program, standpoint: Standpoint): string | undefined {
  const watched = watchedBy(text, program, standpoint);
  return watched && `${watched.leaf.name}.${watched.name}`;
}

export function dataTrigger(program: Program, dataId: string): Trigger {
  const watched = watchedBy(dataId, program);
  if (!watched) throw new Error(`This file has no '${dataId}' to watch. ${UNWATCHABLE}`);
  const { leaf, name, variable } = watched;
  return {
    reason: 'data breakpoint',
    standpoints: EVENTS.map(event => ({ leaf, event })),
    matches(event, history) {
      if (event.node !== leaf.index) return false;
      if (variable === undefined) return event.kind === 'power-state';
      const valueAt = (id: number): number => history.stateAt(id).leafAt(leaf).variables[variable];
      return event.kind === 'variable' && event.name === name && valueAt(event.id) !== valueAt(event.id - 1);
    },
  };
}
