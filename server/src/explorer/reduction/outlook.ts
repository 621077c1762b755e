/** Whether anything that an actor may yet do, or set off, clashes with a step. */
import type { Leaf, State } from '../../simulator/state';
import type { Stage } from '../stage';
import type { Actor } from './actors';
import {
  Cause,
  OPERATIONS,
  SIGNAL_THAT_COUNTS,
  bit,
  causeOfSetPower,
  causesHeld,
  causesOfRequests,
  completionsBy,
} from './causes';
import { CueCauses } from './cue-causes';
import { Footprint, POWERS_DOWN, SIGNALS, WAKE } from './footprint';
import { CodeAnalysis, type Futures } from './futures';
import type { Reads } from './reads';
import type { Subject } from './subjects';

export class Outlook {
  /** By leaf. */
  readonly analyses: CodeAnalysis[];
  private readonly cueCauses: CueCauses;
  private readonly scratch = new Footprint();
  /** By leaf, for the state last surveyed: what the cursors may do to it, and which IRPs it has held. */
  private readonly scripted: number[];
  private readonly held: number[];
  private state!: State;
  private cluster: readonly number[] = [];

  constructor(
    { tree }: Stage,
    private readonly reads: Reads,
  ) {
    const analyses = new Map(
      [...reads.codes].map(([code, each]) => [code, new CodeAnalysis(code, each, tree.generation)]),
    );
    this.analyses = tree.leaves.map(leaf => analyses.get(leaf.code)!);
    this.cueCauses = new CueCauses(tree);
    this.scripted = tree.leaves.map(() => 0);
    this.held = tree.leaves.map(() => 0);
  }

  survey(state: State, cluster: readonly number[]): void {
    this.state = state;
    this.cluster = cluster;
    for (const leaf of cluster) {
      let causes = 0;
      for (const { cue } of state.cursors) causes |= this.cueCauses.from(cue)[leaf];
      this.scripted[leaf] = causes & bit(Cause.AnySignal) && state.system !== 0 ? causes | bit(Cause.Sleep) : causes;
      this.held[leaf] = causesHeld(state.leaves[leaf]);
    }
  }

  /** Whether the scenario may yet ask Windows for something that concerns the cluster. */
  get expectsRequests(): boolean {
    return this.cluster.some(leaf => this.scripted[leaf] & OPERATIONS);
  }

  mayDelete(state: State, leaf: Leaf): boolean {
    let causes = causesOfRequests(state, leaf);
    for (const { cue } of state.cursors) causes |= this.cueCauses.from(cue)[leaf.info.index];
    return state.operation?.kind === 'remove' || (causes & bit(Cause.Removal)) !== 0;
  }

  threatens(actor: Actor, subject: Subject): boolean {
    const { leaves } = this.state;
    let farWrites = 0;
    for (const index of this.cluster) {
      const leaf = leaves[index];
      if (actor.leaf && actor.leaf !== leaf) continue;
      const futures = this.futuresOn(leaf, subject);
      const own = actor.thread ? futures.from(actor.thread.at) : futures.fromCauses(this.causesOf(actor, leaf));
      const future = this.withConsequences(own, leaf, futures);
      if (this.clashes(future, leaf, subject)) return true;
      farWrites |= future.farWrites;
    }
    if (farWrites === 0 || this.cluster.length === 1) return false;
    // It may complete the IRPs of other leaves, whose completion routines then run.
    return this.cluster.some(index => {
      const leaf = leaves[index];
      const futures = this.futuresOn(leaf, subject);
      return this.clashes(this.withConsequences(futures.fromCauses(this.held[index]), leaf, futures), leaf, subject);
    });
  }

  private futuresOn(leaf: Leaf, subject: Subject): Futures {
    return leaf === subject.leaf ? subject.others : this.analyses[leaf.info.index].unhindered;
  }

  private clashes(future: Footprint, leaf: Leaf, { leaf: own, footprint }: Subject): boolean {
    if (leaf === own) return footprint.clashes(future);
    return (
      footprint.clashesAfar(future) || (this.reads.parentHistory && (footprint.writes & future.writes & WAKE) !== 0)
    );
  }

  private causesOf({ kind, index }: Actor, leaf: Leaf): number {
    switch (kind) {
      case 'cue':
        return this.cueCauses.from(this.state.cursors[index].cue)[leaf.info.index] & ~OPERATIONS;
      case 'operation':
        return (this.scripted[leaf.info.index] & OPERATIONS) | causesOfRequests(this.state, leaf);
      case 'set-power':
        return leaf.powerQueue.reduce((all, { target }) => all | bit(causeOfSetPower(target)), 0);
      default:
        return bit(kind === 'callback' ? Cause.Callback : kind === 'bus-cancel' ? Cause.BusCancel : Cause.IoCancelled);
    }
  }

  /** Adds the completion routines of the held IRPs that it may end, and the signals that it may make count. */
  private withConsequences(own: Footprint, leaf: Leaf, futures: Futures): Footprint {
    const { index } = leaf.info;
    const held = this.held[index];
    const signals = this.scripted[index] & bit(Cause.Signal) ? (leaf.power === 0 ? POWERS_DOWN : SIGNALS) : 0;
    if ((own.writes & signals) === 0 && (completionsBy(own) & held) === 0) return own;
    const future = this.scratch;
    future.clear();
    future.include(own);
    for (let known = -1; known !== future.writes;) {
      known = future.writes;
      if (known & signals) future.include(SIGNAL_THAT_COUNTS);
      future.include(futures.fromCauses(completionsBy(future) & held));
    }
    return future;
  }
}
