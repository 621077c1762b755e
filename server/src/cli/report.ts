/** What a command found, as plain data for the formats to print. */
import { isExpected, preventsRunning } from '../engine';
import type { Finding, ScenarioResult } from '../explorer/results';
import type { Diagnostic } from '../language/diagnostic';
import type { LoadResult } from '../language/load';
import type { Severity } from '../language/rule-ids';
import type { Trace } from '../trace/events';
import { EXIT, type ExitStatus, worstStatus } from './exit-status';

export interface FileReport {
  /** As the user wrote it. */
  path: string;
  diagnostics: ReportedDiagnostic[];
  scenarios: ScenarioReport[];
}

export interface ReportedDiagnostic extends Diagnostic {
  /** A `violates` in the file names its rule. */
  expected: boolean;
}

export interface ScenarioReport extends Omit<ScenarioResult, 'findings'> {
  findings: ReportedFinding[];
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
  scenarios: ScenarioReport[],
): FileReport {
  const marked = diagnostics.map(diagnostic => ({ ...diagnostic, expected: isExpected(program, diagnostic) }));
  return { path, diagnostics: marked, scenarios };
}

/** Those that no scenario's finding tells already, with an ordering to go with it. */
export function untoldDiagnostics({ diagnostics, scenarios }: FileReport): ReportedDiagnostic[] {
  const keyOf = ({ rule, place }: Diagnostic): string => `${rule} ${place.line}:${place.column} ${place.file}`;
  const told = new Set(scenarios.flatMap(({ findings }) => findings.map(keyOf)));
  return diagnostics.filter(diagnostic => !told.has(keyOf(diagnostic)));
}

export function isFailure({ severity, expected }: { severity: Severity; expected: boolean }, strict = false): boolean {
  return !expected && (strict || severity === 'error');
}

const VERDICT_STATUS = { pass: EXIT.passed, fail: EXIT.failed, incomplete: EXIT.incomplete };

export function statusOf({ diagnostics, scenarios }: FileReport, strict = false): ExitStatus {
  if (diagnostics.some(preventsRunning)) return EXIT.notUnderstood;
  if (diagnostics.some(diagnostic => isFailure(diagnostic, strict))) return EXIT.failed;
  return worstStatus(scenarios.map(({ verdict }) => VERDICT_STATUS[verdict]));
}
