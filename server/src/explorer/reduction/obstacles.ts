/** For an actor that cannot take a step: another who has to take one first. */
import { COMPLETION_EVENTS } from '../../language/vocabulary';
import { holderOf, isFlushedBy } from '../../simulator/blocking';
import type { Leaf, State, Thread } from '../../simulator/state';
import type { Actor, Actors } from './actors';

/** Absent where any of several could let the thread go on. */
export function obstacleOfThread(actors: Actors, leaf: Leaf, blocked: Thread): Actor | undefined {
  const { action } = blocked.at;
  const thread = (matches: (other: Thread) => boolean): Actor | undefined =>
    actors.find(actor => actor.leaf === leaf && actor.thread !== undefined && matches(actor.thread));
  const bus = (kind: Actor['kind']): Actor | undefined =>
    actors.find(actor => actor.leaf === leaf && actor.kind === kind);
  switch (action.kind) {
    case 'lock': {
      const holder = holderOf(leaf, action.name);
      return thread(other => other === holder);
    }
    case 'wait-work':
      return thread(other => isFlushedBy(blocked.at, other.at));
    case 'wait-timer':
      return thread(other => other.at.timer === action.timer);
    case 'wait-irp':
      return (
        thread(({ at }) => at.routine === COMPLETION_EVENTS[action.irp]) ??
        (action.irp === 'idle' ? thread(({ at }) => at.routine === 'idle_callback') : undefined) ??
        (action.irp === 'set_power' ? bus('set-power') : undefined)
      );
    case 'await':
      return leaf.powerQueue.some(irp => irp.waiter === blocked)
        ? bus('set-power')
        : thread(other => other.waiter === blocked);
    default:
      return undefined;
  }
}

/** Whether the request under way cannot finish until this actor has taken a step. */
export function holdsUpRequest({ operation }: State, { kind, leaf, thread }: Actor): boolean {
  if (!operation || !leaf) return false;
  const isForSystem = operation.kind === 'sleep' || operation.kind === 'resume';
  if (!isForSystem && operation.subject !== leaf.info.index) return false;
  const routine = thread?.at.routine;
  if (operation.kind === 'close_handles') return routine === 'activity' || routine === 'as';
  return routine === operation.kind || kind === 'bus-cancel' || (kind === 'set-power' && operation.kind === 'sleep');
}
