/** System power and PnP requests, which Windows takes one at a time. */
import { isRunning } from './blocking';
import type { Machine } from './machine';
import * as pnp from './pnp';
import { Pnp, type Leaf, type Operation, type State } from './state';

export function request(machine: Machine, kind: Operation['kind'], subject: number): void {
  const { state, tracer } = machine;
  state.queued.push({ kind, subject, cause: tracer?.cause });
  if (!state.operation && nextInTurn(state) === state.queued.length - 1) advance(machine);
  else if (state.system !== 0 && kind !== 'resume')
    tracer?.note(undefined, 'the request waits for the system to resume');
}

/** A wake signal resumes the system as soon as it is asleep. */
export function wakeSystem(machine: Machine): void {
  const { state } = machine;
  if (state.system === 0) return;
  state.queued.unshift({ kind: 'resume', subject: 0, cause: machine.tracer?.cause });
  if (!state.operation) advance(machine);
}

export function canAdvance(state: State): boolean {
  return state.operation ? isOver(state, state.operation) : nextInTurn(state) >= 0;
}

/** Finishes the operation under way, or else begins the next. */
export function advance(machine: Machine): void {
  const { state } = machine;
  const finished = state.operation;
  const operation = finished ?? state.queued.splice(nextInTurn(state), 1)[0];
  machine.tracer?.actAsWindows(operation.cause);
  state.operation = undefined;
  if (finished) finish(machine, operation);
  else if (begin(machine, operation)) state.operation = operation;
}

/** The operation under way, or else the one whose turn it is. */
export function currentRequest(state: State): Operation | undefined {
  return state.operation ?? state.queued[nextInTurn(state)];
}

/** Outside S0 only a resume may go, and it overtakes the rest. */
function nextInTurn({ system, queued }: State): number {
  if (queued.length === 0) return -1;
  return system === 0 ? 0 : queued.findIndex(operation => operation.kind === 'resume');
}

/** False if there is nothing to do. */
function begin(machine: Machine, { kind, subject }: Operation): boolean {
  const { state } = machine;
  switch (kind) {
    case 'sleep':
      return changeSystem(machine, subject);
    case 'resume':
      return changeSystem(machine, 0);
    case 'stop':
      return pnp.stop(machine, state.leaves[subject]);
    case 'start':
      return pnp.start(machine, state.leaves[subject]);
    case 'surprise_remove':
      return pnp.surpriseRemove(machine, state.leaves[subject]);
    default:
      return pnp.closeHandles(machine, state.leaves[subject]);
  }
}

function changeSystem(machine: Machine, system: number): boolean {
  const { state, tracer } = machine;
  if (state.system === system) {
    tracer?.note(undefined, `the system is in S${system} already`);
    return false;
  }
  state.system = system;
  state.asleep = false;
  const text = system === 0 ? 'the system resumes to S0' : `the system begins to enter S${system}`;
  const cause = tracer?.emit({ kind: 'system-state', state: system, asleep: false }, undefined, text);
  tracer?.power.review(state);
  for (const leaf of state.leaves) {
    if (leaf.pnp !== Pnp.Started) continue;
    leaf.busCancelDue = system !== 0 && leaf.idle !== undefined;
    tracer?.actAsWindows(cause);
    pnp.deliver(machine, leaf, system === 0 ? 'resume' : 'sleep');
  }
  return true;
}

function isOver(state: State, { kind, subject }: Operation): boolean {
  switch (kind) {
    case 'sleep':
      return state.leaves.every(leaf => hasFinished(leaf, kind) && leaf.powerQueue.length === 0);
    case 'resume':
      return state.leaves.every(leaf => hasFinished(leaf, kind));
    case 'close_handles':
      return !isRunning(state.leaves[subject], 'activity') && !isRunning(state.leaves[subject], 'as');
    default:
      return hasFinished(state.leaves[subject], kind);
  }
}

function hasFinished(leaf: Leaf, kind: Exclude<Operation['kind'], 'close_handles'>): boolean {
  return !leaf.busCancelDue && !isRunning(leaf, kind);
}

function finish(machine: Machine, operation: Operation): void {
  const { state, tracer } = machine;
  if (operation.kind === 'sleep') {
    state.asleep = true;
    const text = `the system is asleep in S${state.system}`;
    tracer?.emit({ kind: 'system-state', state: state.system, asleep: true }, undefined, text);
  } else if (operation.kind === 'close_handles') {
    state.operation = { ...operation, kind: 'remove' };
    pnp.remove(machine, state.leaves[operation.subject]);
  } else if (operation.kind === 'remove') pnp.deleteDevice(machine, state.leaves[operation.subject]);
}
