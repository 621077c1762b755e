/** Steps named by what they are and not by their position, so that they can be taken in another order. */
import type { Step } from '../../language/program';
import { isStopping } from '../../simulator/scenario-steps';
import type { State, Thread } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import { wordOf } from '../encoding/thread-words';

export interface Move {
  kind: Choice['kind'] | 'choose';
  leaf: number;
  /** A thread as it stands, an I/O request's position, or a step of the scenario. */
  what: number | string | Step | undefined;
  /** The alternative that a `choose` or an `any` takes. */
  chosen?: Step;
}

/** The moves between one settling and the next, for each such stretch in turn. */
export type Ordering = readonly (readonly Move[])[];

export function moveOf(state: State, { kind, leaf, index, branch }: Choice): Move {
  if (kind === 'thread') return { kind, leaf, what: signatureOf(state.leaves[leaf].threads[index]) };
  if (kind !== 'cue') return { kind, leaf, what: index };
  const { cue } = state.cursors[index];
  if (cue.kind !== 'choose') return { kind, leaf, what: cue.step };
  return {
    kind: 'choose',
    leaf,
    what: cue.step,
    chosen: isStopping(cue, branch) ? undefined : cue.branches[branch]?.step,
  };
}

export function isSameMove(a: Move, b: Move): boolean {
  return a.what === b.what && a.kind === b.kind && a.leaf === b.leaf && a.chosen === b.chosen;
}

function signatureOf(thread: Thread): number | string {
  return thread.waiter ? `${wordOf(thread)} ${signatureOf(thread.waiter)}` : wordOf(thread);
}
