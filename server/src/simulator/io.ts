/** I/O requests: pending until the device answers, is unplugged, or a cancel catches up. */
import { completeIrp, holdIrp, sendIrp } from './irps';
import type { Machine } from './machine';
import type { Leaf, Thread } from './state';
import * as Status from './status';

export function sendIo(machine: Machine, leaf: Leaf, thread: Thread): void {
  const powerDown = leaf.powerQueue.find(irp => irp.target !== 0);
  const isLow = leaf.power !== 0 || powerDown !== undefined;
  if (leaf.present && isLow) {
    const when = leaf.power !== 0 ? `in D${leaf.power}` : `while its D${powerDown!.target} request is pending`;
    machine.reportAt('io-in-low-power', leaf, thread.at, `${leaf.info.name} sends I/O ${when}`);
  }
  const irp = sendIrp(machine, leaf, thread, 'io');
  if (!leaf.present || isLow) {
    completeIrp(machine, leaf, irp, leaf.present ? Status.DEVICE_NOT_READY : Status.NO_SUCH_DEVICE);
    return;
  }
  leaf.io.push(irp);
  holdIrp(machine, leaf, irp);
}

export function cancelIo(machine: Machine, leaf: Leaf): void {
  const { tracer } = machine;
  const cause = tracer?.cause;
  for (const irp of leaf.io) {
    if (irp.cancelled) continue;
    irp.cancelled = true;
    if (tracer) tracer.cause = cause;
    tracer?.irps.cancelled(leaf.info.node, irp, leaf.info.name);
  }
}

export function completeCancelledIo(machine: Machine, leaf: Leaf, index: number): void {
  const [irp] = leaf.io.splice(index, 1);
  machine.tracer?.actAsWindows(irp.lastEvent);
  completeIrp(machine, leaf, irp, Status.CANCELLED);
}

/** The device answers its oldest request, even one whose cancel is on its way. */
export function deliverData(machine: Machine, leaf: Leaf): void {
  const { node } = leaf.info;
  if (leaf.power !== 0) machine.tracer?.note(node, `${node.name} is in D${leaf.power}, and answers no I/O`);
  else if (leaf.io.length === 0) machine.tracer?.note(node, `${node.name} has no I/O pending`);
  else completeIrp(machine, leaf, leaf.io.shift()!, Status.SUCCESS);
}

export function failAllIo(machine: Machine, leaf: Leaf): void {
  const cause = machine.tracer?.cause;
  for (let irp = leaf.io.shift(); irp; irp = leaf.io.shift()) {
    machine.tracer?.actAsWindows(cause);
    completeIrp(machine, leaf, irp, Status.NO_SUCH_DEVICE);
  }
}
