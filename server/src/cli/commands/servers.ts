import { createRequire } from 'node:module';
import type { DefineCommand } from '../command-line';

/** Each server is a bundle of its own, beside this one. */
function load<Exports>(bundle: string): Exports {
  return createRequire(__filename)(`./${bundle}.js`);
}

export const defineServers: DefineCommand = program => {
  program
    .command('lsp')
    .description('serve the Language Server Protocol, for other editors')
    .option('--stdio', 'on standard input and output, which is the only way')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(() => load<typeof import('../../lsp/node/stdio')>('cli-lsp').serveLspOnStdio());

  program
    .command('dap')
    .description('serve the Debug Adapter Protocol on standard input and output')
    .action(() => load<typeof import('../../debug/node/stdio')>('cli-dap').serveDapOnStdio());
};
