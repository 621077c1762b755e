/** Wait/wake: a leaf's IRP, the chain of its parents' IRPs up to ACPI, and the signal that completes it. */
import type { Place } from '../language/place';
import type { TreeNode } from '../language/program';
import type { Instruction } from './instructions';
import { completeIrp, holdIrp, requirePassiveLevel, sendIrp } from './irps';
import type { Machine } from './machine';
import { newIrp, type Leaf, type State, type Thread } from './state';
import * as Status from './status';
import { isSuspended } from './suspension';
import { wakeHolderOf } from './tree';

export function sendWaitWake(machine: Machine, leaf: Leaf, thread: Thread, systemState: number): void {
  checkRequest(machine, leaf, thread, systemState);
  const irp = sendIrp(machine, leaf, thread, 'wait_wake', systemState);
  const refusal = refusalOf(leaf, systemState);
  if (refusal !== undefined) {
    completeIrp(machine, leaf, irp, refusal);
    return;
  }
  const parent = leaf.info.node.parent!;
  leaf.wake = irp;
  machine.state.parents[parent.index].wakeCount++;
  holdIrp(machine, leaf, irp);
  arm(machine, parent, systemState);
}

function checkRequest(machine: Machine, leaf: Leaf, thread: Thread, systemState: number): void {
  const { name, deviceWake, systemWake } = leaf.info.node;
  const { at } = thread;
  const sends = `${name} sends a wait/wake IRP`;
  requirePassiveLevel(machine, leaf, thread, 'a wait/wake');
  if (leaf.power !== 0) machine.reportAt('wake-not-in-d0', leaf, at, `${sends} in D${leaf.power}`);
  if (leaf.powerQueue.length > 0) {
    const what = `${sends} while its D${leaf.powerQueue[0].target} request is pending`;
    machine.reportAt('wake-during-power-irp', leaf, at, what);
  }
  if (leaf.wake) machine.reportAt('wake-already-pending', leaf, at, `${sends} while its parent holds one`);
  if (deviceWake === undefined) machine.reportAt('wake-unsupported', leaf, at, `${sends}, but has no device_wake`);
  else if (systemState > systemWake) {
    const what = `${sends} for S${systemState}, but its system_wake is S${systemWake}`;
    machine.reportAt('wake-unsupported', leaf, at, what);
  }
}

function refusalOf(leaf: Leaf, systemState: number): number | undefined {
  const { deviceWake, systemWake } = leaf.info.node;
  if (!leaf.present) return Status.NO_SUCH_DEVICE;
  if (deviceWake === undefined) return Status.NOT_SUPPORTED;
  if (leaf.wake) return Status.DEVICE_BUSY;
  return leaf.power > deviceWake || systemState > systemWake ? Status.INVALID_DEVICE_STATE : undefined;
}

/** Each parent from here up that has an armed child, and no IRP of its own, sends one. */
export function arm({ state, tracer }: Machine, from: TreeNode, systemState: number): void {
  for (let node: TreeNode | undefined = from; node; node = wakeHolderOf(node)) {
    const parent = state.parents[node.index];
    if (parent.wake || parent.wakeCount === 0) continue;
    const irp = newIrp('wait_wake', systemState);
    tracer?.irps.sent(node, irp);
    parent.wake = irp;
    const holder = wakeHolderOf(node);
    if (holder) state.parents[holder.index].wakeCount++;
    tracer?.irps.held(node, irp);
  }
}

/** Each parent from here up whose count has reached zero cancels its own IRP. */
export function disarm(machine: Machine, from: TreeNode): void {
  const { parents } = machine.state;
  for (let node: TreeNode | undefined = from; node && parents[node.index].wakeCount === 0; node = wakeHolderOf(node)) {
    machine.tracer?.irps.cancelled(node, parents[node.index].wake!, `${node.name}, with no armed child left,`);
    completeParent(machine, node, Status.CANCELLED);
  }
}

function completeParent({ state, tracer }: Machine, node: TreeNode, status: number): void {
  const parent = state.parents[node.index];
  const { id } = parent.wake!;
  parent.wake = undefined;
  parent.lastWake = status;
  const holder = wakeHolderOf(node);
  if (holder) state.parents[holder.index].wakeCount--;
  tracer?.irps.completed(node, id, status);
}

function completeLeaf(machine: Machine, leaf: Leaf, status: number): void {
  const irp = leaf.wake!;
  leaf.wake = undefined;
  machine.state.parents[leaf.info.node.parent!.index].wakeCount--;
  if (status === Status.SUCCESS && leaf.power !== 0) leaf.owesD0AfterWake = true;
  completeIrp(machine, leaf, irp, status);
}

/** Ends a held wait/wake IRP that no signal has answered. */
export function endWaitWake(machine: Machine, leaf: Leaf, status: number): void {
  if (!leaf.wake) return;
  completeLeaf(machine, leaf, status);
  disarm(machine, leaf.info.node.parent!);
}

export function cancelWaitWake(machine: Machine, leaf: Leaf): void {
  if (leaf.wake) machine.tracer?.irps.cancelled(leaf.info.node, leaf.wake, leaf.info.name);
  endWaitWake(machine, leaf, Status.CANCELLED);
}

/** True if the signal counted. */
export function signalWake(machine: Machine, leaf: Leaf): boolean {
  const { state, tracer } = machine;
  const { node, usb2Composite } = leaf.info;
  const lost = whyLost(state, leaf);
  tracer?.emit({ kind: 'signal', lost }, node, `${node.name} signals wake${lost ? `, and it is lost: ${lost}` : ''}`);
  if (lost) return false;
  const { target } = leaf.wake!;
  const chain: TreeNode[] = [];
  for (let above = node.parent; above; above = wakeHolderOf(above)) chain.unshift(above);
  for (const parent of chain) completeParent(machine, parent, Status.SUCCESS);
  const cause = tracer?.cause;
  for (const woken of usb2Composite ? state.leavesBelow(usb2Composite) : [leaf]) {
    tracer?.actAsWindows(cause);
    if (woken.wake) completeLeaf(machine, woken, Status.SUCCESS);
  }
  tracer?.actAsWindows(cause);
  const stillArmed = tracer && state.leavesBelow(chain[0]).find(other => other.wake);
  arm(machine, node.parent!, stillArmed?.wake!.target ?? target);
  return true;
}

function whyLost(state: State, leaf: Leaf): string | undefined {
  if (!leaf.present) return 'the device is gone';
  if (!leaf.wake) return 'no wait/wake IRP is held for it';
  if (leaf.power === 0) return 'it is in D0, not suspended';
  if (leaf.power === 3) return 'a USB device cannot wake from D3';
  if (!isSuspended(state, leaf.info.node)) return 'another function keeps its composite from suspending';
  if (leaf.failsArming) return 'the device stalled the request that arms it';
  if (state.system === 5) return 'nothing wakes the system from S5';
  if (state.system <= leaf.wake.target) return undefined;
  return `its wait/wake IRP is for S${leaf.wake.target}, and the system is in S${state.system}`;
}

/** `when` completes "… is still held". */
export function reportStillArmed(machine: Machine, leaf: Leaf, when: string, blame: Blame): void {
  const sentAt = leaf.wake!.origin;
  machine.report({
    rule: 'wake-not-cancelled',
    leaf,
    site: blame.site,
    explain: () => ({
      what: `${leaf.info.name}'s wait/wake IRP is still held ${when}`,
      at: blame.at ?? sentAt,
      place: blame.site,
      related: sentAt ? [{ place: sentAt.place, message: 'the wait/wake IRP is sent here' }] : [],
    }),
  });
}

/** With neither, the `send wait_wake` is blamed. */
interface Blame {
  site?: Place;
  at?: Instruction;
}
