/** Runs one statement of a thread, or a whole `atomic` block. */
import type { Expression, Statement } from '../language/program';
import { COMPLETION_EVENTS, type IrpKind } from '../language/vocabulary';
import { IRP_LABELS, isBlocked, isRunning, routineName } from './blocking';
import { userPlaceOf } from './breach';
import { evaluate, formatValue } from './evaluate';
import { callbackReturned, cancelIdle, sendIdle } from './idle';
import type { Instruction } from './instructions';
import { cancelIo, sendIo } from './io';
import type { Machine } from './machine';
import { sendSetPower } from './power';
import { pendingCount, type Leaf, type Thread } from './state';
import { cancelTimer, setTimer } from './timers';
import { cancelWaitWake, reportStillArmed, sendWaitWake } from './wake';

/** An `atomic` block that runs more statements than this is taken to spin for ever. */
const LONGEST_ATOMIC = 10_000;

export function runThread(machine: Machine, leaf: Leaf, thread: Thread): void {
  const { state, tracer } = machine;
  for (let count = 0; count < LONGEST_ATOMIC; count++) {
    const { at } = thread;
    machine.onExecute?.(at);
    tracer?.threads.enter(leaf, thread);
    if (at.action.kind === 'end') {
      endThread(machine, leaf, thread);
      return;
    }
    thread.at = execute(machine, leaf, thread) ? at.next! : at.otherwise!;
    tracer?.threads.moved(leaf, thread, at);
    if (!thread.at.atomic || state.ended || isBlocked(state, leaf, thread)) return;
  }
  machine.endInLivelock(leaf, thread.at, `${leaf.info.name} spins in an atomic block, where nothing else can run`);
}

/** False where a condition leads the other way. */
function execute(machine: Machine, leaf: Leaf, thread: Thread): boolean {
  const { at } = thread;
  const { action } = at;
  const { state } = machine;
  switch (action.kind) {
    case 'if':
    case 'while':
      return evaluate(action.condition, state, leaf, thread) !== 0;
    case 'send-idle':
      sendIdle(machine, leaf, thread);
      break;
    case 'send-wait-wake': {
      const systemState = action.systemState && evaluate(action.systemState, state, leaf, thread);
      sendWaitWake(machine, leaf, thread, systemState ?? leaf.info.node.systemWake);
      break;
    }
    case 'send-set-power':
      if (action.andWait) checkWait(machine, leaf, thread, at);
      sendSetPower(machine, leaf, thread, evaluate(action.deviceState, state, leaf, thread));
      break;
    case 'send-io':
      if (action.andWait) checkWait(machine, leaf, thread, at);
      sendIo(machine, leaf, thread);
      break;
    case 'cancel':
      if (action.raw) checkRawCancel(machine, leaf, at, action.irp);
      cancel(machine, leaf, action.irp);
      break;
    case 'cancel-on-node':
      if (action.node === leaf.info.node) cancel(machine, leaf, action.irp);
      else {
        const what = `${leaf.info.name} cancels ${action.node.name}'s ${IRP_LABELS[action.irp]} IRP`;
        machine.reportAt('cancel-not-owner', leaf, at, what);
      }
      break;
    case 'cancel-timer':
      cancelTimer(machine, leaf, action.timer);
      break;
    case 'start-timer':
      setTimer(machine, leaf, action.timer, action.microseconds);
      break;
    case 'reach-wait':
      checkWait(machine, leaf, thread, at.next!);
      break;
    case 'work':
      machine.spawn(leaf, at.queues!, thread.status, thread.target);
      break;
    case 'assign':
      assign(machine, leaf, thread, action.variable, action.value);
      break;
    case 'assert':
      if (!evaluate(action.condition, state, leaf, thread)) reportAssertion(machine, leaf, at, action);
      break;
  }
  return true;
}

function cancel(machine: Machine, leaf: Leaf, kind: IrpKind): void {
  if (kind === 'idle') cancelIdle(machine, leaf, leaf.info.name);
  else if (kind === 'wait_wake') cancelWaitWake(machine, leaf);
  else if (kind === 'io') cancelIo(machine, leaf);
}

function assign(machine: Machine, leaf: Leaf, thread: Thread, variable: number, expression: Expression): void {
  const { node } = leaf.info;
  const { name, type } = node.driver!.variables[variable];
  const result = evaluate(expression, machine.state, leaf, thread);
  leaf.variables[variable] = type === 'boolean' && result ? 1 : result;
  if (!machine.tracer) return;
  const value = formatValue(type, result);
  machine.tracer.emit({ kind: 'variable', name, value }, node, `${name} becomes ${value}`);
}

function checkWait(machine: Machine, leaf: Leaf, thread: Thread, at: Instruction): void {
  const { name } = leaf.info;
  if (at.dispatch) {
    const where = at.atomic ? 'an atomic block' : routineName(thread);
    machine.reportAt('blocking-at-dispatch', leaf, at, `${name} reaches "${at.text}" in ${where}, at DISPATCH_LEVEL`);
  }
  if (at.routine === 'idle_callback' && at.action.kind === 'wait-irp' && at.action.irp === 'idle') {
    const what = `${name}'s idle callback waits for the idle IRP, which completes only after the callback returns`;
    machine.reportAt('callback-waits-for-idle', leaf, at, what);
  }
}

function checkRawCancel(machine: Machine, leaf: Leaf, at: Instruction, kind: IrpKind): void {
  if (pendingCount(leaf, kind) > 0 || isRunning(leaf, COMPLETION_EVENTS[kind])) return;
  const what = `${leaf.info.name} calls IoCancelIrp on its ${IRP_LABELS[kind]} IRP, which is freed or was never sent`;
  machine.reportAt('cancel-freed-irp', leaf, at, what);
}

function reportAssertion(machine: Machine, leaf: Leaf, at: Instruction, assert: Statement & { kind: 'assert' }): void {
  const { name } = leaf.info;
  const explanation = assert.message
    ? { what: `${name}: ${assert.message.replace(/\.$/, '')}`, advice: '', at }
    : { what: `On ${name}, the assertion ${assert.condition.text} is false`, at };
  machine.report({ rule: 'assertion-failed', leaf, site: userPlaceOf(at), explain: () => explanation });
}

function endThread(machine: Machine, leaf: Leaf, thread: Thread): void {
  const { tracer } = machine;
  const { at, waiter, traced } = thread;
  tracer?.threads.returned(leaf, thread);
  leaf.threads.splice(leaf.threads.indexOf(thread), 1);
  if (waiter) waiter.awaiting = false;
  if (at.routine === 'idle_callback') callbackReturned(machine, leaf, thread);
  if ((at.routine === 'stop' || at.routine === 'remove') && leaf.wake) {
    const site = leaf.info.code.handlers[at.routine].empty ? undefined : at.frame.place;
    reportStillArmed(machine, leaf, `when on ${at.routine} returns`, { site });
  }
  if (traced?.holds !== undefined) tracer?.irps.releasedToWindows(leaf.info.node, traced.holds);
}
