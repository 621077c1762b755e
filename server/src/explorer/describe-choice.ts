import type { Place } from '../language/place';
import { routineName } from '../simulator/blocking';
import { userPlaceOf } from '../simulator/breach';
import { currentRequest } from '../simulator/operations';
import { isStopping } from '../simulator/scenario-steps';
import type { Leaf, State } from '../simulator/state';
import type { Choice } from '../simulator/step';

export interface ChoiceDescription {
  /** Absent where Windows acts on no line's behalf. */
  place?: Place;
  text: string;
}

/** A step that could be taken next, in words, with the line that stands for it. */
export function describeChoice(state: State, choice: Choice): ChoiceDescription {
  if (choice.kind === 'cue') return describeCue(state, choice);
  if (choice.kind !== 'operation') return describeLeafChoice(state.leaves[choice.leaf], choice);
  const { kind, subject } = currentRequest(state)!;
  if (kind === 'sleep' || kind === 'resume') {
    return { text: `the system ${state.operation ? 'finishes' : 'begins'} its ${kind}` };
  }
  const { name, place } = state.leaves[subject].info;
  if (kind === 'remove') return { place, text: `Windows deletes ${name}'s device object` };
  const request = kind === 'close_handles' ? 'removal' : kind === 'surprise_remove' ? 'surprise removal' : kind;
  return { place, text: `Windows goes on with ${name}'s ${request}` };
}

function describeCue(state: State, { index, branch }: Choice): ChoiceDescription {
  const { cue } = state.cursors[index];
  if (cue.kind === 'settle') return { place: cue.place, text: 'the machine settles' };
  if (isStopping(cue, branch)) return { place: cue.place, text: 'the scenario takes no more of these steps' };
  const { step, place } = (cue.kind === 'choose' && cue.branches[branch]) || cue;
  return { place, text: `the step "${(step ?? cue.step!).text}"` };
}

function describeLeafChoice(leaf: Leaf, { kind, index }: Choice): ChoiceDescription {
  const { name, code } = leaf.info;
  if (kind === 'thread') {
    const thread = leaf.threads[index];
    const { at } = thread;
    const routine = routineName(thread);
    return {
      place: userPlaceOf(at),
      text: at.action.kind === 'end' ? `the return of ${routine}` : `"${at.text}" in ${routine}`,
    };
  }
  if (kind === 'callback') {
    return { place: code.handlers.idle_callback.first.frame.place, text: `the bus's decision to call ${name} back` };
  }
  const { origin, target } =
    (kind === 'set-power' ? leaf.powerQueue[0] : kind === 'bus-cancel' ? leaf.idle : leaf.io[index]) ?? {};
  const place = origin && userPlaceOf(origin);
  if (kind === 'set-power') return { place, text: `the bus's handling of ${name}'s D${target} request` };
  if (kind === 'bus-cancel') return { place, text: `the bus's cancelling of ${name}'s idle IRP` };
  return { place, text: `the completion of ${name}'s cancelled I/O` };
}
