import { type Diagnostic, DiagnosticSeverity, type Range } from 'vscode-languageserver';
import type { Place } from '../language/place';
import type { Problem } from './problems';

const SEVERITIES: Record<Problem['severity'], DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toRange({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

/** One file's diagnostics. Many scenarios can break one rule on one statement: the first of the gravest is shown. */
export function toDiagnostics(problems: Problem[]): Diagnostic[] {
  const shown = new Map<string, Problem>();
  for (const problem of problems) {
    const key = `${problem.rule} ${problem.place.line}:${problem.place.column}`;
    const rival = shown.get(key);
    if (!rival || SEVERITIES[problem.severity] < SEVERITIES[rival.severity]) shown.set(key, problem);
  }
  return [...shown.values()].map(toDiagnostic);
}

function toDiagnostic({ rule, severity, message, place, related }: Problem): Diagnostic {
  return {
    source: 'usbpower',
    code: rule,
    severity: SEVERITIES[severity],
    message,
    range: toRange(place),
    relatedInformation: related.map(other => ({
      message: other.message,
      location: { uri: other.place.file, range: toRange(other.place) },
    })),
  };
}
