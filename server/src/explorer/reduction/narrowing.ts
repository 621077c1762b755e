import { isRunning } from '../../simulator/blocking';
import { currentRequest } from '../../simulator/operations';
import type { Leaf, State } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import type { Reads } from './reads';

/** Once the scenario has taken its steps, one cluster's choices stand for all, if nothing else can reach it first. */
export function narrowToCluster(state: State, choices: Choice[], { clusters, seesSleep }: Reads): Choice[] {
  if (choices.length < 2 || state.cursors.length > 1 || state.cursors[0].cue.kind !== 'settle') return choices;
  const request = currentRequest(state);
  const within = (cluster: readonly number[], withWindows: boolean): Choice[] =>
    choices.filter(({ leaf }) => (leaf < 0 ? withWindows : clusters[leaf] === cluster));
  if (!request) return within(clusters[choices[0].leaf], false);
  if (request.kind !== 'sleep' && request.kind !== 'resume') {
    // A PnP request concerns one leaf, and the later ones wait for it.
    const own = within(clusters[request.subject], true);
    return own.length > 0 ? own : within(clusters[choices[0].leaf], false);
  }
  if (!state.operation) return choices;
  // If nothing follows and no driver can tell, it makes no difference when the transition is over.
  const isLast = request.kind === 'sleep' ? !seesSleep && !state.queued.some(isResume) : state.queued.length === 0;
  if (isLast) return within(clusters[choices[0].leaf], false);
  const awaited = choices.find(({ leaf }) => leaf >= 0 && holdsUp(state.leaves[leaf], request.kind === 'sleep'));
  return awaited ? within(clusters[awaited.leaf], false) : choices;
}

function isResume({ kind }: { kind: string }): boolean {
  return kind === 'resume';
}

function holdsUp(leaf: Leaf, isSleep: boolean): boolean {
  return leaf.busCancelDue || isRunning(leaf, isSleep ? 'sleep' : 'resume') || (isSleep && leaf.powerQueue.length > 0);
}
