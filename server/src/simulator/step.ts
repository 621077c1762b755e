/** The one step function. Running, checking and debugging differ only in which choices they take. */
import { isBlocked } from './blocking';
import { callBack, canCallBack, cancelIdle } from './idle';
import { completeCancelledIo } from './io';
import { Machine } from './machine';
import { advance, canAdvance } from './operations';
import { canHandleSetPower, handleSetPower } from './power';
import { canMove, moveCursor } from './scenario-steps';
import type { Script } from './script';
import { State, type Leaf } from './state';
import { runThread } from './statements';
import type { Tracer } from './tracing/tracer';
import type { Tree } from './tree';

/** One indivisible thing that can happen next. */
export interface Choice {
  kind: 'bus-cancel' | 'thread' | 'set-power' | 'cancelled-io' | 'callback' | 'operation' | 'cue';
  /** The leaf's index; -1 for an operation or a cue. */
  leaf: number;
  /** Which of the leaf's threads or I/O requests, or which cursor. */
  index: number;
  /** Which alternative of a `choose` or an `any`. */
  branch: number;
}

/** A machine at a scenario's beginning, with every leaf's `on start` due. */
export function startMachine(tree: Tree, script: Script, tracer?: Tracer): Machine {
  const state = new State(tree);
  const machine = new Machine(state, tracer);
  state.cursors.push({ cue: script.phases[0].first, elapsed: 0 });
  tracer?.emit({ kind: 'step' }, undefined, 'every device starts, in D0');
  for (const leaf of state.leaves) {
    const { start } = leaf.info.code.handlers;
    if (!start.empty) machine.spawn(leaf, start);
  }
  tracer?.power.review(state);
  return machine;
}

/** Schedules count on this order: leaves in turn, then Windows, then the scenario. Empty once the run is over. */
export function listChoices(state: State): Choice[] {
  const choices: Choice[] = [];
  if (state.ended) return choices;
  for (const leaf of state.leaves) addLeafChoices(state, leaf, choices);
  addOperationChoice(state, choices);
  for (let index = 0; index < state.cursors.length; index++) addCursorChoices(state, index, choices);
  if (choices.length === 0 && state.cursors.length > 0) choices.push(SETTLE);
  return choices;
}

/** When nothing else can go, the one cursor left stands at a `settle`. */
export const SETTLE: Choice = { kind: 'cue', leaf: -1, index: 0, branch: 0 };

export function addLeafChoices(state: State, leaf: Leaf, choices: Choice[]): void {
  const { threads, io } = leaf;
  const at = leaf.info.index;
  if (leaf.busCancelDue) choices.push({ kind: 'bus-cancel', leaf: at, index: 0, branch: 0 });
  for (let index = 0; index < threads.length; index++) {
    if (!isBlocked(state, leaf, threads[index])) choices.push({ kind: 'thread', leaf: at, index, branch: 0 });
  }
  if (canHandleSetPower(leaf)) choices.push({ kind: 'set-power', leaf: at, index: 0, branch: 0 });
  for (let index = 0; index < io.length; index++) {
    if (io[index].cancelled) choices.push({ kind: 'cancelled-io', leaf: at, index, branch: 0 });
  }
  if (canCallBack(state, leaf)) choices.push({ kind: 'callback', leaf: at, index: 0, branch: 0 });
}

export function addOperationChoice(state: State, choices: Choice[]): void {
  if (canAdvance(state)) choices.push({ kind: 'operation', leaf: -1, index: 0, branch: 0 });
}

export function addCursorChoices(state: State, index: number, choices: Choice[]): void {
  const cursor = state.cursors[index];
  if (!canMove(state, cursor)) return;
  const count = cursor.cue.kind === 'choose' ? cursor.cue.branches.length : 1;
  for (let branch = 0; branch < count; branch++) choices.push({ kind: 'cue', leaf: -1, index, branch });
}

export function step(machine: Machine, choice: Choice): void {
  const { state, tracer } = machine;
  if (tracer) tracer.step++;
  if (choice.kind === 'cue') moveCursor(machine, state.cursors[choice.index], choice.branch);
  else if (choice.kind === 'operation') advance(machine);
  else stepLeaf(machine, state.leaves[choice.leaf], choice);
  if (!tracer || state.ended) return;
  // Elsewhere suspension follows D states and presence, which tell their own changes.
  if (choice.kind === 'operation' || state.tree.generation === 'xp') tracer.power.review(state);
  tracer.threads.review(state);
}

function stepLeaf(machine: Machine, leaf: Leaf, { kind, index }: Choice): void {
  switch (kind) {
    case 'thread':
      return runThread(machine, leaf, leaf.threads[index]);
    case 'set-power':
      return handleSetPower(machine, leaf);
    case 'cancelled-io':
      return completeCancelledIo(machine, leaf, index);
    case 'callback':
      return callBack(machine, leaf);
    default:
      leaf.busCancelDue = false;
      machine.tracer?.actAsWindows(machine.state.operation?.cause);
      return cancelIdle(machine, leaf, 'the bus driver');
  }
}
