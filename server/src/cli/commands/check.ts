import { DEFAULT_LIMITS } from '../../explorer/search/budget';
import type { CheckRequest } from '../checking/check-file';
import { checkFiles } from '../checking/check-files';
import type { DefineCommand } from '../command-line';
import { EXIT, type ExitStatus, worstStatus } from '../exit-status';
import { checkOutputName, writeOutput } from '../files';
import { findFiles } from '../find-files';
import { fileToText, summaryToText } from '../formats/text';
import { EXIT_STATUS_HELP, formatOption, positiveInteger, windowsOption } from '../options';
import { type FileReport, statusOf } from '../report';
import { unknownScenario } from '../scenarios';
import { paintFor, print, withoutColour } from '../terminal';

const FORMATS = ['text', 'json', 'sarif', 'junit'] as const;

interface CheckArguments extends CheckRequest {
  format: (typeof FORMATS)[number];
  output?: string;
  jobs?: number;
}

export const defineCheck: DefineCommand = (program, finish) => {
  const { maxStates, maxSeconds, maxMegabytes } = DEFAULT_LIMITS;
  program
    .command('check')
    .description('check every ordering of every scenario')
    .argument('<path...>', '.usbpower files, and folders to search for them')
    .addOption(formatOption(FORMATS))
    .option('-o, --output <file>', 'write that format to this file, and print the text')
    .option('--strict', 'fail on warnings too')
    .option('--scenario <title>', 'check only the scenario with this title')
    .addOption(windowsOption())
    .option('--max-states <count>', "the limit on the states of a scenario's search", positiveInteger, maxStates)
    .option('--max-seconds <count>', 'the limit on its time', positiveInteger, maxSeconds)
    .option('--max-megabytes <count>', 'the limit on its memory', positiveInteger, maxMegabytes)
    .option('-j, --jobs <count>', 'check this many files at once (default: one a core)', positiveInteger)
    .option('--no-reduction', 'search plainly: slower, with the same answer')
    .option('--trace', 'show each finding with the trace that leads to it')
    .addHelpText('after', EXIT_STATUS_HELP)
    .action(async (paths, args) => finish(await check(paths, args)));
};

async function check(written: string[], args: CheckArguments): Promise<ExitStatus> {
  const { format, output, jobs, ...request } = args;
  const paths = findFiles(written);
  checkOutputName(output, paths);
  const printsText = format === 'text' || output !== undefined;
  const paint = paintFor('stdout');
  const reports: FileReport[] = [];
  let status: ExitStatus = EXIT.passed;

  await checkFiles(paths, { ...request, trace: request.trace || format === 'sarif' }, jobs, report => {
    reports.push(report);
    status = worstStatus([status, statusOf(report, request.strict)]);
    const statusIfUnread = reports.length < paths.length ? worstStatus([status, EXIT.incomplete]) : status;
    if (printsText) print(fileToText(report, paint, request), statusIfUnread);
  });

  if (request.scenario !== undefined && reports.every(isReadWithNothingChecked)) {
    throw unknownScenario(
      request.scenario,
      reports.flatMap(({ titles }) => titles),
    );
  }
  if (output !== undefined) writeOutput(output, await render(reports, status, args));
  print(printsText ? summaryToText(reports, status, paint) : await render(reports, status, args), status);
  return status;
}

function isReadWithNothingChecked(report: FileReport): boolean {
  return report.scenarios.length === 0 && !report.isUnchecked && statusOf(report) !== EXIT.notUnderstood;
}

async function render(reports: FileReport[], status: ExitStatus, args: CheckArguments): Promise<string> {
  switch (args.format) {
    case 'json':
      return (await import('../formats/json')).reportsToJson(reports);
    case 'sarif':
      return (await import('../formats/sarif')).reportsToSarif(reports, status, args);
    case 'junit':
      return (await import('../formats/junit')).reportsToJunit(reports, args);
    case 'text': {
      const files = reports.map(report => fileToText(report, withoutColour, args));
      return files.join('') + summaryToText(reports, status, withoutColour);
    }
  }
}
