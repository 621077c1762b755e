/** Choices that need not all be tried. */
import { isRunning } from '../../simulator/blocking';
import type { Cue } from '../../simulator/script';
import type { Leaf, State } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import { compareThreads } from '../encoding/thread-words';
import type { Reads } from './reads';

/** Of several threads, I/O requests or racing steps that are alike, only the first is tried. */
export class Twins {
  /** By cue id: the cue before it among those that do the same in one race. */
  private readonly elder: (Cue | undefined)[] = [];

  constructor(cues: readonly Cue[]) {
    for (const fork of cues.filter(cue => cue.kind === 'fork')) {
      const youngest = new Map<string, Cue>();
      for (const cue of fork.branches) {
        const step = cue?.kind === 'act' && !cue.next ? cue.step! : undefined;
        if (!step || !('node' in step) || step.kind === 'as' || step.kind === 'fault') continue;
        const key = `${step.kind} ${step.node.index}`;
        this.elder[cue!.id] = youngest.get(key);
        youngest.set(key, cue!);
      }
    }
  }

  dropFrom(state: State, choices: Choice[]): void {
    let kept = 0;
    for (const choice of choices) if (!this.hasElder(state, choice)) choices[kept++] = choice;
    if (kept < choices.length) choices.length = kept;
  }

  private hasElder(state: State, { kind, leaf, index }: Choice): boolean {
    if (kind === 'cue') {
      const elder = this.elder[state.cursors[index].cue.id];
      if (elder) for (const cursor of state.cursors) if (cursor.cue === elder) return true;
    } else if (kind === 'thread') {
      const { threads } = state.leaves[leaf];
      const thread = threads[index];
      for (let before = 0; before < index; before++) {
        const other = threads[before];
        if (other.at === thread.at && !other.awaiting && compareThreads(other, thread) === 0) return true;
      }
    } else if (kind === 'cancelled-io' && index > 0) {
      const { io } = state.leaves[leaf];
      return io[index - 1].cancelled && !io[index - 1].waiter && !io[index].waiter;
    }
    return false;
  }
}

/** Once the scenario has taken its steps, one cluster's choices stand for all, if nothing else can reach it first. */
export function narrowToCluster(state: State, choices: Choice[], { clusters, seesSleep }: Reads): Choice[] {
  if (choices.length < 2 || state.cursors.length > 1 || state.cursors[0].cue.kind !== 'settle') return choices;
  const request = state.operation ?? (state.system === 0 ? state.queued[0] : state.queued.find(isResume));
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
