import { runCommandLine } from '../command-line';
import { defineCheck } from '../commands/check';
import { defineExplain } from '../commands/explain';
import { defineFmt } from '../commands/fmt';
import { defineImport } from '../commands/import';
import { defineRun } from '../commands/run';
import { defineServers } from '../commands/servers';

export function main(args: string[]): Promise<void> {
  return runCommandLine(args, [defineCheck, defineRun, defineFmt, defineImport, defineExplain, defineServers]);
}
