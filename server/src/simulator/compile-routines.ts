import { isBuiltIn, type Place } from '../language/place';
import type { Block, Driver, Routine, Statement } from '../language/program';
import { COMPLETION_EVENTS, EVENTS, type EventName } from '../language/vocabulary';
import type { RoutineKind } from '../trace/events';
import {
  STATUS_LIVE,
  TARGET_LIVE,
  expressionOf,
  operandsOf,
  type Action,
  type DriverCode,
  type Entry,
  type Instruction,
} from './instructions';

type Scope = Pick<Instruction, 'frame' | 'routine' | 'builtInThread' | 'timer' | 'locks' | 'atomic' | 'dispatch'> & {
  /** Where `return` leads; absent where it ends the thread. */
  afterReturn?: Instruction;
};

const DISPATCH_ROUTINES = new Set<RoutineKind>([...Object.values(COMPLETION_EVENTS), 'timer']);
const WAITS = new Set<Action['kind']>(['wait-irp', 'wait-timer', 'wait-work', 'wait-until', 'lock', 'await']);

/** Turns routines into instructions, back to front, so that each knows what follows it. */
export class RoutineCompiler {
  readonly code: Instruction[] = [];

  /** `fallback` is the place of the routines that the driver leaves out. */
  compileDriver(driver: Driver | undefined, fallback: Place): DriverCode {
    const handlers = {} as Record<EventName, Entry>;
    for (const event of EVENTS) {
      const missing: Routine = { name: `on ${event}`, place: fallback, body: { statements: [], end: fallback } };
      handlers[event] = this.compileEntry(event, driver?.handlers[event] ?? missing);
    }
    const timers = driver?.timers.map((timer, index) => this.compileEntry('timer', timer.routine, index)) ?? [];
    return { handlers, timers };
  }

  compileEntry(routine: RoutineKind, { name, place, body }: Routine, timer = -1): Entry {
    const dispatch = DISPATCH_ROUTINES.has(routine);
    const builtInThread = isBuiltIn(place);
    const scope: Scope = { frame: { name, place }, routine, builtInThread, timer, locks: [], atomic: false, dispatch };
    const end = this.emit({ kind: 'end' }, { place: body.end, text: '}' }, scope);
    end.beginsStatement = false;
    return { first: this.compileBlock(body, scope, end), empty: body.statements.length === 0 };
  }

  private compileBlock(block: Block | undefined, scope: Scope, next: Instruction): Instruction {
    return block?.statements.reduceRight((after, each) => this.compileStatement(each, scope, after), next) ?? next;
  }

  private compileStatement(statement: Statement, scope: Scope, next: Instruction): Instruction {
    const first = this.compileAction(statement, scope, next);
    const waitsForOwnIrp =
      scope.routine === 'idle_callback' && statement.kind === 'wait-irp' && statement.irp === 'idle';
    if (!first.mayBlock || !(scope.dispatch || waitsForOwnIrp)) return first;
    first.beginsStatement = false;
    return this.emit({ kind: 'reach-wait' }, statement, scope, first);
  }

  private compileAction(statement: Statement, scope: Scope, next: Instruction): Instruction {
    const emit = (following: Instruction, otherwise?: Instruction): Instruction =>
      this.emit(statement, statement, scope, following, otherwise);
    switch (statement.kind) {
      case 'if':
        return emit(
          this.compileBlock(statement.then, scope, next),
          this.compileBlock(statement.otherwise, scope, next),
        );
      case 'while':
        return this.closeLoop(emit(next, next), statement.body, scope);
      case 'lock':
        return emit(this.compileBlock(statement.body, { ...scope, locks: [...scope.locks, statement.name] }, next));
      case 'atomic':
        return emit(this.compileBlock(statement.body, { ...scope, atomic: true, dispatch: true }, next));
      case 'work': {
        const work = emit(next);
        work.queues = this.compileEntry('work', { name: 'work item', place: statement.place, body: statement.body });
        work.liveLocals |= work.queues.first.liveLocals;
        return work;
      }
      case 'call': {
        if (!statement.routine) return emit(next);
        const { name, place, body } = statement.routine;
        const frame = { name, place, caller: { frame: scope.frame, place: statement.place } };
        return emit(this.compileBlock(body, { ...scope, frame, afterReturn: next }, next));
      }
      case 'return':
        return scope.afterReturn ? emit(scope.afterReturn) : this.emit({ kind: 'end' }, statement, scope);
      case 'send-set-power':
      case 'send-io': {
        if (!statement.andWait) return emit(next);
        const wait = this.emit({ kind: 'await' }, statement, scope, next);
        wait.beginsStatement = false;
        return emit(wait);
      }
      default:
        return emit(next);
    }
  }

  private closeLoop(head: Instruction, body: Block, scope: Scope): Instruction {
    head.next = this.compileBlock(body, scope, head);
    // What one round reads stays live through the round before it.
    for (let id = head.id; id < this.code.length; id++) this.code[id].liveLocals |= head.next.liveLocals;
    return head;
  }

  private emit(
    action: Action,
    { place, text }: { place: Place; text: string },
    scope: Scope,
    next?: Instruction,
    otherwise?: Instruction,
  ): Instruction {
    let liveLocals = (next?.liveLocals ?? 0) | (otherwise?.liveLocals ?? 0);
    for (const { kind } of operandsOf(expressionOf(action))) {
      liveLocals |= kind === 'status' ? STATUS_LIVE : kind === 'target' ? TARGET_LIVE : 0;
    }
    const instruction: Instruction = {
      id: this.code.length,
      action,
      place,
      text,
      next,
      otherwise,
      queues: undefined,
      frame: scope.frame,
      routine: scope.routine,
      builtInThread: scope.builtInThread,
      timer: scope.timer,
      locks: scope.locks,
      atomic: scope.atomic,
      dispatch: scope.dispatch,
      mayBlock: WAITS.has(action.kind),
      beginsStatement: true,
      liveLocals,
    };
    this.code.push(instruction);
    return instruction;
  }
}
