/** A leaf as words. Threads are sorted, so two that stand at the same place are counted and not told apart. */
import { IRP_KINDS, STATUSES, type IrpKind } from '../../language/vocabulary';
import type { Instruction } from '../../simulator/instructions';
import { newIrp, type Irp, type Leaf, type Thread } from '../../simulator/state';
import { HAS_WAITER, compareThreads, threadOf, wordOf } from './thread-words';
import { readWide, type Words } from './words';

/** For each kind of IRP, the status to store in place of each `last` status. */
export type LastStatuses = Record<IrpKind, readonly number[]>;

const AS_THEY_ARE = Object.fromEntries(IRP_KINDS.map(kind => [kind, [...STATUSES.keys()]]));

export class LeafCodec {
  private readonly sorted: Thread[] = [];
  private data: Int32Array = new Int32Array();
  private at = 0;

  constructor(
    private readonly code: readonly Instruction[],
    private readonly last = AS_THEY_ARE as unknown as LastStatuses,
  ) {}

  write(leaf: Leaf, words: Words): void {
    const { last } = this;
    words.length = 0;
    words.push(flagsOf(leaf));
    words.push(
      last.idle[leaf.last.idle] |
        (last.wait_wake[leaf.last.wait_wake] << 4) |
        (last.set_power[leaf.last.set_power] << 8) |
        (last.io[leaf.last.io] << 12) |
        (leaf.powerQueue.length << 16) |
        (leaf.io.length << 23),
    );
    for (const value of leaf.variables) words.push(value);
    for (const left of leaf.timers) words.pushWide(left);
    if (leaf.info.node.driver?.idleTimeout) words.pushWide(leaf.idleTime);
    for (const irp of leaf.powerQueue) writeIrp(irp, words);
    for (const irp of leaf.io) writeIrp(irp, words);
    const count = this.sortThreads(leaf);
    words.push(count);
    for (let index = 0; index < count; index++) writeThread(this.sorted[index], words);
  }

  read(leaf: Leaf, data: Int32Array, start: number): void {
    this.data = data;
    this.at = start + 2;
    setFlags(leaf, data[start]);
    const counts = data[start + 1];
    const { last, variables, timers } = leaf;
    last.idle = counts & 15;
    last.wait_wake = (counts >> 4) & 15;
    last.set_power = (counts >> 8) & 15;
    last.io = (counts >> 12) & 15;
    for (let index = 0; index < variables.length; index++) variables[index] = data[this.at++];
    for (let index = 0; index < timers.length; index++) timers[index] = this.readWide();
    if (leaf.info.node.driver?.idleTimeout) leaf.idleTime = this.readWide();
    leaf.threads = [];
    leaf.powerQueue = this.readIrps(leaf, 'set_power', (counts >> 16) & 127);
    leaf.io = this.readIrps(leaf, 'io', counts >>> 23);
    for (let count = data[this.at++]; count > 0; count--) this.readThread(leaf, false);
  }

  /** One that awaits an IRP is written after that IRP, or after its completion routine. */
  private sortThreads({ threads }: Leaf): number {
    const { sorted } = this;
    let count = 0;
    for (const thread of threads) {
      if (thread.awaiting) continue;
      let at = count++;
      for (; at > 0 && compareThreads(sorted[at - 1], thread) > 0; at--) sorted[at] = sorted[at - 1];
      sorted[at] = thread;
    }
    return count;
  }

  private readWide(): number {
    this.at += 2;
    return readWide(this.data, this.at - 2);
  }

  private readIrps(leaf: Leaf, kind: IrpKind, count: number): Irp[] {
    const irps = [];
    while (irps.length < count) {
      const word = this.data[this.at++];
      const irp = newIrp(kind, word >> 3);
      irp.cancelled = (word & 4) !== 0;
      irp.fromCallback = (word & 2) !== 0;
      if (word & HAS_WAITER) irp.waiter = this.readThread(leaf, true);
      irps.push(irp);
    }
    return irps;
  }

  private readThread(leaf: Leaf, awaiting: boolean): Thread {
    const word = this.data[this.at++];
    const thread = threadOf(word, this.code);
    thread.awaiting = awaiting;
    leaf.threads.push(thread);
    if (word & HAS_WAITER) thread.waiter = this.readThread(leaf, true);
    return thread;
  }
}

function writeIrp({ target, cancelled, fromCallback, waiter }: Irp, words: Words): void {
  words.push((target << 3) | (cancelled ? 4 : 0) | (fromCallback ? 2 : 0) | (waiter ? HAS_WAITER : 0));
  if (waiter) writeThread(waiter, words);
}

function writeThread(thread: Thread, words: Words): void {
  words.push(wordOf(thread));
  if (thread.waiter) writeThread(thread.waiter, words);
}

function flagsOf(leaf: Leaf): number {
  return (
    leaf.power |
    (leaf.pnp << 2) |
    (leaf.callback << 5) |
    (leaf.idleDue << 7) |
    (leaf.wake ? (leaf.wake.target + 1) << 11 : 0) |
    (leaf.idle ? 1 << 14 : 0) |
    (leaf.present ? 1 << 15 : 0) |
    (leaf.callbackSentPower ? 1 << 16 : 0) |
    (leaf.callbackLackedMemory ? 1 << 17 : 0) |
    (leaf.busCancelDue ? 1 << 18 : 0) |
    (leaf.powerBegun ? 1 << 19 : 0) |
    (leaf.owesD0AfterIdle ? 1 << 20 : 0) |
    (leaf.owesD0AfterWake ? 1 << 21 : 0) |
    (leaf.failsAllocation ? 1 << 22 : 0) |
    (leaf.failsArming ? 1 << 23 : 0)
  );
}

function setFlags(leaf: Leaf, flags: number): void {
  leaf.power = flags & 3;
  leaf.pnp = (flags >> 2) & 7;
  leaf.callback = (flags >> 5) & 3;
  leaf.idleDue = (flags >> 7) & 15;
  const wake = (flags >> 11) & 7;
  leaf.wake = wake === 0 ? undefined : newIrp('wait_wake', wake - 1);
  leaf.idle = flags & (1 << 14) ? (leaf.idle ?? newIrp('idle')) : undefined;
  leaf.present = (flags & (1 << 15)) !== 0;
  leaf.callbackSentPower = (flags & (1 << 16)) !== 0;
  leaf.callbackLackedMemory = (flags & (1 << 17)) !== 0;
  leaf.busCancelDue = (flags & (1 << 18)) !== 0;
  leaf.powerBegun = (flags & (1 << 19)) !== 0;
  leaf.owesD0AfterIdle = (flags & (1 << 20)) !== 0;
  leaf.owesD0AfterWake = (flags & (1 << 21)) !== 0;
  leaf.failsAllocation = (flags & (1 << 22)) !== 0;
  leaf.failsArming = (flags & (1 << 23)) !== 0;
}
