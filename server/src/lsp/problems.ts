import { isExpected } from '../engine';
import type { Finding, ScenarioResult } from '../explorer/results';
import type { LoadResult } from '../language/load';
import { isBuiltIn, type Place, type RelatedPlace } from '../language/place';

/** Something to underline, from reading a file or from searching it. */
export interface Problem {
  rule: string;
  severity: 'error' | 'warning' | 'information' | 'hint';
  message: string;
  place: Place;
  related: RelatedPlace[];
}

/** Syntax, name, type and static problems. A rule that some scenario's `violates` documents is only a hint. */
export function staticProblems({ diagnostics, program }: LoadResult): Problem[] {
  return diagnostics.map(({ rule, severity, message, place, related = [] }) => ({
    rule,
    severity: isExpected(program, { rule }) ? 'hint' : severity,
    message,
    place,
    related,
  }));
}

export function searchedProblems(result: ScenarioResult): Problem[] {
  const { place, cutShort } = result;
  const problems = result.findings.map(finding => findingProblem(finding, result));
  if (cutShort) return [...problems, unfinishedSearch(place, cutShort.message)];
  const unmet = result.unmet.map((rule): Problem => {
    const message = `No ordering breaks ${rule}. If that bug is fixed, take the rule out of "violates".`;
    return { rule: 'violates-unmet', severity: 'error', message, place, related: [] };
  });
  return [...problems, ...unmet];
}

export function unfinishedSearch(place: Place, message: string): Problem {
  return { rule: 'search-incomplete', severity: 'information', message, place, related: [] };
}

function findingProblem(finding: Finding, scenario: ScenarioResult): Problem {
  const origin = { place: scenario.place, message: `In the scenario "${scenario.name}"` };
  return {
    rule: finding.rule,
    severity: finding.expected ? 'hint' : finding.severity,
    message: finding.message,
    // The user cannot mend a built-in driver, so the scenario that leads it astray is underlined.
    place: isBuiltIn(finding.place) ? scenario.place : finding.place,
    related: [origin, ...(finding.race ?? []), ...finding.related],
  };
}
