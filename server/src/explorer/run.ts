import type { Program, Scenario } from '../language/program';
import type { Trace } from '../trace/events';
import { Execution } from './execution';

/** A longer run is cut short. */
export const MOST_EVENTS = 250_000;

/** One ordering: the plain one, or the one that a schedule names. Throws a `ScheduleError` if that does not fit. */
export function runScenario(program: Program, scenario: Scenario, options: { schedule?: string } = {}): Trace {
  return runToEnd(new Execution(program, scenario, options));
}

export function runToEnd(execution: Execution): Trace {
  const { trace } = execution;
  let index = execution.nextChoice();
  for (; index >= 0 && trace.events.length < MOST_EVENTS; index = execution.nextChoice()) execution.take(index);
  trace.outcome = execution.state.ended ?? (index < 0 ? 'finished' : 'cut-short');
  trace.schedule = execution.token();
  return trace;
}
