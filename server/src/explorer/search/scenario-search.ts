import type { Step } from '../../language/program';
import { keyOf } from '../../simulator/breach';
import type { Cue, Phase } from '../../simulator/script';
import { startMachine } from '../../simulator/step';
import { StateStore } from '../encoding/state-store';
import { Reads } from '../reduction/reads';
import { StubbornSets } from '../reduction/stubborn-sets';
import { Twins } from '../reduction/twins';
import type { Stage } from '../stage';
import type { Budget, Turns } from './budget';
import { findFalsifying } from './expectation';
import { historiesOf, rootsOf, slotsOf, splitFactor, type Factor } from './factors';
import { GroupSearch, type Sighting } from './group-search';
import { groupsOf, type Group } from './groups';
import type { History, Root } from './history';
import { settleGroup } from './settling';
import { Stepper, type Reductions } from './stepper';

/** Groups take turns, so that a large one does not keep a small one's bug from being found. */
const STATES_PER_TURN = 128;

export interface Witness {
  sighting: Sighting;
  /** Together they lead to it. */
  histories: History[];
}

interface Task {
  stepper: Stepper;
  roots(): Iterator<Root>;
  /** How the leaves outside the group got to where they are. */
  context(): History[];
}

/** Every ordering of a scenario: a phase at a time, and in each phase the independent groups of leaves apart. */
export class ScenarioSearch {
  readonly witnesses = new Map<string, Witness>();
  readonly store: StateStore;
  /** The phase that the search has got to. */
  phase = 0;
  private readonly reductions: Reductions | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly budget: Budget,
    isReduced: boolean,
  ) {
    const reads = new Reads(stage);
    this.store = new StateStore(stage, reads.parentHistory, isReduced ? reads.lastStatuses() : undefined);
    const twins = new Twins(stage.script.cues);
    if (isReduced) this.reductions = { reads, twins, stubborn: new StubbornSets(stage, reads, twins) };
  }

  *run(): Turns<void> {
    const { store, stage, reductions } = this;
    const parts = store.partsOf(startMachine(stage.tree, stage.script).state);
    const allSlots = [...stage.tree.leaves.keys(), store.systemSlot];
    if (!reductions) {
      const stepper = new Stepper(store, allSlots, undefined, undefined);
      yield* this.explore([{ stepper, roots: () => [{ parts, earlier: [] }].values(), context: () => [] }]);
      return;
    }
    const { clusters, parentHistory } = reductions.reads;
    const units = parentHistory ? allSlots.map(() => allSlots) : [...clusters, [store.systemSlot]];
    let factors: Factor[] | undefined = [...new Set(units)].map(slots => ({
      slots,
      states: [{ parts: slots.map(slot => parts[slot]) }],
    }));
    for (; factors && !this.budget.reached; this.phase++) {
      const { first, settle } = stage.script.phases[this.phase];
      const expect = first.kind === 'act' && first.next === settle && first.step!.kind === 'expect' && first.step;
      if (expect) yield* this.checkExpectation(expect, factors);
      factors = yield* this.runPhase({ first: expect ? settle : first, settle }, factors, units);
      if (!settle.next || this.budget.reached) return;
    }
  }

  private *checkExpectation(step: Step, factors: Factor[]): Turns<void> {
    const breach = { rule: 'expectation-failed', site: step.place } as const;
    const key = keyOf(breach);
    if (step.kind !== 'expect' || this.witnesses.has(key)) return;
    const states = yield* findFalsifying(step.condition, factors, this.store, this.budget);
    if (states) this.witnesses.set(key, { sighting: { ...breach, key }, histories: historiesOf(states) });
  }

  /** Gives the factors after the phase, unless no ordering gets through it. */
  private *runPhase(phase: Phase, factors: Factor[], units: (readonly number[])[]): Turns<Factor[] | undefined> {
    // At the start every leaf has work to do, and at the end more waits count as a deadlock.
    const involvesAll = this.phase === 0 || !phase.settle.next;
    const groups = groupsOf(this.stage.tree, factors, phase).filter(group => involvesAll || group.cues.length > 0);
    const searches = yield* this.explore(groups.map(group => this.taskOf(group, phase.settle, factors)));
    if (!searches) return undefined;
    const involved = new Set(groups.flatMap(group => group.factors));
    const resting = factors.filter(factor => !involved.has(factor));
    const settlings = searches.map(settleGroup);
    for (const settling of settlings) {
      for (const { sighting, history } of settling.sightings.filter(each => !this.witnesses.has(each.sighting.key))) {
        const others = settlings
          .filter(other => other !== settling)
          .map(({ factor, any }) => factor.states[0]?.history ?? (sighting.rule === 'deadlock' ? any : undefined));
        if (!others.every(other => other !== undefined)) continue;
        const histories = [history, ...others, ...historiesOf(resting.map(factor => factor.states[0]))];
        this.witnesses.set(sighting.key, { sighting, histories });
      }
    }
    if (settlings.some(({ factor }) => factor.states.length === 0)) return undefined;
    return [...resting, ...settlings.flatMap(({ factor }) => splitFactor(factor, units, this.store))];
  }

  private taskOf({ factors, cues }: Group, settle: Cue, all: Factor[]): Task {
    // A race's cursors run beside the one that waits for the settling; any other step's cursor goes on to it.
    const isRace = cues[0] !== this.stage.script.phases[this.phase].first;
    const cursors = this.store.cursorsPart((isRace ? [...cues, settle] : cues).map(cue => ({ cue, elapsed: 0 })));
    return {
      stepper: new Stepper(this.store, slotsOf(factors), settle, this.reductions),
      roots: () => rootsOf(factors, cursors),
      context: () => historiesOf(all.filter(factor => !factors.includes(factor)).map(factor => factor.states[0])),
    };
  }

  /** Gives the finished searches, unless a limit was reached. */
  private *explore(tasks: Task[]): Turns<GroupSearch[] | undefined> {
    const { budget, witnesses } = this;
    const begin = (task: Task, stepper: Stepper): GroupSearch =>
      new GroupSearch(stepper, this.phase, task.roots(), {
        isNew: key => !witnesses.has(key),
        found: (sighting, history) =>
          witnesses.set(sighting.key, { sighting, histories: [history, ...task.context()] }),
      });
    const searches = tasks.map(task => begin(task, task.stepper));
    const unfinished = new Set(tasks.keys());
    let bytes = 0;
    while (unfinished.size > 0) {
      for (const index of unfinished) {
        const search = searches[index];
        const { size, bytes: held } = search;
        const hasMore = search.advance(Math.max(1, Math.min(STATES_PER_TURN, budget.statesLeft >> 3)));
        bytes += search.bytes - held;
        if (!(yield* budget.spend(search.size - size, bytes + this.store.bytes))) return undefined;
        if (hasMore) continue;
        const cautious = search.conclude();
        if (cautious) bytes -= search.bytes;
        if (cautious) searches[index] = begin(tasks[index], cautious);
        else unfinished.delete(index);
      }
    }
    return searches;
  }
}
