import { resolve } from 'node:path';
import { analyze, isRunnable } from '../../engine';
import type { CheckOptions } from '../../explorer/results';
import { runScenario } from '../../explorer/run';
import type { Program, Scenario } from '../../language/program';
import type { WindowsVersion } from '../../language/vocabulary';
import { EXIT, type ExitStatus, worstStatus } from '../exit-status';
import { DiskFiles } from '../files';
import { findFiles } from '../find-files';
import { reportsToJson } from '../formats/json';
import { fileToText, summaryToText } from '../formats/text';
import { type FileReport, fileReport, type ScenarioReport, statusOf } from '../report';
import { scenariosTitled, unknownScenario } from '../scenarios';
import { InterruptibleSearch } from '../search';
import { paintFor, print } from '../terminal';

export interface CheckArguments extends CheckOptions {
  format: 'text' | 'json';
  scenario?: string;
  windows?: WindowsVersion;
  trace?: boolean;
}

export async function check(paths: string[], args: CheckArguments): Promise<ExitStatus> {
  const { format, scenario: title, windows, trace, ...options } = args;
  const search = new InterruptibleSearch(options);
  const files = new DiskFiles();
  const paint = paintFor(process.stdout);
  const reports: FileReport[] = [];
  const titles: string[][] = [];

  for (const path of findFiles(paths)) {
    const loaded = analyze(resolve(path), files, { windows });
    const { program } = loaded;
    titles.push(program.scenarios.map(scenario => scenario.title));
    const results: ScenarioReport[] = [];
    for (const scenario of isRunnable(loaded) ? scenariosTitled(program.scenarios, title) : []) {
      const result = await search.check(program, scenario);
      results.push(trace ? withTraces(result, program, scenario) : result);
    }
    const report = fileReport(path, loaded, results);
    reports.push(report);
    if (format === 'text') print(fileToText(report, { files, paint, windows }));
  }

  const status = worstStatus(reports.map(report => statusOf(report, options.strict)));
  const checkedNothing = reports.every(({ scenarios }) => scenarios.length === 0);
  if (title !== undefined && checkedNothing && status !== EXIT.notUnderstood)
    throw unknownScenario(title, titles.flat());
  print(format === 'text' ? summaryToText(reports, status, paint) : reportsToJson(reports));
  return status;
}

function withTraces(result: ScenarioReport, program: Program, scenario: Scenario): ScenarioReport {
  const findings = result.findings.map(finding => ({
    ...finding,
    trace: runScenario(program, scenario, { schedule: finding.schedule }),
  }));
  return { ...result, findings };
}
