/** What a command found, as plain data for the formats to print. */
import { resolve } from 'node:path';
import { isFailure } from '../language/severity';
import { isExpected, preventsRunning } from '../engine';
import type { Finding, ScenarioResult } from '../explorer/results';
import type { Diagnostic } from '../language/diagnostic';
import type { LoadResult } from '../language/load';
import { startOfFile } from '../language/place';
import type { Trace } from '../trace/events';
import { EXIT, type ExitStatus, worstStatus } from './exit-status';

export interface FileReport {
  /** As the user wrote it. */
  path: string;
  diagnostics: ReportedDiagnostic[];
  scenarios: ScenarioReport[];
  /** Of all its scenarios, whether they were checked or not. */
  titles: string[];
  /** The texts that its places point into, by file. */
  sources: ReadonlyMap<string, string>;
  /** Its check never came to an end; its one diagnostic says why. */
  isUnchecked?: true;
}

export interface ReportedDiagnostic extends Diagnostic {
  /** A `violates` in the file names its rule. */
  expected: boolean;
}

export interface ScenarioReport extends Omit<ScenarioResult, 'findings'> {
  findings: ReportedFinding[];
  /** From `check`. */
  seconds?: number;
  /** From `run`. */
  trace?: Trace;
}

export interface ReportedFinding extends Omit<Finding, 'ordering'> {
  /** Only a search can tell. */
  ordering?: Finding['ordering'];
  /** From `check --trace`. */
  trace?: Trace;
}

export function fileReport(
  path: string,
  { program, diagnostics }: LoadResult,
  sources: ReadonlyMap<string, string>,
  scenarios: ScenarioReport[],
): FileReport {
  const marked = diagnostics.map(diagnostic => ({ ...diagnostic, expected: isExpected(program, diagnostic) }));
  return { path, diagnostics: marked, scenarios, titles: program.scenarios.map(({ title }) => title), sources };
}

export function uncheckedReport(path: string, cause: string): FileReport {
  const message = `The file was not checked: ${cause}.`;
  const place = startOfFile(resolve(path));
  const diagnostic: ReportedDiagnostic = { rule: 'not-checked', severity: 'error', message, place, expected: false };
  return { path, diagnostics: [diagnostic], scenarios: [], titles: [], sources: new Map(), isUnchecked: true };
}

/** What keeps a scenario from passing, apart from its findings. */
export function shortfallsOf({ place, unmet, cutShort }: ScenarioReport): ReportedDiagnostic[] {
  if (cutShort) return [{ rule: 'incomplete', severity: 'warning', message: cutShort.message, place, expected: false }];
  return unmet.map(rule => {
    const message = `No ordering breaks ${rule}. Take it out of 'violates'.`;
    return { rule: 'violates', severity: 'error', message, place, expected: false };
  });
}

/** Those that no scenario's finding tells already, with an ordering to go with it. */
export function untoldDiagnostics({ diagnostics, scenarios }: FileReport): ReportedDiagnostic[] {
  const keyOf = ({ rule, place }: Diagnostic): string => `${rule} ${place.line}:${place.column} ${place.file}`;
  const told = new Set(scenarios.flatMap(({ findings }) => findings.map(keyOf)));
  return diagnostics.filter(diagnostic => !told.has(keyOf(diagnostic)));
}

const VERDICT_STATUS = { pass: EXIT.passed, fail: EXIT.failed, incomplete: EXIT.incomplete };

export function statusOf({ diagnostics, scenarios, isUnchecked }: FileReport, strict = false): ExitStatus {
  if (isUnchecked) return EXIT.incomplete;
  if (diagnostics.some(preventsRunning)) return EXIT.notUnderstood;
  if (diagnostics.some(diagnostic => isFailure(diagnostic, strict))) return EXIT.failed;
  return worstStatus(scenarios.map(({ verdict }) => VERDICT_STATUS[verdict]));
}
