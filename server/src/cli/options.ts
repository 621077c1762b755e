/** What the commands' definitions share. */
import { InvalidArgumentError, Option } from 'commander';
import { WINDOWS_VERSIONS } from '../language/vocabulary';

export const EXIT_STATUS_HELP = `
Exit status:
  0  all passed
  1  a rule was broken, or a "violates" was not met
  2  the call or a file could not be understood
  3  a limit cut a search short, and nothing was found`;

export function positiveInteger(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) === 0) throw new InvalidArgumentError('Give a whole number above zero.');
  return Number(text);
}

export function windowsOption(): Option {
  return choice('--windows <version>', "simulate this version instead of the file's", WINDOWS_VERSIONS);
}

export function formatOption(formats: readonly string[]): Option {
  return choice('--format <format>', 'what to print', formats).default('text');
}

/** Letter case matters no more here than in a file. */
function choice(flags: string, description: string, choices: readonly string[]): Option {
  const option = new Option(flags, description).choices(choices);
  const parse = option.parseArg!;
  return option.argParser((text, previous) => parse(text.toLowerCase(), previous));
}
