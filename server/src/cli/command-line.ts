import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { WINDOWS_VERSIONS } from '../language/vocabulary';
import { EXIT, type ExitStatus } from './exit-status';

const EXIT_STATUS_HELP = `
Exit status:
  0  all passed
  1  a rule was broken, or a "violates" was not met
  2  the call or a file could not be understood
  3  a limit cut a search short, and nothing was found`;

function positiveInteger(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError('Give a whole number above zero.');
  return Number(text);
}

/** Letter case matters no more here than in a file. */
function choice(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  const parse = option.parseArg!;
  return option.argParser((text, previous) => parse(text.toLowerCase(), previous));
}

function windowsOption(): Option {
  return choice('--windows <version>', "simulate this version instead of the file's", WINDOWS_VERSIONS);
}

function formatOption(formats: string[]): Option {
  return choice('--format <format>', 'what to print', formats).default('text');
}

/** Each command's code is loaded only when it runs, since most files take less time to check than Node to start. */
export async function runCommandLine(args: string[]): Promise<ExitStatus> {
  let status: ExitStatus = EXIT.passed;
  const program = new Command('usbpower')
    .description('Checks Windows USB power scenarios, in every ordering.')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's help")
    .addHelpText('after', EXIT_STATUS_HELP)
    .showHelpAfterError('Add --help to see how it is used.')
    .exitOverride();

  program
    .command('check')
    .description('check every ordering of every scenario')
    .argument('<path...>', '.usbpower files, and folders to search for them')
    .addOption(formatOption(['text', 'json']))
    .option('--strict', 'fail on warnings too')
    .option('--scenario <title>', 'check only the scenario with this title')
    .addOption(windowsOption())
    .option('--max-states <count>', "cut a scenario's search short after this many states", positiveInteger)
    .option('--max-seconds <count>', "cut a scenario's search short after this long", positiveInteger)
    .option('--no-reduction', 'search plainly: slower, with the same answer')
    .option('--trace', 'show each finding with the trace that leads to it')
    .addHelpText('after', EXIT_STATUS_HELP)
    .action(async (paths, options) => {
      status = await (await import('./commands/check')).check(paths, options);
    });

  program
    .command('run')
    .description('show one ordering, as a trace')
    .argument('<file>', 'a .usbpower file')
    .option('--scenario <title>', 'run only the scenario with this title')
    .option('--schedule <token>', 'replay the ordering that "check" printed with a finding')
    .addOption(windowsOption())
    .addOption(formatOption(['text', 'json']))
    .option('-o, --output <file>', 'write to this file instead of standard output')
    .addHelpText('after', EXIT_STATUS_HELP)
    .action(async (path, options) => {
      status = (await import('./commands/run')).run(path, options);
    });

  program
    .command('explain')
    .description('explain a rule, with a wrong and a right example')
    .argument('[rule]', "a rule's id; without one, all the rules are listed")
    .action(async rule => {
      status = (await import('./commands/explain')).explain(rule);
    });

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    return error.exitCode === 0 ? EXIT.passed : EXIT.notUnderstood;
  }
  return status;
}
