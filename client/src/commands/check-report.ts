import * as vscode from 'vscode';
import type { Finding, ScenarioResult } from '../../../server/src/explorer/results';
import type { Place } from '../../../server/src/language/place';

const VERDICTS = { pass: 'passed', fail: 'failed', incomplete: 'incomplete' } as const;

export function checkReport(results: ScenarioResult[]): string {
  return [...results.flatMap(scenarioLines), '', checkSummary(results), ''].join('\n');
}

/** "Scenarios: 2 passed, 1 failed." */
export function checkSummary(results: ScenarioResult[]): string {
  const counts = Object.entries(VERDICTS).flatMap(([verdict, word]) => {
    const count = results.filter(result => result.verdict === verdict).length;
    return count > 0 ? [`${count} ${word}`] : [];
  });
  return `Scenarios: ${counts.join(', ')}.`;
}

export function unmetMessage(rule: string): string {
  return `No ordering breaks ${rule}, which "violates" names.`;
}

export function scenarioLines({ name, verdict, states, findings, unmet, cutShort }: ScenarioResult): string[] {
  const details = [...findings.flatMap(findingLines), ...(cutShort ? [cutShort.message] : unmet.map(unmetMessage))];
  const heading = `${VERDICTS[verdict]}: "${name}" (states: ${states.toLocaleString('en')})`;
  return [heading, ...details.map(line => `  ${line}`)];
}

function findingLines({ place, expected, severity, rule, message, race, related, schedule }: Finding): string[] {
  return [
    `${where(place)}: ${expected ? 'documented' : severity} ${rule}: ${message}`,
    ...[...(race ?? []), ...related].map(other => `  ${where(other.place)}: ${other.message}`),
    `  schedule: ${schedule}`,
  ];
}

/** In the form that the output panel turns into a link. */
function where({ file, line, column }: Place): string {
  const uri = vscode.Uri.parse(file);
  return `${uri.scheme === 'file' ? uri.fsPath : uri.toString(true)}:${line}:${column}`;
}
