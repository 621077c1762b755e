import type { Contents } from '../syntax/site';
import { DECLARATIONS, MEMBERS, PROPERTIES } from './declarations';
import type { Entry } from './entry';
import { INNER_WORDS, STATEMENTS } from './statements';
import { STEPS } from './steps';

const FIRST_WORDS: Record<Contents, Record<string, Entry>> = {
  declarations: DECLARATIONS,
  members: MEMBERS,
  properties: { ...DECLARATIONS, ...PROPERTIES },
  statements: STATEMENTS,
  steps: STEPS,
};

/** The `wait` of `and wait`, and the `on` of `selective_suspend on`, begin nothing. */
const LATER_WORDS: Record<string, Entry> = {
  ...INNER_WORDS,
  wait: INNER_WORDS.and,
  on: { ...INNER_WORDS.off, form: 'selective_suspend on', meaning: 'Selective suspend is on, as it is by default.' },
};

/** Keywords are contextual: `start` is one thing as a statement and another as a step. */
export function keywordEntry(word: string, contents: Contents, beginsItem: boolean): Entry | undefined {
  const tables = beginsItem ? [FIRST_WORDS[contents], LATER_WORDS] : [LATER_WORDS, FIRST_WORDS[contents]];
  return tables.find(table => Object.hasOwn(table, word))?.[word];
}
