/** Findings as a compiler prints them, each under the verdict of its scenario. */
import type { Place, RelatedPlace } from '../../language/place';
import type { WindowsVersion } from '../../language/vocabulary';
import { traceToText } from '../../trace/text';
import { EXIT, type ExitStatus } from '../exit-status';
import { type DiskFiles, displayPath } from '../files';
import { replayCommand } from '../replay-command';
import {
  type FileReport,
  type ReportedDiagnostic,
  type ReportedFinding,
  type ScenarioReport,
  untoldDiagnostics,
} from '../report';
import { count, indent, type Paint, printable } from '../terminal';
import { excerpt } from './excerpt';

export interface TextContext {
  files: DiskFiles;
  paint: Paint;
  /** From `--windows`, which a replay needs too. */
  windows?: WindowsVersion;
}

const LABEL_COLOURS = { error: 'red', warning: 'yellow', expected: 'cyan' } as const;
const VERDICT_COLOURS = { pass: 'green', fail: 'red', incomplete: 'yellow' } as const;

const ORDERINGS = {
  plain: 'It shows in the plain run.',
  choice: 'It shows with another alternative of a "choose" or an "any".',
  race: 'It shows only in a race.',
};

export function fileToText(report: FileReport, context: TextContext): string {
  const diagnostics = diagnosticsToText(untoldDiagnostics(report), context);
  if (report.scenarios.length === 0) return diagnostics;
  const scenarios = report.scenarios.map(scenario => scenarioToText(scenario, report.path, context));
  return `${diagnostics}${context.paint('bold', report.path)}\n${scenarios.join('').trimEnd()}\n\n`;
}

export function diagnosticsToText(diagnostics: ReportedDiagnostic[], context: TextContext): string {
  return diagnostics.map(diagnostic => `${problemToText(diagnostic, context)}\n`).join('');
}

export function summaryToText(reports: FileReport[], status: ExitStatus, paint: Paint): string {
  const scenarios = reports.flatMap(report => report.scenarios);
  const problems = reports
    .flatMap(report => [...untoldDiagnostics(report), ...report.scenarios.flatMap(({ findings }) => findings)])
    .map(labelOf);
  const verdicts = scenarios.map(({ verdict }) => verdict);
  const tally = <T>(items: T[], item: T): number => items.filter(each => each === item).length;
  const parts = [
    `${tally(verdicts, 'pass')} passed`,
    `${tally(verdicts, 'fail')} failed`,
    `${tally(verdicts, 'incomplete')} incomplete`,
    count(tally(problems, 'error'), 'error'),
    count(tally(problems, 'warning'), 'warning'),
    count(tally(problems, 'expected'), 'expected finding'),
  ].filter(part => !part.startsWith('0 '));
  const subject = `${count(scenarios.length, 'scenario')} in ${count(reports.length, 'file')}`;
  const colour = status === EXIT.passed ? 'green' : status === EXIT.incomplete ? 'yellow' : 'red';
  return `${paint(colour, `${subject}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}.`)}\n`;
}

function scenarioToText(scenario: ScenarioReport, path: string, context: TextContext): string {
  const { name, place, verdict, states, findings, unmet, cutShort } = scenario;
  const { paint } = context;
  const heading = `  ${paint(VERDICT_COLOURS[verdict], verdict)}  ${printable(name)} ${paint('dim', `(${count(states, 'state')})`)}\n`;
  const details = findings.map(finding => findingToText(finding, path, context));
  const tell = (severity: 'error' | 'warning', rule: string, message: string): void => {
    details.push(problemToText({ rule, severity, message, place, expected: false }, context));
  };
  if (cutShort) tell('warning', 'incomplete', cutShort.message);
  else for (const rule of unmet) tell('error', 'violates', `No ordering breaks ${rule}. Take it out of 'violates'.`);
  return heading + details.map(detail => `\n${detail}`).join('') + (details.length > 0 ? '\n' : '');
}

function findingToText(finding: ReportedFinding, path: string, context: TextContext): string {
  const { ordering, race, schedule, trace } = finding;
  const side = ({ place, message }: RelatedPlace): string => `${locate(place)}: ${message}`;
  const lines = race
    ? ['It shows only in a race, when', `  ${side(race[0])}`, 'comes before', `  ${side(race[1])}`]
    : [ORDERINGS[ordering ?? 'plain']];
  lines.push(`Replay: ${replayCommand(path, schedule, context.windows)}`);
  if (trace) lines.push('', traceToText(trace).trimEnd());
  return `${problemToText(finding, context)}${indent(printable(lines.join('\n')))}\n`;
}

function labelOf({ expected, severity }: ReportedDiagnostic): keyof typeof LABEL_COLOURS {
  return expected ? 'expected' : severity;
}

function locate({ file, line, column }: Place): string {
  return `${displayPath(file)}:${line}:${column}`;
}

function problemToText(problem: ReportedDiagnostic, { files, paint }: TextContext): string {
  const { rule, message, place, related = [] } = problem;
  const label = labelOf(problem);
  const colour = LABEL_COLOURS[label];
  const line = files.line(place.file, place.line);
  return [
    `${paint('bold', `${locate(place)}:`)} ${paint(colour, `${label}:`)} ${printable(message)} ${paint('dim', `[${rule}]`)}\n`,
    line === undefined ? '' : excerpt(line, place, colour, paint),
    ...related.map(note => printable(`${locate(note.place)}: note: ${note.message}\n`)),
  ].join('');
}
