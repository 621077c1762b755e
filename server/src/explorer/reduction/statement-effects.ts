/** What each instruction touches. This has to cover all that the simulator reads and writes for it. */
import type { Expression } from '../../language/program';
import { COMPLETION_EVENTS } from '../../language/vocabulary';
import { expressionOf, operandsOf, type Instruction } from '../../simulator/instructions';
import type { Generation } from '../../simulator/tree';
import { Cause, bit, causeOfSetPower } from './causes';
import * as R from './footprint';
import { asksSuspended } from './reads';

export interface Effect {
  footprint: R.Footprint;
  /** What it may set off. */
  causes: number;
  /** It may change how many routines or IRPs are in flight. */
  counts: boolean;
}

type Touches = R.Touches & { causes?: number };

const COMPLETION_ROUTINES = new Set<string>(Object.values(COMPLETION_EVENTS));
const COUNTED = /^(send-.*|cancel|cancel-on-node|work|end)$/;
const VARIABLE_BITS = 27;
const LOCK_BITS = 4;

/** The return of an idle callback that has reached D2 and was not cancelled: it ends no idle IRP. */
export const QUIET_RETURN = new R.Footprint({
  reads: R.ALIVE | R.SET_POWER | R.PNP | R.POWER | R.SYSTEM,
  writes: R.IDLE,
});

export function effectOf(at: Instruction, generation: Generation, lockNames: string[]): Effect {
  const { causes = 0, ...touches } = touchesOf(at, generation, lockNames);
  const footprint = new R.Footprint(touches);
  footprint.reads |= R.ALIVE;
  for (const value of operandsOf(expressionOf(at.action))) addRead(footprint, value);
  // Whether it blocks decides where an indivisible step ends, so it depends on whoever it waits for.
  if (at.atomic && at.mayBlock) footprint.writes |= R.EVERYTHING;
  return { footprint, causes, counts: COUNTED.test(at.action.kind) };
}

function touchesOf(at: Instruction, generation: Generation, lockNames: string[]): Touches {
  const { action } = at;
  switch (action.kind) {
    case 'send-idle':
      return { reads: R.POWER | R.PNP | R.SYSTEM, writes: R.IDLE, causes: bit(Cause.IdleHeld) | bit(Cause.Callback) };
    case 'send-wait-wake':
      return { reads: R.POWER | R.SET_POWER | R.PNP, writes: R.WAKE, causes: bit(Cause.WakeHeld) };
    case 'send-set-power': {
      const cause = causeOfSetPower(action.deviceState.kind === 'constant' ? action.deviceState.value : undefined);
      const reads = cause === Cause.PowerUp ? 0 : R.IO | R.SYSTEM | R.PNP | R.WAKE;
      return { reads, writes: R.SET_POWER, causes: bit(cause) };
    }
    case 'send-io':
      return { reads: R.POWER | R.SET_POWER | R.PNP, writes: R.IO, causes: bit(Cause.IoHeld) };
    case 'cancel':
    case 'cancel-on-node': {
      const reads =
        (action.irp === 'idle' ? R.POWER | R.SYSTEM : 0) | ('raw' in action && action.raw ? R.COMPLETIONS : 0);
      const adds = action.irp === 'idle' ? R.CLOSES_GATE : 0;
      return {
        reads,
        adds,
        writes: R.RESOURCE_OF[action.irp],
        causes: action.irp === 'io' ? bit(Cause.IoCancelled) : 0,
      };
    }
    case 'cancel-timer':
    case 'start-timer':
      return { writes: R.TIMERS };
    case 'wait-irp':
      return { reads: R.RESOURCE_OF[action.irp] };
    case 'wait-timer':
      return { reads: R.TIMERS };
    case 'wait-work':
      return { reads: R.WORK_ITEMS };
    case 'lock':
      if (!lockNames.includes(action.name)) lockNames.push(action.name);
      return { namedWrites: 1 << (VARIABLE_BITS + (lockNames.indexOf(action.name) % LOCK_BITS)) };
    case 'work':
      return { adds: R.WORK_ITEMS };
    case 'assign':
      return { adds: R.VARIABLES, namedWrites: 1 << (action.variable % VARIABLE_BITS) };
    case 'end':
      return touchesOfReturn(at, generation);
    default:
      return {};
  }
}

/** Whatever waits for a return cannot come before it, and so needs no mention. */
function touchesOfReturn({ routine }: Instruction, generation: Generation): Touches {
  if (routine === 'stop') return { reads: R.WAKE };
  if (routine === 'remove') return { reads: R.WAKE, causes: bit(Cause.Deletion) };
  if (routine !== 'idle_callback') return COMPLETION_ROUTINES.has(routine) ? { adds: R.COMPLETIONS } : {};
  const own = { reads: QUIET_RETURN.reads, writes: R.IDLE, adds: R.CLOSES_GATE };
  return generation === 'xp' ? { ...own, farReads: R.POWER, farWrites: R.IDLE | R.CLOSES_GATE } : own;
}

function addRead(footprint: R.Footprint, value: Expression): void {
  const resources = resourcesOf(value);
  const namesNode = 'node' in value && value.node !== undefined;
  footprint.reads |= value.kind === 'variable' && !namesNode ? 0 : resources;
  if (value.kind === 'variable') footprint.namedReads |= 1 << (value.variable % VARIABLE_BITS);
  if (namesNode || asksSuspended(value)) footprint.farReads |= resources;
}

function resourcesOf(value: Expression): number {
  switch (value.kind) {
    case 'variable':
      return R.VARIABLES;
    case 'system':
      return R.SYSTEM;
    case 'pending-irp':
    case 'last':
      return R.RESOURCE_OF[value.irp];
    case 'pending-timer':
      return R.TIMERS;
    case 'property':
      if (value.property === 'suspended') return R.POWER | R.PNP | R.IDLE | R.ASLEEP;
      return value.property === 'state' ? R.POWER : value.property === 'wake_count' ? R.WAKE : 0;
    default:
      return 0;
  }
}
