/** Which blocked routines are a deadlock once nothing can run, and the chain of waits that makes it one. */
import { isBuiltIn } from '../language/place';
import { COMPLETION_EVENTS } from '../language/vocabulary';
import { describeWait, holderOf, isFlushedBy, isWorkItem, routineName } from './blocking';
import { userPlaceOf, type Explanation } from './breach';
import { kmdfCallbackAt } from './kmdf-words';
import type { Machine } from './machine';
import type { Leaf, State, Thread } from './state';

/** Every thread of a settled leaf is blocked. Gives the one to blame, if that is a deadlock. */
export function deadlockedThread(state: State, leaf: Leaf, scenarioEnds: boolean): Thread | undefined {
  if (leaf.threads.length === 0) return undefined;
  let stuck = leaf.threads.filter(windowsWaitsFor);
  if (stuck.length === 0 && scenarioEnds && state.system === 0) stuck = leaf.threads.filter(waitsInVain);
  // A thread in a cycle of waits is the cause, and the others only queue behind it. Age must not decide.
  // Before all, one that stands in the user's code is blamed.
  const rank = (thread: Thread): number => (isInCycle(leaf, thread) ? 0 : blockerOf(leaf, thread) ? 2 : 1);
  const isFixed = (thread: Thread): number => Number(isBuiltIn(userPlaceOf(thread.at)));
  return stuck.sort((a, b) => isFixed(a) - isFixed(b) || rank(a) - rank(b) || a.at.id - b.at.id)[0];
}

/** A built-in driver's work items change the power state. */
function windowsWaitsFor(thread: Thread): boolean {
  if (isWorkItem(thread)) return thread.at.builtInThread;
  return thread.at.routine !== 'activity' && thread.at.routine !== 'as';
}

/** The other waits may be answered by the device or by time, after the scenario. */
function waitsInVain(thread: Thread): boolean {
  const { action } = thread.at;
  if (action.kind === 'wait-irp') return action.irp === 'idle';
  return (
    action.kind === 'lock' ||
    action.kind === 'wait-until' ||
    (action.kind === 'wait-work' && isFlushedBy(thread.at, thread.at))
  );
}

export function reportDeadlock(machine: Machine, leaf: Leaf, thread: Thread): void {
  machine.report({ rule: 'deadlock', leaf, site: userPlaceOf(thread.at), explain: () => explain(leaf, thread) });
}

function explain(leaf: Leaf, first: Thread): Explanation {
  const chain = chainFrom(leaf, first);
  const links = chain.map(
    thread => `${nameOf(thread)} waits for ${describeWait(leaf, thread)}, which ${obstacleOf(leaf, thread)}`,
  );
  const related = chain.map((thread, index) => ({ place: userPlaceOf(thread.at), message: links[index] }));
  const hasSystemIrp = leaf.threads.some(({ at }) => at.routine === 'sleep' || at.routine === 'resume');
  const stuckIrp = hasSystemIrp ? 'The system set-power IRP' : leaf.powerQueue.length > 0 ? 'A set-power IRP' : '';
  const bugCheck = stuckIrp && `. ${stuckIrp} is stuck, which ends in bug check 0x9F (DRIVER_POWER_STATE_FAILURE)`;
  const waits = chain.map((thread, index) => ({
    thread: thread.traced!.id,
    blocker: blockerOf(leaf, thread)?.traced!.id,
    text: links[index],
  }));
  return { what: `${leaf.info.name} hangs: ${links.join('; ')}${bugCheck}`, at: first.at, related, waits };
}

function nameOf(thread: Thread): string {
  return kmdfCallbackAt(thread.at) ?? routineName(thread);
}

function obstacleOf(leaf: Leaf, thread: Thread): string {
  const blocker = blockerOf(leaf, thread);
  if (!blocker) return 'nothing brings about';
  const name = blocker === thread ? 'this very routine' : nameOf(blocker);
  return thread.at.action.kind === 'lock' ? `${name} holds` : `cannot happen until ${name} returns`;
}

function chainFrom(leaf: Leaf, first: Thread): Thread[] {
  const chain = [first];
  for (let next = blockerOf(leaf, first); next && !chain.includes(next); next = blockerOf(leaf, next)) chain.push(next);
  return chain;
}

function isInCycle(leaf: Leaf, thread: Thread): boolean {
  return blockerOf(leaf, chainFrom(leaf, thread).at(-1)!) === thread;
}

/** The routine that has to go on before this one can. */
function blockerOf(leaf: Leaf, thread: Thread): Thread | undefined {
  const { action } = thread.at;
  const find = (matches: (other: Thread) => boolean): Thread | undefined =>
    matches(thread) ? thread : leaf.threads.filter(matches).sort((a, b) => a.at.id - b.at.id)[0];
  switch (action.kind) {
    case 'lock':
      return holderOf(leaf, action.name);
    case 'wait-work':
      return find(other => isFlushedBy(thread.at, other.at));
    case 'wait-timer':
      return find(other => other.at.timer === action.timer);
    case 'wait-irp':
      return (
        find(other => other.at.routine === COMPLETION_EVENTS[action.irp]) ??
        find(other => action.irp === 'idle' && other.at.routine === 'idle_callback') ??
        find(other => action.irp === 'set_power' && other.insideRequest)
      );
    case 'await':
      return leaf.powerQueue.some(irp => irp.waiter === thread)
        ? find(other => other.insideRequest)
        : find(other => other.waiter === thread);
    default:
      return undefined;
  }
}
