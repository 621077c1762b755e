/** What a step touches. Two steps whose footprints do not clash give the same result in either order. */

export const POWER = 1 << 0;
/** The PnP state, and presence. */
export const PNP = 1 << 1;
export const IDLE = 1 << 2;
export const WAKE = 1 << 3;
export const SET_POWER = 1 << 4;
export const IO = 1 << 5;
export const TIMERS = 1 << 6;
export const IDLE_TIME = 1 << 7;
export const SYSTEM = 1 << 8;
export const ASLEEP = 1 << 9;
/** Which work items, and which completion routines, have yet to return. */
export const WORK_ITEMS = 1 << 10;
export const COMPLETIONS = 1 << 11;
/** Any variable, as another leaf reads it. */
export const VARIABLES = 1 << 12;
/** Every statement reads this, and deleting the device object writes it. */
export const ALIVE = 1 << 13;
/** Added to by what may make the leaf busy again. A step that can only open a gate does not disturb a callback. */
export const CLOSES_GATE = 1 << 14;
export const EVERYTHING = (1 << 15) - 1;

/** Not resources, but marks among the `writes` of what is yet to come. */
export const POWERS_DOWN = 1 << 15;
export const SIGNALS = 1 << 16;

export const RESOURCE_OF = { idle: IDLE, wait_wake: WAKE, set_power: SET_POWER, io: IO } as const;

export type Touches = Partial<
  Pick<Footprint, 'reads' | 'writes' | 'adds' | 'namedReads' | 'namedWrites' | 'farReads' | 'farWrites'>
>;

export class Footprint {
  reads: number;
  writes: number;
  /** Changes that commute with each other, such as queueing a work item. */
  adds: number;
  /** Variables and locks. Several may share a bit, which only makes the search slower. */
  namedReads: number;
  namedWrites: number;
  /** On the other leaves of its cluster. */
  farReads: number;
  farWrites: number;

  constructor({
    reads = 0,
    writes = 0,
    adds = 0,
    namedReads = 0,
    namedWrites = 0,
    farReads = 0,
    farWrites = 0,
  }: Touches = {}) {
    this.reads = reads;
    this.writes = writes;
    this.adds = adds;
    this.namedReads = namedReads;
    this.namedWrites = namedWrites;
    this.farReads = farReads;
    this.farWrites = farWrites;
  }

  clear(): void {
    this.reads = this.writes = this.adds = this.namedReads = this.namedWrites = this.farReads = this.farWrites = 0;
  }

  include(other: Footprint): void {
    this.reads |= other.reads;
    this.writes |= other.writes;
    this.adds |= other.adds;
    this.namedReads |= other.namedReads;
    this.namedWrites |= other.namedWrites;
    this.farReads |= other.farReads;
    this.farWrites |= other.farWrites;
  }

  /** Rises with every bit that `include` sets. */
  get size(): number {
    const named = (this.namedReads >>> 0) + (this.namedWrites >>> 0);
    return this.reads + this.writes + this.adds + this.farReads + this.farWrites + named;
  }

  /** Both are on one leaf. */
  clashes(other: Footprint): boolean {
    return (
      ((this.writes & EVERYTHING & (other.reads | other.writes | other.adds)) |
        (this.reads & (other.writes | other.adds)) |
        (this.adds & (other.reads | other.writes)) |
        (this.namedWrites & (other.namedReads | other.namedWrites)) |
        (this.namedReads & other.namedWrites)) !==
      0
    );
  }

  /** They are on two leaves of one cluster. */
  clashesAfar(other: Footprint): boolean {
    return (reachesInto(this, other) | reachesInto(other, this)) !== 0;
  }
}

function reachesInto(from: Footprint, to: Footprint): number {
  const changed = to.writes | to.adds | to.farWrites;
  return (from.farReads & changed) | (from.farWrites & (changed | to.reads | to.farReads));
}
