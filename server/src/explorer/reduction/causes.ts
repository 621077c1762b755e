/** What Windows, the device or the scenario may yet do to a leaf: what each touches, and which routines it starts. */
import type { Step } from '../../language/program';
import type { EventName } from '../../language/vocabulary';
import { isRunning } from '../../simulator/blocking';
import type { Leaf, Operation, State } from '../../simulator/state';
import * as R from './footprint';

export enum Cause {
  IdleEvent,
  Activity,
  Signal,
  Data,
  Fault,
  Scripted,
  Elapse,
  Unplug,
  IdleHeld,
  Callback,
  BusCancel,
  WakeHeld,
  IoHeld,
  IoCancelled,
  PowerUp,
  /** To D1 or D2. */
  PowerDown,
  /** To D3, or to a state that is not known. */
  PowerOff,
  /** The system begins to sleep, or resumes. */
  Sleep,
  FallingAsleep,
  /** A signal from any leaf, which outside S0 is a resume. */
  AnySignal,
  StopOrStart,
  Removal,
  Deletion,
}

export const bit = (cause: Cause): number => 1 << cause;

/** Those that are Windows' requests. */
export const OPERATIONS =
  bit(Cause.Sleep) | bit(Cause.FallingAsleep) | bit(Cause.StopOrStart) | bit(Cause.Removal) | bit(Cause.Deletion);

const GATE = R.IDLE | R.POWER | R.PNP;

export const EFFECTS: Record<Cause, R.Touches & { starts?: EventName[] }> = {
  [Cause.IdleEvent]: { reads: R.PNP | R.SYSTEM, adds: R.WORK_ITEMS, starts: ['idle'] },
  [Cause.Activity]: { reads: R.PNP | R.SYSTEM, adds: R.IDLE_TIME, starts: ['activity'] },
  [Cause.Signal]: { reads: R.POWER | R.PNP, writes: R.SIGNALS },
  [Cause.Data]: { reads: R.POWER | R.PNP, writes: R.IO },
  [Cause.Fault]: { reads: R.PNP, writes: R.SET_POWER | R.WAKE },
  [Cause.Scripted]: { reads: R.PNP },
  [Cause.Elapse]: {
    reads: R.POWER | R.PNP | R.SYSTEM,
    writes: R.TIMERS | R.IDLE_TIME,
    adds: R.WORK_ITEMS,
    starts: ['idle'],
  },
  [Cause.Unplug]: { writes: R.PNP | R.IO },
  [Cause.IdleHeld]: { starts: ['idle_complete'] },
  [Cause.Callback]: {
    reads: GATE | R.SYSTEM | R.SET_POWER,
    writes: R.IDLE,
    farReads: R.CLOSES_GATE,
    starts: ['idle_callback'],
  },
  [Cause.BusCancel]: { reads: R.POWER | R.SYSTEM, writes: R.IDLE, adds: R.CLOSES_GATE },
  [Cause.WakeHeld]: { starts: ['wake_complete'] },
  [Cause.IoHeld]: { starts: ['io_complete'] },
  [Cause.IoCancelled]: { writes: R.IO },
  [Cause.PowerUp]: {
    reads: R.PNP | R.SYSTEM,
    writes: R.SET_POWER | R.POWER | R.IDLE,
    adds: R.IDLE_TIME | R.CLOSES_GATE,
    starts: ['power_complete'],
  },
  [Cause.PowerDown]: {
    reads: R.PNP | R.SYSTEM,
    writes: R.SET_POWER | R.POWER | R.WAKE | R.POWERS_DOWN,
    adds: R.IDLE_TIME,
    starts: ['power_complete'],
  },
  [Cause.PowerOff]: {
    reads: R.PNP | R.SYSTEM,
    writes: R.SET_POWER | R.POWER | R.IDLE | R.WAKE | R.POWERS_DOWN,
    adds: R.IDLE_TIME | R.CLOSES_GATE,
    starts: ['power_complete'],
  },
  [Cause.Sleep]: {
    reads: R.PNP | R.SET_POWER | R.POWER,
    writes: R.SYSTEM | R.ASLEEP | R.IDLE,
    adds: R.CLOSES_GATE,
    starts: ['sleep', 'resume'],
  },
  [Cause.FallingAsleep]: { reads: R.SET_POWER | R.IDLE, writes: R.ASLEEP },
  [Cause.AnySignal]: {},
  [Cause.StopOrStart]: {
    reads: R.SYSTEM,
    writes: R.PNP | R.POWER | R.IDLE,
    adds: R.IDLE_TIME | R.CLOSES_GATE,
    starts: ['stop', 'start'],
  },
  [Cause.Removal]: {
    reads: R.POWER | R.SYSTEM,
    writes: R.PNP | R.IDLE,
    adds: R.IDLE_TIME | R.CLOSES_GATE,
    starts: ['surprise_remove', 'remove'],
  },
  [Cause.Deletion]: { writes: R.EVERYTHING },
};

export const CAUSES = Object.keys(EFFECTS).map(Number) as Cause[];

/** By cause: that of the one step, without the routines that it starts. */
export const FOOTPRINTS = CAUSES.map(cause => new R.Footprint(EFFECTS[cause]));

/** What may let a callback go ahead that cannot yet. */
export const CALLBACK_GUARD = new R.Footprint({ reads: EFFECTS[Cause.Callback].reads, farReads: GATE });

export function causeOfSetPower(target: number | undefined): Cause {
  return target === 0 ? Cause.PowerUp : target === 1 || target === 2 ? Cause.PowerDown : Cause.PowerOff;
}

/** A signal is lost unless its leaf is out of D0; where that may be, it touches this much. */
export const SIGNAL_THAT_COUNTS = new R.Footprint({
  reads: R.POWER | R.PNP | R.SYSTEM | R.ASLEEP,
  writes: R.WAKE,
  farReads: R.POWER | R.PNP,
  farWrites: R.WAKE,
});

/** For each leaf at or below the step's node, or for every leaf if it has none. */
export const CAUSES_OF_STEP: Partial<Record<Step['kind'], number>> = {
  idle: bit(Cause.IdleEvent),
  activity: bit(Cause.Activity),
  signal: bit(Cause.Signal),
  data: bit(Cause.Data),
  fault: bit(Cause.Fault),
  as: bit(Cause.Scripted),
  elapse: bit(Cause.Elapse),
  sleep: bit(Cause.Sleep),
  resume: bit(Cause.Sleep),
  stop: bit(Cause.StopOrStart),
  start: bit(Cause.StopOrStart),
  remove: bit(Cause.Removal),
  unplug: bit(Cause.Unplug) | bit(Cause.Removal),
};

/** The completion routines that the leaf's pending IRPs will start, once something ends them. */
export function causesHeld({ idle, wake, io }: Leaf): number {
  return (idle ? bit(Cause.IdleHeld) : 0) | (wake ? bit(Cause.WakeHeld) : 0) | (io.length > 0 ? bit(Cause.IoHeld) : 0);
}

export function completionsBy({ writes }: R.Footprint): number {
  return (
    (writes & R.IDLE ? bit(Cause.IdleHeld) : 0) |
    (writes & R.WAKE ? bit(Cause.WakeHeld) : 0) |
    (writes & R.IO ? bit(Cause.IoHeld) : 0)
  );
}

/** What the requests that Windows has accepted will do to the leaf. */
export function causesOfRequests(state: State, leaf: Leaf): number {
  let causes = state.operation?.kind === 'sleep' ? bit(Cause.FallingAsleep) : 0;
  for (const operation of state.queued) causes |= causesOfQueued(operation, leaf);
  const { operation } = state;
  if (operation?.subject !== leaf.info.index) return causes;
  if (operation.kind === 'close_handles') return causes | bit(Cause.Removal);
  // While `on remove` runs, the deletion is counted with its return.
  return operation.kind === 'remove' && !isRunning(leaf, 'remove') ? causes | bit(Cause.Deletion) : causes;
}

function causesOfQueued({ kind, subject }: Operation, leaf: Leaf): number {
  if (kind === 'sleep' || kind === 'resume') return bit(Cause.Sleep);
  if (subject !== leaf.info.index) return 0;
  return bit(kind === 'stop' || kind === 'start' ? Cause.StopOrStart : Cause.Removal);
}
