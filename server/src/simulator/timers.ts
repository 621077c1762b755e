/** Drivers' timers and idle timeouts. They count only the time of `elapse`. */
import type { Machine } from './machine';
import { Pnp, TIMER_UNSET, type Leaf } from './state';

export function setTimer(machine: Machine, leaf: Leaf, timer: number, microseconds: number): void {
  // A timer that set itself for no time at all would keep an `elapse` from ever ending.
  leaf.timers[timer] = Math.max(1, microseconds);
  tell(machine, leaf, timer, 'set');
}

export function cancelTimer(machine: Machine, leaf: Leaf, timer: number): void {
  if (leaf.timers[timer] === TIMER_UNSET) return;
  leaf.timers[timer] = TIMER_UNSET;
  tell(machine, leaf, timer, 'cancelled');
}

/** `idle` and `activity` reach only a started leaf of a working system. */
export function fireEvent(machine: Machine, leaf: Leaf, event: 'idle' | 'activity'): void {
  const { node, code } = leaf.info;
  const { system } = machine.state;
  if (leaf.pnp !== Pnp.Started || system !== 0) {
    const reason = system === 0 ? `${node.name} is not started` : `the system is in S${system}`;
    machine.tracer?.note(node, `${event} is ignored: ${reason}`);
    return;
  }
  if (event === 'activity') leaf.idleTime = 0;
  if (code.handlers[event].empty) machine.tracer?.note(node, `${node.name} has no on ${event} routine`);
  else machine.spawn(leaf, code.handlers[event]);
}

/** Lets time pass up to the next instant at which a timer fires, or for `most` microseconds. Gives the time passed. */
export function passTime(machine: Machine, most: number): number {
  const { state, tracer } = machine;
  let passed = most;
  for (const leaf of state.leaves) {
    passed = Math.min(passed, untilIdleTimeout(leaf));
    for (const left of leaf.timers) if (left !== TIMER_UNSET && left < passed) passed = left;
  }
  if (tracer) tracer.time += passed;
  const cause = tracer?.cause;
  for (const leaf of state.leaves) {
    for (let timer = 0; timer < leaf.timers.length; timer++) {
      if (leaf.timers[timer] === TIMER_UNSET || (leaf.timers[timer] -= passed) > 0) continue;
      leaf.timers[timer] = TIMER_UNSET;
      tracer?.actAsWindows(cause);
      tell(machine, leaf, timer, 'fired');
      machine.spawn(leaf, leaf.info.code.timers[timer]);
    }
    const left = untilIdleTimeout(leaf);
    if (left === Infinity) continue;
    leaf.idleTime = left === passed ? 0 : leaf.idleTime + passed;
    if (left !== passed) continue;
    const { node } = leaf.info;
    tracer?.actAsWindows(cause);
    tracer?.emit({ kind: 'timer', name: 'idle_timeout', change: 'fired' }, node, `${node.name}'s idle timeout passes`);
    fireEvent(machine, leaf, 'idle');
  }
  return passed;
}

function untilIdleTimeout(leaf: Leaf): number {
  const timeout = leaf.info.node.driver?.idleTimeout;
  return timeout !== undefined && leaf.power === 0 && leaf.pnp === Pnp.Started ? timeout - leaf.idleTime : Infinity;
}

function tell({ tracer }: Machine, leaf: Leaf, timer: number, change: 'set' | 'cancelled' | 'fired'): void {
  if (!tracer) return;
  const { node } = leaf.info;
  const { name } = node.driver!.timers[timer];
  tracer.emit({ kind: 'timer', name, change }, node, `timer ${name} ${change === 'fired' ? 'fires' : `is ${change}`}`);
}
