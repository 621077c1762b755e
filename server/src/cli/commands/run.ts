import { resolve } from 'node:path';
import { analyze, isRunnable } from '../../engine';
import { runScenario } from '../../explorer/run';
import { ScheduleError, scenarioOfSchedule } from '../../explorer/schedule';
import type { Program, Scenario } from '../../language/program';
import type { WindowsVersion } from '../../language/vocabulary';
import type { Trace } from '../../trace/events';
import { traceToText } from '../../trace/text';
import { type ExitStatus, UsageError } from '../exit-status';
import { DiskFiles, writeOutput } from '../files';
import { reportsToJson } from '../formats/json';
import { diagnosticsToText } from '../formats/text';
import { fileReport, isFailure, type ScenarioReport, statusOf, untoldDiagnostics } from '../report';
import { scenariosTitled, unknownScenario } from '../scenarios';
import { paintFor, print, printable, printError } from '../terminal';

export interface RunArguments {
  format: 'text' | 'json';
  scenario?: string;
  schedule?: string;
  windows?: WindowsVersion;
  output?: string;
}

export function run(path: string, args: RunArguments): ExitStatus {
  const files = new DiskFiles();
  const loaded = analyze(resolve(path), files, { windows: args.windows });
  const runs = isRunnable(loaded) ? runAll(loaded.program, args) : [];
  const report = fileReport(path, loaded, runs);

  if (args.format !== 'json') {
    const worthTelling = untoldDiagnostics(report).filter(({ expected }) => !expected);
    printError(diagnosticsToText(worthTelling, { files, paint: paintFor(process.stderr) }));
    if (runs.length === 0) return statusOf(report);
  }
  const text =
    args.format === 'json'
      ? reportsToJson([report])
      : printable(runs.map(({ trace }) => traceToText(trace)).join('\n'));
  if (args.output === undefined) print(text);
  else writeOutput(args.output, text, path);
  return statusOf(report);
}

type Run = ScenarioReport & { trace: Trace };

function runAll(program: Program, args: RunArguments): Run[] {
  try {
    return chooseScenarios(program, args).map(scenario =>
      reportOf(scenario, runScenario(program, scenario, { schedule: args.schedule })),
    );
  } catch (error) {
    throw error instanceof ScheduleError ? new UsageError(error.message) : error;
  }
}

function chooseScenarios(program: Program, { scenario: title, schedule }: RunArguments): Scenario[] {
  if (title === undefined && schedule !== undefined) return [scenarioOfSchedule(program, schedule)];
  const chosen = scenariosTitled(program.scenarios, title);
  if (chosen.length > 0) return chosen;
  if (title === undefined) throw new UsageError('the file has no scenario to run');
  throw unknownScenario(
    title,
    program.scenarios.map(scenario => scenario.title),
  );
}

/** A `violates` speaks of some ordering, so this one cannot leave it unmet. */
function reportOf(scenario: Scenario, trace: Trace): Run {
  const findings = trace.findings.map(finding => ({
    ...finding,
    schedule: trace.schedule,
    expected: scenario.violates.includes(finding.rule),
  }));
  const unfailed = trace.outcome === 'cut-short' ? 'incomplete' : 'pass';
  return {
    name: scenario.title,
    place: scenario.place,
    verdict: findings.some(finding => isFailure(finding)) ? 'fail' : unfailed,
    states: (trace.events.at(-1)?.step ?? 0) + 1,
    findings,
    unmet: [],
    trace,
  };
}
