/** What an actor's next step touches, in the state at hand. */
import type { Leaf, State, Thread } from '../../simulator/state';
import { PENDING } from '../../simulator/status';
import type { Actor } from './actors';
import { CALLBACK_GUARD, Cause, FOOTPRINTS, SIGNAL_THAT_COUNTS, causeOfSetPower } from './causes';
import { Footprint, IO } from './footprint';
import type { CodeAnalysis, Futures } from './futures';
import { QUIET_RETURN } from './statement-effects';

/** A step on one leaf, or what keeps an actor there from taking one. */
export interface Subject {
  leaf: Leaf;
  footprint: Footprint;
  /** What the leaf's other threads can do meanwhile. */
  others: Futures;
}

const ONE_LEAF_STEPS: Record<string, Cause | undefined> = {
  idle: Cause.IdleEvent,
  activity: Cause.Activity,
  as: Cause.Scripted,
  data: Cause.Data,
  signal: Cause.Signal,
};
const AWAITS_IO = new Footprint({ reads: IO });

/** Absent for a step that has to be tried in every order. */
export function subjectOf(
  state: State,
  actor: Actor,
  analyses: CodeAnalysis[],
  countsMatter: boolean,
): Subject | undefined {
  const { kind, thread, isReady } = actor;
  const leaf = actor.leaf ?? leafOfCursor(state, actor.index);
  if (!leaf) return undefined;
  const analysis = analyses[leaf.info.index];
  if (thread) {
    const { footprint, counts, maySpin, others } = analysis.stepAt(thread.at);
    if (isReady && (maySpin || (counts && countsMatter))) return undefined;
    return { leaf, footprint: narrowerFootprint(leaf, thread) ?? footprint, others };
  }
  if (isReady && countsMatter) return undefined;
  // A thread that waits for the bus's step stands still as long as that does.
  const waiter =
    kind === 'set-power'
      ? leaf.powerQueue[0].waiter
      : kind === 'cancelled-io'
        ? leaf.threads.find(waitsForIo)
        : undefined;
  const others = waiter ? analysis.stepAt(waiter.at).others : analysis.unhindered;
  if (kind === 'callback' && !isReady) return { leaf, footprint: CALLBACK_GUARD, others };
  const cause = causeOf(state, actor, leaf);
  if (cause !== Cause.Signal || leaf.power === 0) return { leaf, footprint: FOOTPRINTS[cause], others };
  return state.system === 0 ? { leaf, footprint: SIGNAL_THAT_COUNTS, others } : undefined;
}

/** Absent unless the cursor stands at a step that concerns one leaf and not Windows. */
export function leafOfCursor(state: State, index: number): Leaf | undefined {
  const { kind, step } = state.cursors[index].cue;
  return kind === 'act' && ONE_LEAF_STEPS[step!.kind] !== undefined && 'node' in step!
    ? state.leafAt(step.node)
    : undefined;
}

function narrowerFootprint(leaf: Leaf, { at, awaiting }: Thread): Footprint | undefined {
  if (awaiting) return AWAITS_IO;
  const callbackReturns = at.action.kind === 'end' && at.routine === 'idle_callback';
  return callbackReturns && leaf.power === 2 && leaf.idleDue === PENDING ? QUIET_RETURN : undefined;
}

function causeOf(state: State, { kind, index }: Actor, leaf: Leaf): Cause {
  if (kind === 'cue') return ONE_LEAF_STEPS[state.cursors[index].cue.step!.kind]!;
  if (kind === 'set-power') return causeOfSetPower(leaf.powerQueue[0].target);
  return kind === 'callback' ? Cause.Callback : kind === 'bus-cancel' ? Cause.BusCancel : Cause.IoCancelled;
}

function waitsForIo({ at: { action } }: Thread): boolean {
  return action.kind === 'wait-irp' && action.irp === 'io';
}
