/** A thread as one word, with the locals that it will never read left out. */
import { STATUS_LIVE, TARGET_LIVE, type Instruction } from '../../simulator/instructions';
import { newThread, type Thread } from '../../simulator/state';

export const HAS_WAITER = 1;
const INSIDE_REQUEST = 2;

export function wordOf({ at, status, target, insideRequest, waiter }: Thread): number {
  const locals = (at.liveLocals & STATUS_LIVE ? status << 5 : 0) | (at.liveLocals & TARGET_LIVE ? target << 2 : 0);
  return (at.id << 9) | locals | (insideRequest ? INSIDE_REQUEST : 0) | (waiter ? HAS_WAITER : 0);
}

export function threadOf(word: number, code: readonly Instruction[]): Thread {
  const thread = newThread(code[word >>> 9], (word >> 5) & 15, (word >> 2) & 7);
  thread.insideRequest = (word & INSIDE_REQUEST) !== 0;
  return thread;
}

/** Zero for two threads that nothing can tell apart. */
export function compareThreads(a: Thread, b: Thread): number {
  return wordOf(a) - wordOf(b) || (a.waiter ? compareThreads(a.waiter, b.waiter!) : 0);
}
