import { Machine } from '../../simulator/machine';
import { OPERATION_KINDS, State, type Leaf, type Operation } from '../../simulator/state';
import { arm, disarm } from '../../simulator/wake';
import type { Stage } from '../stage';
import { InternTable } from './intern-table';
import { LeafCodec, type LastStatuses } from './leaf-codec';
import { Words, readWide } from './words';

const CHANGED = -1;

/**
 * Stores states in parts, each numbered once: a slot for each leaf, one for Windows' own state, and one for the
 * scenario's cursors. It has one machine, into which it loads only the parts that differ.
 */
export class StateStore {
  readonly machine: Machine;
  readonly systemSlot: number;
  readonly cursorSlot: number;
  /** By slot: the parts of a machine on which nothing has happened. */
  readonly blank: readonly number[];
  private readonly parts = new InternTable();
  private readonly words = new Words();
  private readonly codec: LeafCodec;
  private readonly loaded: number[];
  private focused: readonly number[] = [];

  /** Without `parentHistory`, the parents' state is worked out from their leaves. */
  constructor(
    private readonly stage: Stage,
    private readonly parentHistory: boolean,
    last?: LastStatuses,
  ) {
    const { tree } = stage;
    this.machine = new Machine(new State(tree));
    this.codec = new LeafCodec(tree.compiler.code, last);
    this.systemSlot = tree.leaves.length;
    this.cursorSlot = this.systemSlot + 1;
    this.blank = this.partsOf(this.machine.state);
    this.loaded = [...this.blank];
  }

  get bytes(): number {
    return this.parts.bytes;
  }

  /** Every slot of any state. */
  partsOf(state: State): number[] {
    return Array.from({ length: this.cursorSlot + 1 }, (_, slot) => this.encode(state, slot));
  }

  cursorsPart(cursors: State['cursors']): number {
    this.words.length = 0;
    for (const { cue, elapsed } of cursors.toSorted((a, b) => a.cue.id - b.cue.id)) {
      this.words.push(cue.id * 2 + (elapsed > 0 ? 1 : 0));
      if (elapsed > 0) this.words.pushWide(elapsed);
    }
    this.words.push(-1);
    return this.parts.intern(this.words);
  }

  /** From now on a state is the parts in these slots, in rising order. The other slots are blank. */
  focus(slots: readonly number[]): void {
    if (slots === this.focused) return;
    for (const slot of this.focused) this.loadPart(slot, this.blank[slot]);
    this.focused = slots;
  }

  load(parts: ArrayLike<number>, start = 0): void {
    const { focused } = this;
    this.machine.state.ended = undefined;
    for (let index = 0; index < focused.length; index++) this.loadPart(focused[index], parts[start + index]);
  }

  /** A step may have changed this slot. */
  touch(slot: number): void {
    this.loaded[slot] = CHANGED;
    if (this.parentHistory) this.loaded[this.systemSlot] = CHANGED;
  }

  /** A changed part stays marked: its threads are not in the order in which loading puts them. */
  save(into: Words): void {
    into.length = 0;
    for (const slot of this.focused) {
      into.push(this.loaded[slot] === CHANGED ? this.encode(this.machine.state, slot) : this.loaded[slot]);
    }
  }

  private encode(state: State, slot: number): number {
    if (slot === this.cursorSlot) return this.cursorsPart(state.cursors);
    if (slot === this.systemSlot) this.writeSystem(state);
    else this.codec.write(state.leaves[slot], this.words);
    return this.parts.intern(this.words);
  }

  private loadPart(slot: number, part: number): void {
    if (this.loaded[slot] === part) return;
    const { state } = this.machine;
    const start = this.parts.startOf(part);
    if (slot === this.cursorSlot) this.readCursors(state, start);
    else if (slot === this.systemSlot) this.readSystem(state, start);
    else this.readLeaf(state.leaves[slot], start);
    this.loaded[slot] = part;
  }

  private readLeaf(leaf: Leaf, start: number): void {
    const wasArmed = leaf.wake !== undefined;
    this.codec.read(leaf, this.parts.data, start);
    if (wasArmed === (leaf.wake !== undefined)) return;
    const parent = leaf.info.node.parent!;
    this.machine.state.parents[parent.index].wakeCount += wasArmed ? -1 : 1;
    if (wasArmed) disarm(this.machine, parent);
    else arm(this.machine, parent, 0);
    this.touch(leaf.info.index);
  }

  private writeSystem({ system, asleep, operation, queued, parents }: State): void {
    const { words } = this;
    words.length = 0;
    words.push(system | (asleep ? 8 : 0) | (operation ? 16 : 0) | (queued.length << 5));
    for (const { kind, subject } of operation ? [operation, ...queued] : queued) {
      words.push(OPERATION_KINDS.indexOf(kind) | (subject << 3));
    }
    if (this.parentHistory) for (const parent of parents) words.push(parent.lastWake);
  }

  private readSystem(state: State, at: number): void {
    const { data } = this.parts;
    const head = data[at++];
    const readOperation = (): Operation => ({ kind: OPERATION_KINDS[data[at] & 7], subject: data[at++] >> 3 });
    state.system = head & 7;
    state.asleep = (head & 8) !== 0;
    state.operation = head & 16 ? readOperation() : undefined;
    state.queued = [];
    while (state.queued.length < head >> 5) state.queued.push(readOperation());
    if (this.parentHistory) for (const parent of state.parents) parent.lastWake = data[at++];
  }

  private readCursors(state: State, at: number): void {
    const { data } = this.parts;
    state.cursors = [];
    for (; data[at] >= 0; at += data[at] & 1 ? 3 : 1) {
      const elapsed = data[at] & 1 ? readWide(data, at + 1) : 0;
      state.cursors.push({ cue: this.stage.script.cues[data[at] >> 1], elapsed });
    }
  }
}
