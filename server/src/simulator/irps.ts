/** What all four kinds of IRP share: being sent, held and completed. */
import { COMPLETION_EVENTS, type IrpKind } from '../language/vocabulary';
import type { Machine } from './machine';
import { newIrp, type Irp, type Leaf, type Thread } from './state';

export function sendIrp(machine: Machine, leaf: Leaf, thread: Thread, kind: IrpKind, target = 0): Irp {
  const irp = newIrp(kind, target, thread.at);
  if ('andWait' in thread.at.action && thread.at.action.andWait) {
    irp.waiter = thread;
    thread.awaiting = true;
  }
  machine.tracer?.irps.sent(leaf.info.node, irp);
  return irp;
}

/** The IRP has been put among the leaf's pending ones. */
export function holdIrp(machine: Machine, leaf: Leaf, irp: Irp): void {
  machine.tracer?.irps.held(leaf.info.node, irp);
  machine.countInFlight(leaf, 'IRPs', irpsInFlight(leaf), irp.origin!);
}

export function irpsInFlight(leaf: Leaf): number {
  return leaf.io.length + leaf.powerQueue.length + (leaf.idle ? 1 : 0) + (leaf.wake ? 1 : 0);
}

/** The IRP is no longer pending. Gives its completion routine, unless that is empty and so has returned. */
export function completeIrp(machine: Machine, leaf: Leaf, irp: Irp, status: number): Thread | undefined {
  leaf.last[irp.kind] = status;
  machine.tracer?.irps.completed(leaf.info.node, irp.id, status);
  const entry = leaf.info.code.handlers[COMPLETION_EVENTS[irp.kind]];
  if (entry.empty) {
    if (irp.waiter) irp.waiter.awaiting = false;
    return undefined;
  }
  const completion = machine.spawn(leaf, entry, status, irp.kind === 'set_power' ? irp.target : 0);
  completion.waiter = irp.waiter;
  return completion;
}

export function requirePassiveLevel(machine: Machine, leaf: Leaf, { at }: Thread, label: string): void {
  if (!at.dispatch) return;
  machine.reportAt('passive-level-required', leaf, at, `${leaf.info.name} sends ${label} IRP at DISPATCH_LEVEL`);
}
