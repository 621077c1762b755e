/** Whether a thread can go on, and what it waits for when it cannot. */
import { isBuiltIn } from '../language/place';
import { COMPLETION_EVENTS, type IrpKind } from '../language/vocabulary';
import type { RoutineKind } from '../trace/events';
import { evaluate } from './evaluate';
import type { Instruction } from './instructions';
import { TIMER_UNSET, pendingCount, type Leaf, type State, type Thread } from './state';

export const IRP_LABELS: Record<IrpKind, string> = {
  idle: 'idle',
  wait_wake: 'wait/wake',
  set_power: 'set-power',
  io: 'I/O',
};

export function isBlocked(state: State, leaf: Leaf, thread: Thread): boolean {
  if (!thread.at.mayBlock) return false;
  const { action } = thread.at;
  switch (action.kind) {
    case 'await':
      return thread.awaiting;
    case 'lock':
      return holderOf(leaf, action.name) !== undefined;
    case 'wait-irp':
      return pendingCount(leaf, action.irp) > 0 || isRunning(leaf, COMPLETION_EVENTS[action.irp]);
    case 'wait-timer':
      return leaf.timers[action.timer] !== TIMER_UNSET || leaf.threads.some(other => other.at.timer === action.timer);
    case 'wait-work':
      return leaf.threads.some(other => isFlushedBy(thread.at, other.at));
    case 'wait-until':
      return !evaluate(action.condition, state, leaf, thread);
    default:
      return false;
  }
}

export function holderOf(leaf: Leaf, lock: string): Thread | undefined {
  for (const thread of leaf.threads) {
    for (const held of thread.at.locks) if (held === lock) return thread;
  }
  return undefined;
}

/** A routine of this kind has yet to return. */
export function isRunning(leaf: Leaf, routine: RoutineKind): boolean {
  for (const thread of leaf.threads) if (thread.at.routine === routine) return true;
  return false;
}

export function isWorkItem({ at }: Pick<Thread, 'at'>): boolean {
  return at.routine === 'work' || at.routine === 'idle';
}

/** In a routine that a built-in driver calls, `wait work` leaves out that driver's own work items. */
export function isFlushedBy(wait: Instruction, at: Instruction): boolean {
  return isWorkItem({ at }) && !(at.builtInThread && wait.builtInThread && !isBuiltIn(wait.place));
}

/** Completes "waits for …". */
export function describeWait(leaf: Leaf, thread: Thread): string {
  const { action } = thread.at;
  switch (action.kind) {
    case 'lock':
      return `lock ${action.name}`;
    case 'wait-irp':
      return action.irp === 'io' ? 'its I/O to complete' : `the ${IRP_LABELS[action.irp]} IRP to complete`;
    case 'wait-timer':
      return `timer ${leaf.info.node.driver!.timers[action.timer].name}`;
    case 'wait-work':
      return 'its work items to return';
    case 'wait-until':
      return action.condition.text;
    default: {
      const request = leaf.powerQueue.find(irp => irp.waiter === thread);
      if (request) return `its D${request.target} request to complete`;
      return leaf.io.some(irp => irp.waiter === thread) ? 'its I/O to complete' : "its IRP's completion routine";
    }
  }
}

/** `on sleep`, `timer poll`, `the work item`, `the as block`. */
export function routineName({ at }: Thread): string {
  if (at.routine === 'work') return 'the work item';
  if (at.routine === 'as') return 'the as block';
  let { frame } = at;
  while (frame.caller) frame = frame.caller.frame;
  return at.routine === 'timer' ? frame.name : `on ${at.routine}`;
}
