import { keyOf, type Breach } from '../../simulator/breach';
import { irpsInFlight } from '../../simulator/irps';
import { SETTLE } from '../../simulator/step';
import { InternTable } from '../encoding/intern-table';
import { Words } from '../encoding/words';
import type { History, Root } from './history';
import { ENDED, StateGraph } from './state-graph';
import type { Stepper } from './stepper';

/** A rule that some ordering breaks. */
export type Sighting = Omit<Breach, 'explain'> & { key: string };

/** Which leaf to blame for it is left to the replay. */
export const ENDLESS_LOOP: Sighting = { rule: 'livelock', key: 'livelock' };

export interface SearchListener {
  isNew(key: string): boolean;
  found(sighting: Sighting, history: History): void;
}

/** Breadth first, so that shallow bugs come first, over every state that one group of leaves can reach in one phase. */
export class GroupSearch {
  /** The states at which it stops. */
  readonly settled: number[] = [];
  private readonly states = new InternTable();
  private readonly graph = new StateGraph();
  /** By state: the one before it, and the choice taken there; or -1 and its place among the roots. */
  private readonly before = new Words();
  private readonly via = new Words();
  private readonly roots: Root[] = [];
  private readonly words = new Words();
  private expanded = 0;
  private choice = 0;
  private hasOverflowed = false;

  constructor(
    readonly stepper: Stepper,
    private readonly phase: number,
    private readonly moreRoots: Iterator<Root>,
    private readonly listener: SearchListener,
  ) {}

  get size(): number {
    return this.states.size;
  }

  get bytes(): number {
    return this.states.bytes + this.graph.bytes + this.before.bytes + this.via.bytes + this.roots.length * ROOT_BYTES;
  }

  /** Expands up to so many states; false once it is time to conclude. */
  advance(most: number): boolean {
    const { store, slots, isReduced } = this.stepper;
    const { machine } = store;
    store.focus(slots);
    machine.onBreach = breach => this.sight(breach);
    if (isReduced)
      machine.onLaunch = (leaf, what) => this.graph.addLaunch(leaf.info.index * 2 + Number(what === 'IRPs'));
    let hasMore = true;
    for (let count = 0; count < most && hasMore; count++) {
      if (this.expanded < this.size) this.expand(this.expanded);
      else hasMore = this.addRoot();
    }
    machine.onBreach = machine.onLaunch = undefined;
    return hasMore && !this.needsFullCaution;
  }

  /** Gives a more cautious stepper if the search has to be made again. */
  conclude(): Stepper | undefined {
    const { stepper, graph } = this;
    const { countsMatter, mayLoop } = stepper.caution;
    const order = this.needsFullCaution ? undefined : graph.order();
    if (stepper.isReduced && !mayLoop) {
      if (!order) return stepper.withCaution({ countsMatter: true, mayLoop: true });
      if (!countsMatter && graph.mayOverflow(order)) return stepper.withCaution({ countsMatter: true, mayLoop });
    }
    const doomed = order ? undefined : graph.firstDoomed();
    if (doomed !== undefined && this.listener.isNew(ENDLESS_LOOP.key))
      this.listener.found(ENDLESS_LOOP, this.historyOf(doomed));
    return undefined;
  }

  load(state: number): void {
    this.stepper.store.load(this.states.data, this.states.startOf(state));
  }

  historyOf(state: number, lastChoice?: number): History {
    const path = lastChoice === undefined ? [] : [lastChoice];
    for (; this.before.data[state] >= 0; state = this.before.data[state]) path.push(this.via.data[state]);
    return { phase: this.phase, stepper: this.stepper, root: this.roots[this.via.data[state]], path: path.reverse() };
  }

  private get needsFullCaution(): boolean {
    return this.hasOverflowed && this.stepper.isReduced && !this.stepper.caution.mayLoop;
  }

  private addRoot(): boolean {
    const next = this.moreRoots.next();
    if (next.done) return false;
    this.words.length = 0;
    for (const part of next.value.parts) this.words.push(part);
    const known = this.size;
    if (this.store(-1, this.roots.length) === known) this.roots.push(next.value);
    return true;
  }

  private expand(state: number): void {
    const { stepper, graph } = this;
    const { store } = stepper;
    this.load(state);
    const choices = stepper.choices();
    const isSettled = choices.length === 0 || choices[0] === SETTLE;
    graph.addState(isSettled);
    if (choices.length === 0) this.settled.push(state);
    else if (isSettled || this.before.data[state] < 0) this.noteInFlight();
    for (this.choice = 0; this.choice < choices.length; this.choice++) {
      if (this.choice > 0) this.load(state);
      stepper.advance(choices[this.choice]);
      const { ended } = store.machine.state;
      this.hasOverflowed ||= ended === 'livelock';
      if (!ended) store.save(this.words);
      graph.addEdge(ended ? ENDED : this.store(state, this.choice));
    }
    this.expanded++;
  }

  private store(before: number, via: number): number {
    const state = this.states.intern(this.words);
    if (state === this.before.length) {
      this.before.push(before);
      this.via.push(via);
    }
    return state;
  }

  private noteInFlight(): void {
    for (const slot of this.stepper.slots) {
      const leaf = this.stepper.store.machine.state.leaves.at(slot);
      if (!leaf) return;
      this.graph.addFloor(slot * 2, leaf.threads.length);
      this.graph.addFloor(slot * 2 + 1, irpsInFlight(leaf));
    }
  }

  private sight(breach: Breach): void {
    const key = keyOf(breach);
    if (this.listener.isNew(key)) this.listener.found({ ...breach, key }, this.historyOf(this.expanded, this.choice));
  }
}

const ROOT_BYTES = 200;
