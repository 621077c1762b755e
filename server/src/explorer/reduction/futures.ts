/** All that may be touched on a leaf, from some instruction or cause on, for as long as one thread stands still. */
import { COMPLETION_EVENTS } from '../../language/vocabulary';
import { isFlushedBy } from '../../simulator/blocking';
import type { DriverCode, Entry, Instruction } from '../../simulator/instructions';
import type { Generation } from '../../simulator/tree';
import { CAUSES, Cause, EFFECTS, bit } from './causes';
import { ALIVE, Footprint } from './footprint';
import type { LeafCode } from './reads';
import { effectOf, type Effect } from './statement-effects';

/** Past this, a driver with a great many locks is analysed as if they held nobody up, which only merges fewer steps. */
const MOST_FOOTPRINTS = 200_000;

/** One indivisible step of a thread. */
export interface ThreadStep {
  footprint: Footprint;
  counts: boolean;
  /** An `atomic` block with a loop may never end. */
  maySpin: boolean;
  /** Only the deletion of its device can disturb it. */
  isPrivate: boolean;
  /** What the others can do before it. */
  others: Futures;
}

/** The analysis of one driver's code, made as the search first needs each part. */
export class CodeAnalysis {
  private readonly effects = new Map<Instruction, Effect>();
  private readonly steps: (ThreadStep | undefined)[] = [];
  private readonly futures = new Map<string, Futures>();
  private readonly lockNames: string[] = [];
  private unhinderedFutures: Futures | undefined;

  constructor(
    readonly code: DriverCode,
    readonly leafCode: LeafCode,
    private readonly generation: Generation,
  ) {}

  /** Where no thread of this leaf stands still. */
  get unhindered(): Futures {
    return (this.unhinderedFutures ??= new Futures(this, undefined));
  }

  stepAt(at: Instruction): ThreadStep {
    return (this.steps[at.id] ??= this.analyzeStep(at));
  }

  effectAt(at: Instruction): Effect {
    if (!this.effects.has(at)) this.effects.set(at, effectOf(at, this.generation, this.lockNames));
    return this.effects.get(at)!;
  }

  private futuresBeside(standing: Instruction): Futures {
    const key = `${standing.routine} ${standing.builtInThread} ${standing.timer} ${standing.locks.join(' ')}`;
    if (!this.futures.has(key)) {
      if (this.futures.size * this.leafCode.instructions.length > MOST_FOOTPRINTS) return this.unhindered;
      this.futures.set(key, new Futures(this, standing));
    }
    return this.futures.get(key)!;
  }

  private analyzeStep(first: Instruction): ThreadStep {
    const step = {
      footprint: new Footprint(),
      counts: false,
      maySpin: false,
      isPrivate: false,
      others: this.futuresBeside(first),
    };
    const parts = new Set([first]);
    for (const at of parts) {
      const { footprint, counts } = this.effectAt(at);
      step.footprint.include(footprint);
      step.counts ||= counts;
      step.maySpin ||= at.atomic && at.action.kind === 'while';
      for (const next of [at.next, at.otherwise]) if (next?.atomic) parts.add(next);
    }
    step.isPrivate = !step.maySpin && step.footprint.size === ALIVE;
    return step;
  }
}

export class Futures {
  /** By instruction id, less that of the first. */
  private readonly ofInstructions: Footprint[] = [];
  private readonly firstId: number;
  private readonly ofCause = CAUSES.map(cause => new Footprint(EFFECTS[cause]));
  private readonly ofCauseSets = new Map<number, Footprint>();

  constructor(
    private readonly analysis: CodeAnalysis,
    private readonly standing: Instruction | undefined,
  ) {
    const { instructions } = analysis.leafCode;
    this.firstId = instructions[0].id;
    for (const at of instructions) this.ofInstructions[at.id - this.firstId] = new Footprint();
    const passable = instructions.filter(at => !this.isHeldUp(at));
    for (const at of passable) this.from(at).include(analysis.effectAt(at).footprint);
    for (let size = -1, grown = this.spread(passable); grown !== size; grown = this.spread(passable)) size = grown;
  }

  from(at: Instruction): Footprint {
    return this.ofInstructions[at.id - this.firstId];
  }

  fromCauses(causes: number): Footprint {
    let footprint = this.ofCauseSets.get(causes);
    if (footprint) return footprint;
    footprint = new Footprint();
    this.includeCauses(footprint, causes);
    this.ofCauseSets.set(causes, footprint);
    return footprint;
  }

  /** One round towards the fixed point. Gives a total that rises until it is reached. */
  private spread(passable: Instruction[]): number {
    let size = 0;
    for (const at of passable) {
      const future = this.from(at);
      if (at.next) future.include(this.from(at.next));
      if (at.otherwise) future.include(this.from(at.otherwise));
      if (at.queues) future.include(this.from(at.queues.first));
      this.includeCauses(future, this.analysis.effectAt(at).causes);
      size += future.size;
    }
    for (const cause of CAUSES) {
      for (const entry of this.startedBy(cause)) this.ofCause[cause].include(this.from(entry.first));
      size += this.ofCause[cause].size;
    }
    return size;
  }

  private includeCauses(footprint: Footprint, causes: number): void {
    if (causes === 0) return;
    for (const cause of CAUSES) if (causes & bit(cause)) footprint.include(this.ofCause[cause]);
  }

  private startedBy(cause: Cause): Entry[] {
    const { code, leafCode } = this.analysis;
    const routine = this.standing?.routine;
    const holdsHandle = routine === 'activity' || routine === 'as';
    const events = (EFFECTS[cause].starts ?? []).filter(
      event => !(event === 'remove' && holdsHandle) && !(event === 'idle_callback' && routine === event),
    );
    const others = cause === Cause.Scripted ? leafCode.scripted : cause === Cause.Elapse ? code.timers : [];
    return [...events.map(event => code.handlers[event]), ...others];
  }

  /** No thread gets past this instruction while the standing one stays where it is. */
  private isHeldUp(at: Instruction): boolean {
    const { action, atomic } = at;
    if (!this.standing || atomic) return false;
    const { routine, locks, timer } = this.standing;
    switch (action.kind) {
      case 'lock':
        return locks.includes(action.name);
      case 'wait-irp':
        return routine === COMPLETION_EVENTS[action.irp] || (routine === 'idle_callback' && action.irp === 'idle');
      case 'wait-timer':
        return action.timer === timer;
      case 'wait-work':
        return isFlushedBy(at, this.standing);
      default:
        return false;
    }
  }
}
