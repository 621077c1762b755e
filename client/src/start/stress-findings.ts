import type { Finding, ScenarioResult } from '../../../server/src/explorer/results';
import { STRESS_SCHEME } from '../../../server/src/language/stress-files';

/** What the check of one set-up gave. */
export interface SetUpResult {
  uri: string;
  description: string;
  results: ScenarioResult[];
}

/** A finding with the first ordering that showed it, and all the set-ups in which it shows. */
export interface StressFinding extends Finding {
  uri: string;
  scenario: string;
  setUps: Set<string>;
}

export function distinctFindings(checked: SetUpResult[]): StressFinding[] {
  const distinct = new Map<string, StressFinding>();
  for (const { uri, description, results } of checked) {
    for (const { name, findings } of results) {
      for (const finding of findings) {
        const { file, line, column } = finding.place;
        const key = file.startsWith(STRESS_SCHEME) ? finding.rule : `${finding.rule} ${line}:${column} ${file}`;
        if (!distinct.has(key)) distinct.set(key, { ...finding, uri, scenario: name, setUps: new Set() });
        distinct.get(key)!.setUps.add(description);
      }
    }
  }
  return [...distinct.values()];
}

/** A search that was cut short is never a pass. */
export function stressSummary(driver: string, checked: SetUpResult[]): { text: string; isClean: boolean } {
  const count = (test: (result: ScenarioResult) => boolean): number =>
    checked.filter(({ results }) => results.some(test)).length;
  const rules = [...new Set(distinctFindings(checked).map(({ rule }) => rule))];
  const broken = count(({ findings }) => findings.length > 0);
  const cutShort = count(result => result.cutShort !== undefined);
  const of = `of ${checked.length} set-ups`;
  const parts = [
    ...(broken > 0 ? [`${driver} breaks ${rules.join(', ')} in ${broken} ${of}.`] : []),
    ...(cutShort > 0 ? [`The search was cut short in ${cutShort} ${of}, so ${driver} has not passed.`] : []),
  ];
  const passed = `${driver} passes all ${checked.length} set-ups, in every ordering.`;
  return { text: parts.join(' ') || passed, isClean: parts.length === 0 };
}
