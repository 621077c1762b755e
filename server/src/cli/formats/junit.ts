/** JUnit XML: a suite for each file, and a test case for each scenario. */
import { isFailure } from '../../language/severity';
import { preventsRunning } from '../../engine';
import { escapeMarkup } from '../../trace/export/markup';
import { type FileReport, type ScenarioReport, shortfallsOf, untoldDiagnostics } from '../report';
import { withoutColour } from '../terminal';
import { ProblemPrinter } from './problems';
import { detailsToText, type ReportOptions } from './text';

interface TestCase {
  name: string;
  line: number;
  seconds: number;
  /** An `error` has no verdict. It is not `skipped`, which CI services count as no harm. */
  problem?: { element: 'failure' | 'error'; rule: string; message: string };
  details: string;
}

export function reportsToJunit(reports: FileReport[], options: ReportOptions): string {
  const suites = reports.map(report => ({ path: report.path, cases: casesOf(report, options) }));
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributes({ name: 'usbpower', ...totalsOf(suites.flatMap(({ cases }) => cases)) })}>`,
    ...suites.flatMap(({ path, cases }) => [
      `  <testsuite ${attributes({ name: path, ...totalsOf(cases), skipped: 0 })}>`,
      ...cases.map(testCase => caseToXml(testCase, path)),
      '  </testsuite>',
    ]),
    '</testsuites>',
  ];
  return `${lines.join('\n')}\n`;
}

function casesOf(report: FileReport, options: ReportOptions): TestCase[] {
  const printer = new ProblemPrinter(report.sources, withoutColour);
  const scenarios = report.scenarios.map(scenario => ({
    name: scenario.name,
    line: scenario.place.line,
    seconds: scenario.seconds ?? 0,
    problem: problemOf(scenario, options),
    details: detailsToText(scenario, report.path, printer, options),
  }));
  const diagnostics = untoldDiagnostics(report);
  if (diagnostics.length === 0 && scenarios.length > 0) return scenarios;

  const fatal = diagnostics.find(preventsRunning);
  const worst = fatal ?? diagnostics.find(diagnostic => isFailure(diagnostic, options.strict));
  const problem: TestCase['problem'] = worst && { element: fatal ? 'error' : 'failure', ...worst };
  return [
    { name: '(the file itself)', line: 1, seconds: 0, problem, details: printer.list(diagnostics) },
    ...scenarios,
  ];
}

function problemOf(scenario: ScenarioReport, { strict }: ReportOptions): TestCase['problem'] {
  if (scenario.verdict === 'pass') return undefined;
  const { rule, message } = scenario.findings.find(finding => isFailure(finding, strict)) ?? shortfallsOf(scenario)[0];
  return { element: scenario.verdict === 'fail' ? 'failure' : 'error', rule, message };
}

function totalsOf(cases: TestCase[]): Record<string, string | number> {
  const having = (element: string): number => cases.filter(({ problem }) => problem?.element === element).length;
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: having('failure'), errors: having('error'), time };
}

function caseToXml({ name, line, seconds, problem, details }: TestCase, path: string): string {
  const start = `    <testcase ${attributes({ name, classname: path, file: path, line, time: seconds.toFixed(3) })}`;
  if (details === '') return `${start}/>`;
  const element = problem?.element ?? 'system-out';
  const about = problem ? ` ${attributes({ type: problem.rule, message: problem.message })}` : '';
  const body = details.split('\n').map(escapeMarkup).join('\n');
  return `${start}>\n      <${element}${about}>${body}</${element}>\n    </testcase>`;
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${escapeMarkup(String(value))}"`)
    .join(' ');
}
