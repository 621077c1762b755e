import type { Program, Scenario } from '../language/program';
import { MOST_EVENTS } from './run';
import { readSchedule, type Departures } from './schedule';
import { stageOf, type Stage } from './stage';
import { Walk } from './walk';

/** Over all the runs that it tries. */
const MOST_STEPS = 1_000_000;

interface Outcome {
  walk: Walk;
  /** For each step up to the first finding: the choice taken, and how many there were. */
  steps: { taken: number; offered: number }[];
  passes: boolean;
}

/**
 * The schedule of an ordering that breaks no rule and follows this one for as long as it can: it takes one other
 * choice, as late as possible, and the plain order from there. Absent if this one passes, or no such ordering does.
 */
export function nearestPassing(program: Program, scenario: Scenario, schedule?: string): string | undefined {
  const stage = stageOf(program, scenario);
  const departures: Departures = schedule === undefined ? new Map() : readSchedule(program, scenario, schedule);
  const failing = tryOut(stage, departures);
  if (failing.passes) return undefined;
  let spent = 0;
  for (let at = failing.steps.length - 1; at >= 0 && spent < MOST_STEPS; at--) {
    const { taken, offered } = failing.steps[at];
    for (let other = 0; other < offered && spent < MOST_STEPS; other++) {
      if (other === taken) continue;
      const shared = failing.steps.slice(0, at).map((step, index): [number, number] => [index, step.taken]);
      const { walk, passes } = tryOut(stage, new Map([...shared, [at, other]]));
      if (passes) return walk.token();
      spent += walk.steps;
    }
  }
  return undefined;
}

function tryOut(stage: Stage, departures: Departures): Outcome {
  const walk = new Walk(stage, departures);
  const outcome: Outcome = { walk, steps: [], passes: true };
  walk.machine.onBreach = () => (outcome.passes = false);
  for (let taken = walk.nextChoice(); taken >= 0 && outcome.passes; taken = walk.nextChoice()) {
    outcome.steps.push({ taken, offered: walk.choices().length });
    walk.take(taken);
    if (walk.steps >= MOST_EVENTS) outcome.passes = false;
  }
  return outcome;
}
