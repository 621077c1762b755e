/** Moves through a history, in both directions. It knows nothing of the protocol. */
import { MOST_EVENTS } from '../../explorer/run';
import type { Step } from '../../language/program';
import { describeWait, isBlocked } from '../../simulator/blocking';
import { listChoices } from '../../simulator/step';
import type { TraceEvent } from '../../trace/events';
import { actorAt, actorOfChoice, routineOfActor } from './actors';
import type { History } from './history';
import { Moment } from './moment';
import { deepestStop, depthOf, goalOf, isLine, isNotable, type Goal, type StepKind } from './step-goals';

export interface Stop {
  reason: 'entry' | 'step' | 'pause' | 'goto' | 'exception' | 'breakpoint' | 'function breakpoint' | 'data breakpoint';
  /** Takes the place of the event's text. */
  description?: string;
  breakpoints?: number[];
  /** Takes the place of the event's actor. */
  actor?: number;
}

/** Yields after each event, so that it can be paused. Gives no stop when it has run off the end. */
export type Journey = Generator<void, Stop | undefined>;

export interface Lookout {
  /** Going backward, nothing is logged. */
  stopAt(event: TraceEvent, direction: 'forward' | 'backward'): Stop | undefined;
}

const STEP: Stop = { reason: 'step' };

export class Traveller {
  now: Moment;
  /** Where each of the latest run of steps began. */
  private footprints: Moment[] = [];

  constructor(
    readonly history: History,
    private readonly lookout: Lookout,
  ) {
    this.now = new Moment(history, 0);
  }

  *run(): Journey {
    this.footprints = [];
    return yield* this.forward(() => false);
  }

  *runBackward(): Journey {
    this.footprints = [];
    for (let id = this.now.id - 1; id >= 0; id--) {
      this.now = new Moment(this.history, id);
      const stop = this.lookout.stopAt(this.now.event, 'backward');
      if (stop) return stop;
      yield;
    }
    return { reason: 'entry' };
  }

  /** Goes to an event, or to the last one, past any breakpoint. */
  *jump(event: number): Journey {
    for (let id = 0; id <= event && this.history.reach(id); id++) {
      this.now = new Moment(this.history, id);
      yield;
    }
    return { reason: 'goto' };
  }

  /** A step halts at the last event, from where one can still go back; only the next one leaves the run. */
  *step(actor: number, kind: StepKind): Journey {
    const from = this.now;
    this.footprints.push(from);
    const stop = yield* this.forward(goalOf(from, actor, kind));
    return stop ?? (this.now === from ? undefined : { ...STEP, description: 'Paused at the end of the run' });
  }

  /** Undoes the latest step or, if there is none, goes to the notable event before this one. */
  stepBack(): Journey {
    const { events } = this.history.trace;
    let before = Math.max(this.now.id - 1, 0);
    while (before > 0 && !isNotable(events[before])) before--;
    this.now = this.footprints.pop() ?? new Moment(this.history, before);
    return this.stay(STEP);
  }

  /** One thread goes on, and nothing else does. `far` is until it blocks or returns. Throws if it cannot move. */
  stepAlone(actor: number, kind: StepKind | 'far'): Journey {
    const { now, history } = this;
    const routine = now.routine(routineOfActor(actor));
    const isMidMove = now.gapBefore === undefined && now.openMove > history.moveOf(now.id);
    const isUnderWay = isMidMove && routine !== undefined && now.event.thread === routine.thread.traced!.id;
    const hasMore = isUnderWay && now.id < history.lastEventOf(now.openMove - 1);
    if (!hasMore && this.choiceOf(actor, now.openMove) < 0) {
      if (!routine || !isBlocked(now.state, routine.leaf, routine.thread)) {
        throw new Error('That thread has nothing to do now. Let another one run first.');
      }
      throw new Error(
        `That thread waits for ${describeWait(routine.leaf, routine.thread)}. Let another one run first.`,
      );
    }
    const deepest = kind === 'far' ? -1 : routine ? deepestStop(kind, routine.thread.at) : Infinity;
    return this.moveAlone(actor, deepest, hasMore);
  }

  /** Takes one of the open move's choices. */
  *choose(index: number): Journey {
    this.footprints.push(this.now);
    return (yield* this.take(index, true)) ?? STEP;
  }

  inject(step: Step): Journey {
    const move = this.now.openMove;
    const { ended } = this.history.stateBefore(move);
    if (ended) throw new Error(`The run has ended in a ${ended}. Step back to before it.`);
    const actor = actorAt(this.now);
    this.footprints.push(this.now);
    this.change(move, () => this.history.inject(move, step));
    return this.finishOr(move, { ...STEP, actor });
  }

  *stay(stop: Stop): Journey {
    yield;
    return stop;
  }

  private *finishOr(move: number, stop: Stop): Journey {
    return (yield* this.finish(move)) ?? stop;
  }

  private *forward(goal: Goal): Journey {
    for (let id = this.now.id + 1; this.history.reach(id); id++) {
      this.now = new Moment(this.history, id);
      const { event } = this.now;
      const stop = this.lookout.stopAt(event, 'forward') ?? (goal(event) ? STEP : undefined);
      if (stop) return stop;
      yield;
    }
    return undefined;
  }

  private *moveAlone(actor: number, deepest: number, isUnderWay: boolean): Journey {
    this.footprints.push(this.now);
    const move = this.now.openMove;
    let stop = yield* isUnderWay ? this.finish(move - 1) : this.take(this.choiceOf(actor, move), true);
    while (!stop && !this.hasArrived(actor, deepest)) {
      const index = this.choiceOf(actor, this.now.openMove);
      if (index < 0 || this.now.id >= MOST_EVENTS) break;
      stop = yield* this.take(index, false);
    }
    return stop ?? { ...STEP, actor };
  }

  private hasArrived(actor: number, deepest: number): boolean {
    const at = this.now.routine(routineOfActor(actor))?.thread.at;
    if (!at) return deepest >= 0;
    return (at.beginsStatement || at.action.kind === 'end') && depthOf(at) <= deepest;
  }

  private choiceOf(actor: number, move: number): number {
    const state = this.history.stateBefore(move);
    return listChoices(state).findIndex(choice => actorOfChoice(state, choice) === actor);
  }

  private take(index: number, leavesLine: boolean): Journey {
    const move = this.now.openMove;
    this.change(move, () => this.history.take(move, index));
    return this.finish(move, leavesLine);
  }

  /** What was only announced is taken back, if the history goes another way from this move on. */
  private change(move: number, changeHistory: () => void): void {
    const { history, now } = this;
    const { ordering } = history;
    const lastKept = history.lastEventOf(move - 1);
    changeHistory();
    if (history.ordering === ordering) return;
    const gap = Moment.before(history, move);
    if (now.id > lastKept) this.now = gap;
    this.footprints = this.footprints.map(moment => (moment.id > lastKept ? gap : moment));
  }

  /** Goes to the gap after a move. `leavesLine`: the user sees the thread on its first line, so that cannot stop it. */
  private *finish(move: number, leavesLine = false): Journey {
    const { history } = this;
    const { events } = history.trace;
    const last = history.lastEventOf(move);
    let line = history.moves[move].firstEvent;
    while (line <= last && !isLine(events[line])) line++;
    for (let id = this.now.id + 1; id <= last; id++) {
      this.now = new Moment(history, id);
      const stop = this.lookout.stopAt(events[id], 'forward');
      if (stop && !(leavesLine && id === line && stop.reason === 'breakpoint')) return stop;
      yield;
    }
    this.now = Moment.before(history, move + 1);
    return undefined;
  }
}
