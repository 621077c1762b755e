import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { EXIT, type ExitStatus, UsageError } from './exit-status';
import { EXIT_STATUS_HELP } from './options';
import { print, printable, printError } from './terminal';

/** Adds a command to the program. Its action hands its exit status to `finish`. */
export type DefineCommand = (program: Command, finish: (status: ExitStatus) => void) => void;

/** Never rejects: it prints what went wrong, and sets the exit status. */
export async function runCommandLine(args: string[], commands: DefineCommand[]): Promise<void> {
  const finish = (status: ExitStatus): void => void (process.exitCode = status);
  const program = new Command('usbpower')
    .description('Checks Windows USB power scenarios, in every ordering.')
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [command]', "print a command's help")
    .addHelpText('after', EXIT_STATUS_HELP)
    .showHelpAfterError('Add --help to see how it is used.')
    .configureOutput({ writeOut: text => print(text, EXIT.passed), writeErr: text => printError(printable(text)) })
    .exitOverride();
  for (const define of commands) define(program, finish);

  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return finish(error.exitCode === 0 ? EXIT.passed : EXIT.notUnderstood);
    const message = error instanceof Error ? error.message : String(error);
    printError(printable(`usbpower: ${error instanceof UsageError ? '' : 'internal error: '}${message}\n`));
    finish(EXIT.notUnderstood);
  }
}
