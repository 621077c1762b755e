import { runCommandLine } from '../command-line';
import { defineCheck } from '../commands/check';

export function main(args: string[]): Promise<void> {
  return runCommandLine(args, [defineCheck]);
}
