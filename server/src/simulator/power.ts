/** Device set-power IRPs: each leaf handles its own one at a time, in order. */
import { endIdle } from './idle';
import { completeIrp, holdIrp, sendIrp } from './irps';
import type { Machine } from './machine';
import { Pnp, type Irp, type Leaf, type Thread } from './state';
import * as Status from './status';
import { endWaitWake, reportStillArmed } from './wake';

export function sendSetPower(machine: Machine, leaf: Leaf, thread: Thread, target: number): void {
  const inCallback = thread.at.routine === 'idle_callback';
  if (inCallback) checkCallbackRequest(machine, leaf, thread, target);
  if (target !== 0) checkPowerDown(machine, leaf, thread, target);
  if (leaf.failsAllocation) {
    leaf.failsAllocation = false;
    leaf.last.set_power = Status.INSUFFICIENT_RESOURCES;
    leaf.callbackLackedMemory ||= inCallback;
    machine.tracer?.note(leaf.info.node, `no IRP can be allocated for D${target}: STATUS_INSUFFICIENT_RESOURCES`);
    return;
  }
  const irp = sendIrp(machine, leaf, thread, 'set_power', target);
  irp.fromCallback = inCallback;
  leaf.callbackSentPower ||= inCallback;
  leaf.powerQueue.push(irp);
  holdIrp(machine, leaf, irp);
}

function checkCallbackRequest(machine: Machine, leaf: Leaf, { at }: Thread, target: number): void {
  const { name, node, functionSuspend } = leaf.info;
  const asks = `${name}'s idle callback asks for D${target}`;
  if (target !== 2 && !(target === 3 && functionSuspend)) machine.reportAt('callback-wrong-state', leaf, at, asks);
  if (leaf.callbackSentPower) machine.reportAt('callback-extra-power-irp', leaf, at, `${asks} in a second power IRP`);
  if (target === 2 && leaf.present && node.deviceWake !== undefined && !leaf.wake) {
    const what = `${asks} with no wait/wake IRP held, so the device cannot wake itself`;
    machine.reportAt('callback-wake-not-armed', leaf, at, what);
  }
}

function checkPowerDown(machine: Machine, leaf: Leaf, { at }: Thread, target: number): void {
  const { state } = machine;
  const asks = `${leaf.info.name} asks for D${target}`;
  if (leaf.io.length > 0) {
    const what = `${asks} with ${leaf.io.length === 1 ? 'an I/O request' : `${leaf.io.length} I/O requests`} pending`;
    machine.reportAt('io-pending-at-power-down', leaf, at, what);
  }
  if (state.system !== 0 || at.routine === 'idle_callback' || leaf.pnp !== Pnp.Started) return;
  const isXp = state.tree.generation === 'xp';
  if (isXp || (leaf.info.usb2Composite && leaf.wake)) {
    const who = isXp ? 'on Windows XP' : 'as an armed function of a USB 2 composite';
    machine.reportAt('idle-irp-required', leaf, at, `${asks} outside its idle callback, ${who}`);
  }
}

export function canHandleSetPower(leaf: Leaf): boolean {
  return leaf.powerQueue.length > 0 && !(leaf.powerBegun && leaf.threads.some(thread => thread.insideRequest));
}

export function handleSetPower(machine: Machine, leaf: Leaf): void {
  const { tracer } = machine;
  const irp = leaf.powerQueue[0];
  tracer?.actAsWindows(irp.lastEvent);
  if (leaf.present) {
    if (!leaf.powerBegun && startsIdleCompletion(machine, leaf, irp)) return;
    tracer?.actAsWindows(irp.lastEvent);
    endWakeIfTooDeep(machine, leaf, irp);
    tracer?.actAsWindows(irp.lastEvent);
    setPower(machine, leaf, irp.target);
  }
  leaf.powerQueue.shift();
  leaf.powerBegun = false;
  completeIrp(machine, leaf, irp, leaf.present ? Status.SUCCESS : Status.NO_SUCH_DEVICE);
}

/** D0 and D3 complete the idle IRP, whose completion routine then holds the request up. */
function startsIdleCompletion(machine: Machine, leaf: Leaf, { target }: Irp): boolean {
  if (target !== 0 && target !== 3) return false;
  const completion = endIdle(machine, leaf, target === 0 ? Status.SUCCESS : Status.POWER_STATE_INVALID);
  if (completion) completion.insideRequest = leaf.powerBegun = true;
  return completion !== undefined;
}

function endWakeIfTooDeep(machine: Machine, leaf: Leaf, { target, origin }: Irp): void {
  if (!leaf.wake || (target !== 3 && target <= leaf.info.node.deviceWake!)) return;
  reportStillArmed(machine, leaf, `when D${target}, from which it cannot wake, takes effect`, { at: origin });
  endWaitWake(machine, leaf, target === 3 ? Status.POWER_STATE_INVALID : Status.INVALID_DEVICE_STATE);
}

export function setPower(machine: Machine, leaf: Leaf, target: number): void {
  const from = leaf.power;
  if (from === target) return;
  leaf.power = target;
  leaf.idleTime = 0;
  if (target === 0) leaf.owesD0AfterIdle = leaf.owesD0AfterWake = false;
  machine.tracer?.power.changed(machine.state, leaf, from);
}
