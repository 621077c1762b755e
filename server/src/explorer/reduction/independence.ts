/** Finds a step that nothing else can observe or disturb. Taking it first loses no outcome. */
import type { Leaf, State, Thread } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import type { Stage } from '../stage';
import { Cause, EFFECTS, OPERATIONS, SIGNAL_THAT_COUNTS, bit, causesPending } from './causes';
import { CueCauses } from './cue-causes';
import { Footprint, POWERS_DOWN, SIGNALS, WAKE } from './footprint';
import { CodeAnalysis, type Futures } from './futures';
import type { Reads } from './reads';

const HOLDS_UP_WINDOWS = new Set(['sleep', 'resume', 'start', 'stop', 'surprise_remove', 'remove']);

const startOf = (cause: Cause): Footprint =>
  new Footprint({ reads: EFFECTS[cause].reads, adds: EFFECTS[cause].adds ?? 0 });

/** Steps that only queue a routine. */
const QUEUEING_STEPS: Record<string, Footprint | undefined> = {
  idle: startOf(Cause.IdleEvent),
  activity: startOf(Cause.Activity),
  as: startOf(Cause.Scripted),
};

export class Independence {
  /** By leaf. */
  private readonly analyses: CodeAnalysis[];
  private readonly cueCauses: CueCauses;
  private readonly future = new Footprint();

  constructor(
    { tree }: Stage,
    private readonly reads: Reads,
  ) {
    const byCode = new Map(
      [...reads.codes].map(([code, each]) => [code, new CodeAnalysis(code, each, tree.generation)]),
    );
    this.analyses = tree.leaves.map(leaf => byCode.get(leaf.code)!);
    this.cueCauses = new CueCauses(tree);
  }

  /** `countsMatter`: the limit on routines and IRPs in flight may be near, so a step that counts is observable. */
  find(state: State, choices: Choice[], countsMatter: boolean): Choice | undefined {
    for (const choice of choices) {
      if (choice.kind === 'thread' && this.isThreadFree(state, choice, countsMatter)) return choice;
      if (choice.kind === 'cue' && this.isCursorFree(state, choice.index, countsMatter)) return choice;
    }
    return undefined;
  }

  private isThreadFree(state: State, choice: Choice, countsMatter: boolean): boolean {
    const leaf = state.leaves[choice.leaf];
    const thread = leaf.threads[choice.index];
    const { footprint, counts, maySpin, others } = this.analyses[choice.leaf].stepAt(thread.at);
    if (maySpin || (counts && countsMatter)) return false;
    const possible = state.operation && HOLDS_UP_WINDOWS.has(thread.at.routine) ? ~OPERATIONS : ~0;
    return this.isFree(state, leaf, footprint, others, possible, thread, -1);
  }

  private isCursorFree(state: State, cursor: number, countsMatter: boolean): boolean {
    const { kind, step } = state.cursors[cursor].cue;
    if (kind === 'fork' || kind === 'join') return true;
    const footprint = kind === 'act' && !countsMatter && QUEUEING_STEPS[step!.kind];
    if (!footprint || !step || !('node' in step)) return false;
    const leaf = state.leafAt(step.node);
    return this.isFree(state, leaf, footprint, this.analyses[leaf.info.index].unhindered, ~0, undefined, cursor);
  }

  private isFree(
    state: State,
    leaf: Leaf,
    footprint: Footprint,
    others: Futures,
    possible: number,
    thread: Thread | undefined,
    cursor: number,
  ): boolean {
    const { index } = leaf.info;
    if (footprint.clashes(this.futureOf(state, leaf, others, possible, thread, cursor))) return false;
    for (const mate of this.reads.clusters[index]) {
      if (mate === index) continue;
      const future = this.futureOf(state, state.leaves[mate], this.analyses[mate].unhindered, possible, thread, cursor);
      if (footprint.clashesAfar(future)) return false;
      if (this.reads.parentHistory && footprint.writes & future.writes & WAKE) return false;
    }
    return true;
  }

  /** All that may happen on a leaf while that thread, or that cursor, stands still. */
  private futureOf(
    state: State,
    leaf: Leaf,
    futures: Futures,
    possible: number,
    thread: Thread | undefined,
    cursor: number,
  ): Footprint {
    const { future } = this;
    const { cursors } = state;
    let causes = causesPending(state, leaf);
    for (let index = 0; index < cursors.length; index++) {
      if (index !== cursor) causes |= this.cueCauses.from(cursors[index].cue)[leaf.info.index];
    }
    if (causes & bit(Cause.AnySignal) && state.system !== 0) causes |= bit(Cause.Sleep);
    future.clear();
    future.include(futures.fromCauses(causes & possible));
    for (const other of leaf.threads) {
      if (other !== thread && other !== thread?.waiter) future.include(futures.from(other.at));
    }
    if (future.writes & SIGNALS && (leaf.power !== 0 || future.writes & POWERS_DOWN))
      future.include(SIGNAL_THAT_COUNTS);
    return future;
  }
}
