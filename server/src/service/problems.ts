/** What there is to underline, from reading a file and from searching it. */
import type { Finding, ScenarioResult } from '../explorer/results';
import type { LoadResult } from '../language/load';
import { isBuiltIn, type Place, type RelatedPlace } from '../language/place';
import { keyOf } from './ranges';
import { RULE_LEVELS, type RuleLevel, type Settings } from './settings';

/** The argument of the commands that replay a finding. */
export interface Ordering {
  uri: string;
  scenario: string;
  schedule: string;
  rule: string;
}

export interface Problem {
  rule: string;
  severity: Exclude<RuleLevel, 'off'>;
  message: string;
  place: Place;
  related: RelatedPlace[];
  /** A `violates` names its rule. */
  isDocumented?: boolean;
  /** The text that was probably meant in place of `place`. */
  suggestion?: string;
  /** The rule that a `violates` names in vain. */
  unmet?: string;
  /** Where the search found it, and on which leaf. */
  ordering?: Ordering;
  device?: string;
}

/** How the search of a scenario ended: with a result, or with the cause of there being none. */
export type Outcome = ScenarioResult | { verdict: 'lost'; place: Place; cause: string };

/** Syntax, name, type and static problems. */
export function staticProblems({ diagnostics, program }: LoadResult): Problem[] {
  const documented = new Set<string>(program.scenarios.flatMap(({ violates }) => violates));
  return diagnostics.map(diagnostic => ({ related: [], ...diagnostic, isDocumented: documented.has(diagnostic.rule) }));
}

export function searchedProblems(outcome: Outcome): Problem[] {
  const at = { place: outcome.place, related: [] };
  if (outcome.verdict === 'lost')
    return [{ ...at, rule: 'search-failed', severity: 'warning', message: outcome.cause }];
  const problems = outcome.findings.map(finding => findingProblem(finding, outcome));
  if (outcome.cutShort) {
    problems.push({ ...at, rule: 'search-incomplete', severity: 'warning', message: outcome.cutShort.message });
  }
  for (const unmet of outcome.unmet) {
    const message = `No ordering breaks ${unmet}. If that bug is fixed, take the rule out of "violates".`;
    problems.push({ ...at, rule: 'violates-unmet', severity: 'error', message, unmet });
  }
  return problems;
}

function findingProblem(finding: Finding, scenario: ScenarioResult): Problem {
  const { rule, severity, message, device, schedule } = finding;
  // The user cannot mend a built-in driver, so the scenario that leads it astray is underlined.
  const isOurs = isBuiltIn(finding.place);
  const sides = (finding.race ?? []).map(({ place, message }, side) => ({
    place,
    message: `${side === 0 ? 'First in the race' : 'Second in the race'}: ${message}`,
  }));
  return {
    rule,
    severity,
    message,
    place: isOurs ? scenario.place : finding.place,
    related: [
      { place: scenario.place, message: `In the scenario "${scenario.name}"` },
      ...(isOurs ? [{ place: finding.place, message: 'In the built-in driver' }] : []),
      ...sides,
      ...finding.related,
    ],
    isDocumented: finding.expected,
    ordering: { uri: scenario.place.file, scenario: scenario.name, schedule, rule },
    device,
  };
}

/**
 * Gives each problem the severity that the user wants, and keeps one for each rule and place: the first of the gravest.
 * A static one takes on the ordering in which the search met it too.
 */
export function problemsToShow(problems: Iterable<Problem>, { rules }: Settings): Problem[] {
  const shown = new Map<string, Problem>();
  for (const found of problems) {
    const level = rules.get(found.rule) ?? found.severity;
    if (level === 'off') continue;
    const problem: Problem = { ...found, severity: found.isDocumented ? 'hint' : level };
    const key = `${problem.rule} ${problem.unmet} ${keyOf(problem.place)}`;
    const rival = shown.get(key);
    if (!rival || RULE_LEVELS.indexOf(problem.severity) < RULE_LEVELS.indexOf(rival.severity)) shown.set(key, problem);
    else if (!rival.ordering && problem.ordering) {
      const related = [...rival.related, problem.related[0]];
      shown.set(key, { ...rival, related, ordering: problem.ordering, device: problem.device });
    }
  }
  return [...shown.values()];
}
