/** Everything that changes while a scenario runs. Fields marked "for the trace" never decide what happens next. */
import type { TreeNode } from '../language/program';
import type { IrpKind } from '../language/vocabulary';
import type { Instruction } from './instructions';
import type { Cue } from './script';
import { PENDING } from './status';
import type { LeafInfo, Tree } from './tree';

export const TIMER_UNSET = -1;

export interface Thread {
  at: Instruction;
  status: number;
  target: number;
  /** Blocked in an `and wait`; its IRP, and then that IRP's completion routine, has it as `waiter`. */
  awaiting: boolean;
  waiter: Thread | undefined;
  /** An `idle_complete` that runs inside the handling of a set-power IRP. */
  insideRequest: boolean;
  /** For the trace. */
  traced: TracedThread | undefined;
}

export interface TracedThread {
  readonly id: number;
  /** The event that its next statement follows from. */
  readonly cause: number;
  readonly started: boolean;
  /** The trace has told of the statement at which it stands. */
  readonly announced: boolean;
  readonly blocked: boolean;
  /** The system or PnP IRP that it holds until it returns. */
  readonly holds: number | undefined;
}

export interface Irp {
  kind: IrpKind;
  /** The D state of a set-power, or the S state of a wait/wake. */
  target: number;
  /** I/O that has been cancelled and has yet to complete. */
  cancelled: boolean;
  /** Sent by the idle callback that is now running. */
  fromCallback: boolean;
  waiter: Thread | undefined;
  /** For the trace: the `send`, the IRP's index in the trace, and the latest event about it. */
  origin: Instruction | undefined;
  id: number;
  lastEvent: number;
}

export enum Callback {
  NotCalled,
  /** Decided or running. */
  Calling,
  Returned,
}

export enum Pnp {
  Started,
  Stopped,
  SurpriseRemoved,
  Removing,
  Deleted,
}

export class Leaf {
  /** The D state. */
  power = 0;
  pnp = Pnp.Started;
  present = true;
  idle: Irp | undefined = undefined;
  callback = Callback.NotCalled;
  /** The status with which the idle IRP completes once the callback returns. */
  idleDue = PENDING;
  callbackSentPower = false;
  callbackLackedMemory = false;
  /** Sleep or removal has begun, and the bus has yet to cancel the idle IRP. */
  busCancelDue = false;
  wake: Irp | undefined = undefined;
  powerQueue: Irp[] = [];
  /** The first set-power has completed the idle IRP, and has yet to take effect. */
  powerBegun = false;
  io: Irp[] = [];
  last: Record<IrpKind, number> = { idle: PENDING, wait_wake: PENDING, set_power: PENDING, io: PENDING };
  owesD0AfterIdle = false;
  owesD0AfterWake = false;
  failsAllocation = false;
  failsArming = false;
  variables: number[];
  /** Microseconds left. */
  timers: number[];
  /** Microseconds towards the driver's `idle_timeout`. */
  idleTime = 0;
  /** Oldest first. */
  threads: Thread[] = [];

  constructor(readonly info: LeafInfo) {
    this.variables = info.node.driver?.variables.map(variable => variable.initial) ?? [];
    this.timers = info.code.timers.map(() => TIMER_UNSET);
  }
}

export interface Parent {
  wakeCount: number;
  wake: Irp | undefined;
  lastWake: number;
}

export const OPERATION_KINDS = [
  'sleep',
  'resume',
  'stop',
  'start',
  'surprise_remove',
  'close_handles',
  'remove',
] as const;

/** A system power or PnP request. */
export interface Operation {
  readonly kind: (typeof OPERATION_KINDS)[number];
  /** The S state of a sleep, else the leaf's index. */
  readonly subject: number;
  /** For the trace. */
  readonly cause?: number;
}

export interface Cursor {
  cue: Cue;
  /** Microseconds of the present `elapse` that have passed. */
  elapsed: number;
}

export class State {
  leaves: Leaf[];
  /** By node index; a leaf's entry is unused. */
  parents: Parent[];
  /** The S state that the system is in, or has begun to enter. */
  system = 0;
  asleep = false;
  operation: Operation | undefined = undefined;
  queued: Operation[] = [];
  cursors: Cursor[] = [];
  ended: 'deadlock' | 'livelock' | undefined = undefined;

  constructor(readonly tree: Tree) {
    this.leaves = tree.leaves.map(info => new Leaf(info));
    this.parents = tree.program.nodes.map(() => ({ wakeCount: 0, wake: undefined, lastWake: PENDING }));
  }

  leafAt(node: TreeNode): Leaf {
    return this.leaves[this.tree.leavesBelow(node)[0]];
  }

  leavesBelow(node: TreeNode): Leaf[] {
    return this.tree.leavesBelow(node).map(index => this.leaves[index]);
  }
}

export function newThread(at: Instruction, status: number, target: number): Thread {
  return { at, status, target, awaiting: false, waiter: undefined, insideRequest: false, traced: undefined };
}

export function newIrp(kind: IrpKind, target = 0, origin?: Instruction): Irp {
  return { kind, target, cancelled: false, fromCallback: false, waiter: undefined, origin, id: -1, lastEvent: -1 };
}

export function pendingCount(leaf: Leaf, kind: IrpKind): number {
  if (kind === 'idle') return leaf.idle ? 1 : 0;
  if (kind === 'wait_wake') return leaf.wake ? 1 : 0;
  return kind === 'io' ? leaf.io.length : leaf.powerQueue.length;
}

export function pendingIrps(leaf: Leaf): Irp[] {
  return [leaf.idle, leaf.wake, ...leaf.powerQueue, ...leaf.io].filter(irp => irp !== undefined);
}
