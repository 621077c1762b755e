import { FileText } from '../file-text';
import { LIMITS } from '../limits';
import { figure } from '../phrases';
import { startOfFile } from '../place';
import type { Reporter } from '../reporter';
import { parseItems } from './blocks';
import { Cursor } from './cursor';
import { TOP_LEVEL } from './declarations';
import { parseAfterOperator } from './expressions';
import { countOpenBraces, Lexer } from './lexer';
import { STEPS } from './steps';
import type { ExpressionSyntax, StepSyntax, SyntaxTree } from './tree';
import { firstLineOf, openBracesAround, takeUnchanged } from './unchanged';

/**
 * Always returns a tree; what is wrong goes to the reporter. `old` is a tree of the file before an edit, which is used
 * up: what the edit left alone is moved from it.
 */
export function parseFile(whole: string, file: string, reporter: Reporter, old?: SyntaxTree): SyntaxTree {
  const text = new FileText(whole);
  if (!isReadable(whole, file, reporter)) return { file, text, items: [], tokens: [], comments: [], sections: [] };
  const unchanged = old ? takeUnchanged(old, text) : [];
  const cursor = new Cursor(new Lexer(text, file, reporter), reporter, openBracesAround(unchanged, text), old?.tokens);
  cursor.unchanged = new Map(unchanged.map(section => [firstLineOf(section), section]));
  const items = parseItems(cursor, TOP_LEVEL, () => false);
  const { tokens, taken, lexer, sections } = cursor;
  tokens.length = taken;
  return { file, text, items, tokens, comments: lexer.comments, sections };
}

export function parseLoneExpression(text: FileText, file: string, reporter: Reporter): ExpressionSyntax | undefined {
  const cursor = open(text, file, reporter);
  const expression = parseAfterOperator(cursor);
  if (!cursor.atEnd) cursor.expected('the end of the expression', cursor.next.place);
  return expression;
}

export function parseLoneStep(text: FileText, file: string, reporter: Reporter): StepSyntax | undefined {
  const cursor = open(text, file, reporter);
  while (cursor.at(';')) cursor.take();
  if (cursor.atEnd) return cursor.expected('a step', cursor.next.place);
  const [step, second] = parseItems(cursor, STEPS, () => false);
  if (second) cursor.fail(second.place, "Give one step, or put several inside 'steps { … }'.");
  return step;
}

function open(text: FileText, file: string, reporter: Reporter): Cursor {
  const read = isReadable(text.whole, file, reporter) ? text : new FileText('');
  return new Cursor(new Lexer(read, file, reporter), reporter, countOpenBraces(read.whole));
}

function isReadable(text: string, file: string, reporter: Reporter): boolean {
  if (text.length > LIMITS.fileCharacters) {
    const message = `The file has more than ${figure(LIMITS.fileCharacters)} characters.`;
    reporter.report('limit-exceeded', startOfFile(file), message);
    return false;
  }
  if (!text.includes('\0')) return true;
  const message = 'The file holds NUL characters, so it is binary or was read in the wrong encoding.';
  reporter.report('unreadable-file', startOfFile(file), message);
  return false;
}
