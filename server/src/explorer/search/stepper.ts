import type { Cue } from '../../simulator/script';
import type { State, Thread } from '../../simulator/state';
import { SETTLE, addCursorChoices, addLeafChoices, addOperationChoice, step, type Choice } from '../../simulator/step';
import type { StateStore } from '../encoding/state-store';
import { narrowToCluster } from '../reduction/narrowing';
import type { Reads } from '../reduction/reads';
import type { StubbornSets } from '../reduction/stubborn-sets';
import type { Twins } from '../reduction/twins';

/** A state is stored, and all its choices tried, at least this often; so a loop cannot starve the other threads. */
const LONGEST_MERGE = 256;

const ONE_LEAF_STEPS = new Set(['idle', 'activity', 'data', 'fault', 'as']);

export interface Reductions {
  reads: Reads;
  twins: Twins;
  stubborn: StubbornSets;
}

/** Two of the reductions hold only under conditions that are checked afterwards. */
export interface Caution {
  /** Some ordering may have too many routines or IRPs in flight. */
  countsMatter: boolean;
  /** Some leaves may never settle, and so never give the others their turn. */
  mayLoop: boolean;
}

/** Takes steps on the store's machine for one group of leaves, merging those that need no state between them. */
export class Stepper {
  /** The group's slots, and then that of the cursors. */
  readonly slots: readonly number[];
  private readonly leaves: readonly number[];

  constructor(
    readonly store: StateStore,
    groupSlots: readonly number[],
    /** The settling at which the search stops; absent if it goes on to the scenario's end. */
    private readonly until: Cue | undefined,
    private readonly reductions: Reductions | undefined,
    readonly caution: Caution = { countsMatter: false, mayLoop: false },
  ) {
    this.slots = [...groupSlots, store.cursorSlot];
    this.leaves = groupSlots.filter(slot => slot < store.systemSlot);
  }

  withCaution(caution: Caution): Stepper {
    return new Stepper(this.store, this.slots.slice(0, -1), this.until, this.reductions, caution);
  }

  get isReduced(): boolean {
    return this.reductions !== undefined;
  }

  /** Empty where the search stops. */
  choices(): Choice[] {
    const { state } = this.store.machine;
    const choices = this.unsettledChoices(state);
    if (choices.length === 0) return state.cursors.length > 0 && state.cursors[0].cue !== this.until ? [SETTLE] : [];
    if (!this.reductions || this.caution.mayLoop) return choices;
    return this.reductions.stubborn.find(state, choices, choices.length - 1, this.caution.countsMatter) ?? choices;
  }

  /** Takes a choice and what merges with it. `observe` sees each step before it is taken. */
  advance(first: Choice, observe?: (state: State, choice: Choice) => void): void {
    const { state } = this.store.machine;
    let choice: Choice | undefined = first;
    for (let count = 1; choice; count++) {
      observe?.(state, choice);
      const thread: Thread | undefined =
        choice.kind === 'thread' ? state.leaves[choice.leaf].threads[choice.index] : undefined;
      this.take(choice);
      if (!this.reductions || state.ended || count === LONGEST_MERGE) return;
      choice = this.onlyChoice(
        state,
        thread && state.leaves[choice.leaf].threads[choice.index] === thread ? choice : undefined,
      );
    }
  }

  take(choice: Choice): void {
    this.touch(this.store.machine.state, choice);
    step(this.store.machine, choice);
  }

  /** The one step that needs trying, if there is such. Most often it is the next of the thread that ran last. */
  private onlyChoice(state: State, sameThread: Choice | undefined): Choice | undefined {
    const { stubborn } = this.reductions!;
    const { countsMatter } = this.caution;
    if (sameThread && stubborn.standsAlone(state, sameThread, countsMatter)) return sameThread;
    const choices = this.unsettledChoices(state);
    const only = choices.length > 1 ? stubborn.find(state, choices, 1, countsMatter) : choices;
    // Many paths meet at a step of Windows', and a state stored there saves each from running the rest again.
    return only?.length === 1 && (only[0].kind === 'thread' || only[0].kind === 'cue') ? only[0] : undefined;
  }

  private unsettledChoices(state: State): Choice[] {
    const choices: Choice[] = [];
    for (const leaf of this.leaves) addLeafChoices(state, state.leaves[leaf], choices);
    addOperationChoice(state, choices);
    for (let index = 0; index < state.cursors.length; index++) addCursorChoices(state, index, choices);
    if (!this.reductions) return choices;
    const { twins, reads } = this.reductions;
    twins.dropFrom(state, choices);
    const isOneCluster = reads.clusters[this.leaves[0]]?.length === this.leaves.length;
    return isOneCluster || this.caution.mayLoop ? choices : narrowToCluster(state, choices, reads);
  }

  private touch(state: State, { kind, leaf, index }: Choice): void {
    const { store } = this;
    // On XP, one leaf's callback can cancel the others' idle IRPs.
    if (leaf >= 0 && state.tree.generation !== 'xp') return store.touch(leaf);
    const cue = kind === 'cue' ? state.cursors[index].cue : undefined;
    if (cue) store.touch(store.cursorSlot);
    const acted = cue?.kind === 'act' ? cue.step! : undefined;
    if (acted && 'node' in acted && ONE_LEAF_STEPS.has(acted.kind)) store.touch(state.tree.leavesBelow(acted.node)[0]);
    else for (let at = 0; at < this.slots.length - 1; at++) store.touch(this.slots[at]);
  }
}
