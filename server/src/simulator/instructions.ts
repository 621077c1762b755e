/** Compiled routines. Calls are inlined, so an instruction alone gives a thread's call stack, locks and IRQL. */
import type { Place } from '../language/place';
import type { Expression, Statement } from '../language/program';
import type { EventName } from '../language/vocabulary';
import type { RoutineKind } from '../trace/events';

export type Action =
  | Statement
  /** The second half of a `send … and wait`. */
  | { kind: 'await' }
  /** Stands before a wait that breaks a rule by being reached, whether or not it blocks. */
  | { kind: 'reach-wait' }
  | { kind: 'end' };

export interface Instruction {
  /** Its index in the program's code. */
  id: number;
  action: Action;
  place: Place;
  text: string;
  /** Absent after an `end`. */
  next: Instruction | undefined;
  /** Where a false condition leads. */
  otherwise: Instruction | undefined;
  /** What a `work` queues. */
  queues: Entry | undefined;
  frame: Frame;
  /** The kind of the thread that runs it. */
  routine: RoutineKind;
  /** Whether that thread began in a built-in driver. */
  builtInThread: boolean;
  /** In a timer's DPC, that timer; else -1. */
  timer: number;
  /** The locks that a thread standing here holds. */
  locks: readonly string[];
  atomic: boolean;
  dispatch: boolean;
  mayBlock: boolean;
  /** False on the later parts of a statement that takes several instructions. */
  beginsStatement: boolean;
  /** Which of `status` and `target` may still be read. */
  liveLocals: number;
}

export const STATUS_LIVE = 1;
export const TARGET_LIVE = 2;

export interface Frame {
  name: string;
  /** The routine's header. */
  place: Place;
  caller?: { frame: Frame; place: Place };
}

/** Where a thread begins. */
export interface Entry {
  first: Instruction;
  empty: boolean;
}

export interface DriverCode {
  handlers: Record<EventName, Entry>;
  timers: Entry[];
}

export function expressionOf(action: Action): Expression | undefined {
  switch (action.kind) {
    case 'send-wait-wake':
      return action.systemState;
    case 'send-set-power':
      return action.deviceState;
    case 'assign':
      return action.value;
    case 'wait-until':
    case 'if':
    case 'while':
    case 'assert':
      return action.condition;
    default:
      return undefined;
  }
}

/** The values that an expression reads. */
export function operandsOf(expression: Expression | undefined, found: Expression[] = []): Expression[] {
  if (expression?.kind === 'not') return operandsOf(expression.operand, found);
  if (expression?.kind === 'binary') return operandsOf(expression.right, operandsOf(expression.left, found));
  if (expression) found.push(expression);
  return found;
}

/** The parts of `a && b && c`. */
export function conjunctsOf(expression: Expression): Expression[] {
  return expression.kind === 'binary' && expression.operator === '&&'
    ? [...conjunctsOf(expression.left), ...conjunctsOf(expression.right)]
    : [expression];
}

/** The calls that lead to an instruction, innermost first. */
export function callersOf(at: Instruction): { frame: Frame; place: Place }[] {
  const callers = [];
  for (let call = at.frame.caller; call; call = call.frame.caller) callers.push(call);
  return callers;
}

/** Every instruction that threads beginning at these entries, and their work items, can reach. */
export function instructionsOf(entries: Entry[]): Set<Instruction> {
  const reached = new Set(entries.map(entry => entry.first));
  for (const at of reached) {
    for (const following of [at.next, at.otherwise, at.queues?.first]) if (following) reached.add(following);
  }
  return reached;
}

export function entriesOf(code: DriverCode): Entry[] {
  return [...Object.values(code.handlers), ...code.timers];
}
