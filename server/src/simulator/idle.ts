/** The idle request, its callback, and the ways in which it ends. */
import { userPlaceOf } from './breach';
import { completeIrp, holdIrp, requirePassiveLevel, sendIrp } from './irps';
import type { Machine } from './machine';
import { Callback, Pnp, type Irp, type Leaf, type State, type Thread } from './state';
import * as Status from './status';
import { isGateOpen } from './suspension';
import { isSelectiveSuspendOff } from './tree';

export function sendIdle(machine: Machine, leaf: Leaf, thread: Thread): void {
  const { name } = leaf.info;
  requirePassiveLevel(machine, leaf, thread, 'an idle');
  if (leaf.power !== 0)
    machine.reportAt('idle-not-in-d0', leaf, thread.at, `${name} sends an idle IRP in D${leaf.power}`);
  if (leaf.idle) {
    machine.reportAt('idle-already-pending', leaf, thread.at, `${name} sends an idle IRP while the bus holds one`);
  }
  const irp = sendIrp(machine, leaf, thread, 'idle');
  const refusal = refusalOf(machine.state, leaf);
  if (refusal !== undefined) {
    finish(machine, leaf, irp, refusal);
    return;
  }
  leaf.idle = irp;
  holdIrp(machine, leaf, irp);
}

function refusalOf(state: State, leaf: Leaf): number | undefined {
  if (leaf.idle) return Status.DEVICE_BUSY;
  if (!leaf.present) return Status.NO_SUCH_DEVICE;
  if (leaf.power !== 0) return Status.INVALID_DEVICE_REQUEST;
  if (isSelectiveSuspendOff(leaf.info.controller)) return Status.NOT_SUPPORTED;
  return state.system === 0 ? undefined : Status.CANCELLED;
}

export function canCallBack(state: State, leaf: Leaf): boolean {
  if (!leaf.idle || leaf.callback !== Callback.NotCalled || state.system !== 0) return false;
  const isReady = leaf.pnp === Pnp.Started && leaf.present && leaf.power === 0 && leaf.powerQueue.length === 0;
  return isReady && isGateOpen(state, leaf);
}

export function callBack(machine: Machine, leaf: Leaf): void {
  leaf.callback = Callback.Calling;
  machine.tracer?.actAsWindows(leaf.idle!.lastEvent);
  machine.tracer?.irps.callbackDecided(leaf.info.node, leaf.idle!);
  machine.spawn(leaf, leaf.info.code.handlers.idle_callback);
}

export function cancelIdle(machine: Machine, leaf: Leaf, by: string): void {
  if (!leaf.idle) return;
  machine.tracer?.irps.cancelled(leaf.info.node, leaf.idle, by);
  endIdle(machine, leaf, Status.CANCELLED);
}

/** Completes a held idle IRP now or, if its callback is under way, when that returns. */
export function endIdle(machine: Machine, leaf: Leaf, status: number): Thread | undefined {
  const irp = leaf.idle;
  if (!irp) return undefined;
  if (leaf.callback === Callback.Calling) {
    if (leaf.idleDue === Status.PENDING) leaf.idleDue = status;
    machine.tracer?.note(leaf.info.node, `IRP${irp.id + 1} stays pending until its callback returns`);
    return undefined;
  }
  forgetIdle(leaf);
  return finish(machine, leaf, irp, status);
}

export function forgetIdle(leaf: Leaf): void {
  leaf.idle = undefined;
  leaf.callback = Callback.NotCalled;
  leaf.idleDue = Status.PENDING;
  leaf.callbackSentPower = leaf.callbackLackedMemory = false;
}

function finish(machine: Machine, leaf: Leaf, irp: Irp, status: number): Thread | undefined {
  const isExcused =
    status === Status.POWER_STATE_INVALID || status === Status.DEVICE_BUSY || status === Status.INVALID_DEVICE_REQUEST;
  if (leaf.power !== 0 && machine.state.system === 0 && !isExcused) leaf.owesD0AfterIdle = true;
  return completeIrp(machine, leaf, irp, status);
}

export function callbackReturned(machine: Machine, leaf: Leaf, thread: Thread): void {
  checkCallbackReturn(machine, leaf, thread);
  leaf.callback = Callback.Returned;
  leaf.callbackSentPower = leaf.callbackLackedMemory = false;
  for (const irp of leaf.powerQueue) irp.fromCallback = false;
  const { state, tracer } = machine;
  const cause = tracer?.cause;
  if (leaf.idleDue !== Status.PENDING) endIdle(machine, leaf, leaf.idleDue);
  if (state.tree.generation !== 'xp' || leaf.power === 2) return;
  for (const other of state.leavesBelow(leaf.info.controller)) {
    tracer?.actAsWindows(cause);
    cancelIdle(machine, other, `Windows XP, as ${leaf.info.name}'s callback did not reach D2,`);
  }
}

function checkCallbackReturn(machine: Machine, leaf: Leaf, { at }: Thread): void {
  const subject = `${leaf.info.name}'s idle callback`;
  const site = userPlaceOf(at);
  // A `return` is at fault itself; a closing brace is better shown at the routine's header.
  const place = at.beginsStatement ? site : at.frame.place;
  const unfinished = leaf.powerQueue.find(irp => irp.fromCallback);
  if (unfinished) {
    const what = `${subject} returns while its D${unfinished.target} request is still pending`;
    machine.report({ rule: 'callback-returns-early', leaf, site, explain: () => ({ what, at: unfinished.origin }) });
  }
  if (!leaf.callbackSentPower && !leaf.callbackLackedMemory && leaf.present) {
    const what = `${subject} returns without asking for D2`;
    machine.report({ rule: 'callback-no-power-down', leaf, site, explain: () => ({ what, place }) });
  }
  if (leaf.callbackLackedMemory && leaf.idleDue === Status.PENDING) {
    const what = `${subject} could not allocate its power IRP, and returns with the idle IRP still held`;
    machine.report({ rule: 'callback-keeps-idle-irp', leaf, site, explain: () => ({ what, place }) });
  }
}
