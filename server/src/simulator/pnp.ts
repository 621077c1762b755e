/** A leaf's start, stop and removal. */
import type { RelatedPlace } from '../language/place';
import type { PnpState } from '../trace/events';
import { IRP_LABELS, routineName } from './blocking';
import { endIdle, forgetIdle } from './idle';
import { failAllIo } from './io';
import type { Machine } from './machine';
import { setPower } from './power';
import { Pnp, TIMER_UNSET, pendingIrps, type Leaf } from './state';
import { NO_SUCH_DEVICE, PENDING, SUCCESS } from './status';
import { cancelTimer } from './timers';
import type { WindowsRequest } from './tracing/irp-story';
import { endWaitWake } from './wake';

/** Sends a leaf a system or PnP IRP, which it holds until its routine returns. */
export function deliver(machine: Machine, leaf: Leaf, request: WindowsRequest): void {
  const { state, tracer } = machine;
  const { node, code } = leaf.info;
  const irp = tracer?.irps.sentByWindows(node, request, state.system);
  // The rules about returning from these two apply to an empty routine as well.
  if (!code.handlers[request].empty || request === 'stop' || request === 'remove') {
    machine.spawn(leaf, code.handlers[request], PENDING, state.system, irp);
  } else tracer?.irps.releasedToWindows(node, irp!);
}

export function stop(machine: Machine, leaf: Leaf): boolean {
  if (leaf.pnp !== Pnp.Started) return ignore(machine, leaf, 'stop', 'not started');
  enter(machine, leaf, Pnp.Stopped, 'stopped');
  deliver(machine, leaf, 'stop');
  return true;
}

export function start(machine: Machine, leaf: Leaf): boolean {
  if (leaf.pnp !== Pnp.Stopped) return ignore(machine, leaf, 'start', 'not stopped');
  enter(machine, leaf, Pnp.Started, 'started');
  const cause = machine.tracer?.cause;
  setPower(machine, leaf, 0);
  endIdle(machine, leaf, SUCCESS);
  machine.tracer?.actAsWindows(cause);
  deliver(machine, leaf, 'start');
  return true;
}

export function unplug(machine: Machine, leaf: Leaf): void {
  leaf.present = false;
  tell(machine, leaf, 'unplugged');
  failAllIo(machine, leaf);
}

export function surpriseRemove(machine: Machine, leaf: Leaf): boolean {
  if (leaf.pnp === Pnp.Deleted) return false;
  leaf.pnp = Pnp.SurpriseRemoved;
  leaf.busCancelDue = leaf.idle !== undefined;
  deliver(machine, leaf, 'surprise_remove');
  return true;
}

export function closeHandles(machine: Machine, leaf: Leaf): boolean {
  if (leaf.pnp === Pnp.Deleted) return ignore(machine, leaf, 'remove', 'already deleted');
  enter(machine, leaf, Pnp.Removing, 'removing');
  return true;
}

export function remove(machine: Machine, leaf: Leaf): void {
  leaf.busCancelDue = true;
  deliver(machine, leaf, 'remove');
}

export function deleteDevice(machine: Machine, leaf: Leaf): void {
  checkNothingOutlives(machine, leaf);
  const { tracer } = machine;
  const { node } = leaf.info;
  leaf.present = false;
  enter(machine, leaf, Pnp.Deleted, 'deleted');
  const cause = tracer?.cause;
  const dropped = pendingIrps(leaf).filter(irp => irp !== leaf.wake);
  forgetIdle(leaf);
  leaf.powerQueue = [];
  leaf.powerBegun = false;
  leaf.io = [];
  for (const irp of dropped) tracer?.irps.completed(node, irp.id, NO_SUCH_DEVICE);
  leaf.timers.forEach((_, timer) => cancelTimer(machine, leaf, timer));
  tracer?.actAsWindows(cause);
  endWaitWake(machine, leaf, NO_SUCH_DEVICE);
  for (const thread of leaf.threads.splice(0)) tracer?.threads.dropped(leaf, thread);
  leaf.owesD0AfterIdle = leaf.owesD0AfterWake = false;
}

function checkNothingOutlives(machine: Machine, leaf: Leaf): void {
  const { name, node, code } = leaf.info;
  const irps = pendingIrps(leaf).filter(irp => irp !== leaf.wake);
  const timers = node.driver?.timers.filter((_, timer) => leaf.timers[timer] !== TIMER_UNSET) ?? [];
  if (irps.length + timers.length + leaf.threads.length === 0) return;
  machine.report({
    rule: 'irp-outlives-device',
    leaf,
    explain: () => {
      const left: RelatedPlace[] = [
        ...irps.map(irp => ({ place: irp.origin!.place, message: `its ${IRP_LABELS[irp.kind]} IRP is pending` })),
        ...timers.map(timer => ({ place: timer.routine.place, message: `timer ${timer.name} is set` })),
        ...leaf.threads.map(each => ({ place: each.at.place, message: `${routineName(each)} has yet to return` })),
      ];
      const list = [...new Set(left.map(each => each.message))].join(' and ');
      const place = code.handlers.remove.empty ? left[0].place : code.handlers.remove.first.frame.place;
      return { what: `${name}'s device object is deleted while ${list}`, place, related: left };
    },
  });
}

function enter(machine: Machine, leaf: Leaf, pnp: Pnp, state: PnpState): void {
  leaf.pnp = pnp;
  leaf.idleTime = 0;
  tell(machine, leaf, state);
}

function tell({ tracer, state: machineState }: Machine, { info }: Leaf, state: PnpState): void {
  const words = state === 'removing' ? 'being removed, once its handles close' : state;
  tracer?.emit({ kind: 'pnp-state', state }, info.node, `${info.name} is ${words}`);
  tracer?.power.review(machineState);
}

function ignore(machine: Machine, { info }: Leaf, step: string, reason: string): false {
  machine.tracer?.note(info.node, `${step} is ignored: ${info.name} is ${reason}`);
  return false;
}
