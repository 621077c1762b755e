import { foldCase } from '../language/names';
import type { Scenario } from '../language/program';
import { closestName } from '../language/suggest';
import { UsageError } from './exit-status';

const MOST_LISTED = 20;

/** All of them without a title. Letter case tells two titles apart only where nothing else does. */
export function scenariosTitled(scenarios: Scenario[], title: string | undefined): Scenario[] {
  if (title === undefined) return scenarios;
  const exact = scenarios.filter(scenario => scenario.title === title);
  return exact.length > 0 ? exact : scenarios.filter(scenario => foldCase(scenario.title) === foldCase(title));
}

export function unknownScenario(title: string, titles: string[]): UsageError {
  const problem = `there is no scenario "${title}".`;
  const meant = closestName(title, titles);
  if (meant) return new UsageError(`${problem} Did you mean "${meant}"?`);
  if (titles.length === 0) return new UsageError(`${problem} There are none at all.`);
  const listed = titles.slice(0, MOST_LISTED).map(each => `\n  "${each}"`);
  const rest = titles.length > MOST_LISTED ? `\n  and ${titles.length - MOST_LISTED} more` : '';
  return new UsageError(`${problem} There are:${listed.join('')}${rest}`);
}
