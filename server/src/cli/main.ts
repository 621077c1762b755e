#!/usr/bin/env node
import { runCommandLine } from './command-line';
import { EXIT, UsageError } from './exit-status';
import { endQuietlyOnClosedPipe, printable, printError } from './terminal';

endQuietlyOnClosedPipe();
runCommandLine(process.argv.slice(2)).then(
  status => {
    process.exitCode = status;
  },
  (error: unknown) => {
    const message = error instanceof Error ? error.message : String(error);
    printError(printable(`usbpower: ${error instanceof UsageError ? '' : 'internal error: '}${message}\n`));
    process.exitCode = EXIT.notUnderstood;
  },
);
