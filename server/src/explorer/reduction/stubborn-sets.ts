/**
 * Partial-order reduction. A set of actors is stubborn if nothing that the others can do first disturbs a member's
 * step, or lets a blocked member go on. Trying only the members' steps then loses no finding and no settled state.
 */
import { isBlocked } from '../../simulator/blocking';
import { canCallBack } from '../../simulator/idle';
import { canAdvance } from '../../simulator/operations';
import { canHandleSetPower } from '../../simulator/power';
import type { State } from '../../simulator/state';
import type { Choice } from '../../simulator/step';
import type { Stage } from '../stage';
import { Actors, type Actor } from './actors';
import { holdsUpRequest, obstacleOfThread } from './obstacles';
import { Outlook } from './outlook';
import type { Reads } from './reads';
import { leafOfCursor, subjectOf } from './subjects';
import type { Twins } from './twins';

export class StubbornSets {
  private readonly outlook: Outlook;
  private readonly actors = new Actors();
  private readonly members: Actor[] = [];
  private size = 0;
  /** The members that can take a step. A member's twin is marked as in the set, and is not listed. */
  private readyCount = 0;
  private set = 0;
  private state!: State;
  private cluster: readonly number[] | undefined;
  private countsMatter = false;

  constructor(
    stage: Stage,
    private readonly reads: Reads,
    private readonly twins: Twins,
  ) {
    this.outlook = new Outlook(stage, reads);
  }

  /**
   * The choices of the smallest set with at most `most` steps to take, if there is one. `countsMatter`: the limit on
   * routines and IRPs in flight may be near, so a step that changes those counts has to be tried in every order.
   */
  find(state: State, choices: Choice[], most: number, countsMatter: boolean): Choice[] | undefined {
    this.begin(state, countsMatter);
    let best;
    for (let at = 0; at < choices.length && most > 0; at++) {
      const seed = choices[at];
      const kind = seed.kind === 'cue' && state.cursors[seed.index].cue.kind;
      if (kind === 'fork' || kind === 'join') return [seed];
      if (!this.grow(seed, most)) continue;
      best = this.readyCount === 1 && seed.kind !== 'cancelled-io' ? [seed] : this.choicesOfSet(choices);
      most = this.readyCount - 1;
    }
    return best;
  }

  /** Whether this thread can take a step, and is a stubborn set by itself. */
  standsAlone(state: State, choice: Choice, countsMatter: boolean): boolean {
    const leaf = state.leaves[choice.leaf];
    const thread = leaf.threads[choice.index];
    if (isBlocked(state, leaf, thread)) return false;
    const { isPrivate, counts } = this.outlook.analyses[choice.leaf].stepAt(thread.at);
    if (isPrivate && !(counts && countsMatter) && !this.outlook.mayDelete(state, leaf)) return true;
    this.begin(state, countsMatter);
    return this.grow(choice, 1);
  }

  private begin(state: State, countsMatter: boolean): void {
    this.state = state;
    this.cluster = undefined;
    this.countsMatter = countsMatter;
  }

  private grow(seed: Choice, most: number): boolean {
    const { state, members } = this;
    const leaf = seed.kind === 'cue' ? leafOfCursor(state, seed.index) : state.leaves[seed.leaf];
    if (!leaf) return false;
    const cluster = this.reads.clusters[leaf.info.index];
    if (cluster !== this.cluster) {
      this.cluster = cluster;
      this.actors.gather(state, cluster);
      this.outlook.survey(state, cluster);
    }
    this.set++;
    this.size = this.readyCount = 0;
    this.admit(this.actors.takerOf(seed), most);
    for (let next = 0; next < this.size; next++) if (!this.close(members[next], most)) return false;
    return true;
  }

  /** False if the set has become too large, or has a member whose step is not analysed. */
  private admit(actor: Actor, most: number): boolean {
    if (actor.set === this.set) return true;
    actor.set = this.set;
    actor.isReady = this.isReady(actor);
    if (actor.isReady) {
      if (actor.kind === 'operation') return false;
      for (let at = 0; at < this.size; at++) {
        if (this.members[at].isReady && this.twins.areTwins(this.state, this.members[at], actor)) return true;
      }
      if (++this.readyCount > most) return false;
    }
    this.members[this.size++] = actor;
    return true;
  }

  /** Admits all those whom this member brings with it. */
  private close(member: Actor, most: number): boolean {
    const { actors, state } = this;
    const { kind, leaf, thread, isReady } = member;
    if (kind === 'operation') {
      if (!state.operation) return !this.outlook.expectsRequests;
      const holder = actors.find(each => each.set === this.set && holdsUpRequest(state, each));
      const obstacle = holder ?? actors.find(each => holdsUpRequest(state, each));
      return obstacle !== undefined && this.admit(obstacle, most);
    }
    if (!isReady) {
      const obstacle = thread
        ? obstacleOfThread(actors, leaf!, thread)
        : kind === 'set-power' && actors.find(each => each.leaf === leaf && each.thread?.insideRequest === true);
      if (obstacle) return this.admit(obstacle, most);
    }
    const subject = subjectOf(state, member, this.outlook.analyses, this.countsMatter);
    if (!subject || this.reads.clusters[subject.leaf.info.index] !== this.cluster) return false;
    for (let at = 0; at < actors.count; at++) {
      const other = actors.list[at];
      if (other.set !== this.set && this.outlook.threatens(other, subject) && !this.admit(other, most)) return false;
    }
    return true;
  }

  private isReady({ kind, leaf, thread }: Actor): boolean {
    if (thread) return !isBlocked(this.state, leaf!, thread);
    if (kind === 'operation') return canAdvance(this.state);
    return kind === 'callback' ? canCallBack(this.state, leaf!) : kind !== 'set-power' || canHandleSetPower(leaf!);
  }

  private choicesOfSet(choices: Choice[]): Choice[] {
    const ready = this.members.slice(0, this.size).filter(member => member.isReady);
    return ready.flatMap(({ kind, leaf: own, index }) => {
      const leaf = own?.info.index ?? -1;
      return kind === 'cancelled-io'
        ? choices.filter(each => each.kind === kind && each.leaf === leaf)
        : { kind, leaf, index, branch: 0 };
    });
  }
}
