import { keyOf } from '../../simulator/breach';
import { SETTLE, type Choice } from '../../simulator/step';
import { describeChoice, type ChoiceDescription } from '../describe-choice';
import { MOST_EVENTS } from '../run';
import type { Stage } from '../stage';
import { Walk } from '../walk';
import { isSameMove, moveOf, type Move, type Ordering } from './moves';

export interface Taken {
  move: Move;
  /** A thread, a leaf's bus, or the scenario. */
  actor: unknown;
  description?: ChoiceDescription;
}

/** An ordering that shows the finding. */
export interface Replay {
  windows: Taken[][];
  /** How many steps of the last window lead to the finding. */
  shownAfter: number;
  /** Steps, with each change of actor counted as several. */
  cost: number;
  /** The walk as the finding left it, or `toSettling`. */
  walk: Walk;
}

export interface ReplayOptions {
  /** A move waits until the plain run would take a step of the scenario. */
  patient?: boolean;
  /** Goes on past the finding until the machine settles, and describes each step. */
  toSettling?: boolean;
}

const SWITCH_COST = 3;

export function isKeyOf(wanted: string, key: string): boolean {
  return key === wanted || (wanted === 'livelock' && key.startsWith(wanted));
}

/** Tries orderings for one finding. It takes the first listed move that can be taken, and else what the plain run takes. */
export class Replayer {
  /** Over all replays. */
  steps = 0;

  constructor(
    private readonly stage: Stage,
    private readonly key: string,
  ) {}

  replay(ordering: Ordering, { patient, toSettling }: ReplayOptions = {}): Replay | undefined {
    const walk = new Walk(this.stage);
    const windows: Taken[][] = [[]];
    let isShown = false;
    let shownAfter = 0;
    let cost = 0;
    let waiting = [...(ordering[0] ?? [])];
    walk.machine.onBreach = breach => (isShown ||= isKeyOf(this.key, keyOf(breach)));
    while (walk.steps < MOST_EVENTS && (!isShown || toSettling)) {
      const index = pick(walk, waiting, patient);
      if (index < 0) break;
      const choice = walk.choices()[index];
      const taken = windows.at(-1)!;
      if (choice !== SETTLE) {
        const actor = actorOf(walk, choice);
        cost += 1 + (actor === taken.at(-1)?.actor ? 0 : SWITCH_COST);
        const description = toSettling ? describeChoice(walk.state, choice) : undefined;
        taken.push({ move: moveOf(walk.state, choice), actor, description });
      } else if (isShown) break;
      if (!isShown) shownAfter = taken.length;
      walk.take(index);
      if (choice !== SETTLE) continue;
      if (isShown) break;
      waiting = [...(ordering[windows.push([]) - 1] ?? [])];
    }
    this.steps += walk.steps + this.stage.tree.leaves.length;
    return isShown ? { windows, shownAfter, cost, walk } : undefined;
  }
}

export function movesOf(windows: readonly (readonly Taken[])[]): Move[][] {
  return windows.map(window => window.map(taken => taken.move));
}

function pick(walk: Walk, waiting: Move[], patient = false): number {
  const choices = walk.choices();
  if (waiting.length > 0 && (!patient || choices[0]?.kind === 'cue')) {
    const moves = choices.map(choice => moveOf(walk.state, choice));
    for (let at = 0; at < waiting.length; at++) {
      const index = moves.findIndex(move => isSameMove(move, waiting[at]));
      if (index < 0) continue;
      waiting.splice(at, 1);
      return index;
    }
  }
  const index = walk.nextChoice();
  const choice = choices[index];
  const cue = choice?.kind === 'cue' ? walk.state.cursors[choice.index].cue : undefined;
  // An `any` takes no step that was not asked for.
  return cue?.kind === 'choose' && cue.step!.kind === 'any' ? index - choice.branch + cue.branches.length - 1 : index;
}

function actorOf({ state }: Walk, { kind, leaf, index }: Choice): unknown {
  if (kind === 'cue') return state.cursors[index];
  return kind === 'thread' ? state.leaves[leaf].threads[index] : `${kind} ${leaf}`;
}
