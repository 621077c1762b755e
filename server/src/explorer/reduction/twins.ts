import type { Cue } from '../../simulator/script';
import type { State } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import { compareThreads } from '../encoding/thread-words';
import type { Actor } from './actors';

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

  areTwins({ cursors }: State, a: Actor, b: Actor): boolean {
    if (a.thread) return a.leaf === b.leaf && a.thread.at === b.thread?.at && compareThreads(a.thread, b.thread) === 0;
    if (a.kind !== 'cue' || b.kind !== 'cue') return false;
    let elder = this.elder[cursors[b.index].cue.id];
    while (elder && elder !== cursors[a.index].cue) elder = this.elder[elder.id];
    return elder !== undefined;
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
