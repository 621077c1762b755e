/** Lists of items between braces, and all recovery from errors. */
import { LIMITS } from '../limits';
import { isOneOf } from '../names';
import { eitherOf, quote } from '../phrases';
import type { Cursor } from './cursor';
import { readItem } from './sections';
import type { BlockSyntax, Token, WithBlock } from './tree';

/** What may stand in one kind of block. */
export interface ItemGrammar<Item> {
  /** For messages: `a statement`. */
  what: string;
  keywords: readonly string[];
  /** Words that begin an item of an enclosing block: the sign that this one lacks its `}`. */
  outerKeywords: readonly string[];
  /** Reads nothing, and returns nothing, where no such item starts. */
  parse(cursor: Cursor): Item | undefined;
}

/** Reads items until `isOver`. An error costs the rest of its item and no more. */
export function parseItems<Item>(cursor: Cursor, grammar: ItemGrammar<Item>, isOver: () => boolean): Item[] {
  const items: Item[] = [];
  while (!cursor.atEnd && !isOver()) {
    cursor.failed = false;
    if (cursor.at(';')) {
      cursor.take();
      continue;
    }
    const item = readItem(cursor, grammar, parseItem<Item>);
    if (item) items.push(item);
  }
  cursor.failed = false;
  return items;
}

function parseItem<Item>(cursor: Cursor, grammar: ItemGrammar<Item>): Item | undefined {
  const item = cursor.next.kind === 'word' ? grammar.parse(cursor) : undefined;
  if (!item) rejectItem(cursor, grammar);
  const endedByBlock = item && 'body' in (item as object) && (cursor.previous.text === '}' || cursor.next.startsLine);
  if (!endedByBlock || cursor.failed) finishItem(cursor);
  return item;
}

function rejectItem(cursor: Cursor, { what, keywords, outerKeywords }: ItemGrammar<unknown>): void {
  const { kind, place, text, value } = cursor.next;
  if (kind === 'word') {
    const otherwise = isOneOf(outerKeywords, value) ? 'It belongs outside this block.' : `Use ${eitherOf(keywords)}.`;
    const misspelt = { written: text, candidates: () => keywords, otherwise };
    cursor.fail(place, `Expected ${what}, but found ${quote(text)}.`, { misspelt });
  } else if (text === '}') cursor.fail(place, "This '}' closes nothing.");
  else if (text === '&&' || text === '||') cursor.fail(place, `Break the line after '${text}', not before it.`);
  else cursor.expected(what, place);
  skipOne(cursor);
}

function finishItem(cursor: Cursor): void {
  if (!cursor.atItemEnd) cursor.expected("a new line or ';'");
  while (!cursor.atItemEnd || (cursor.failed && cursor.at('{'))) skipOne(cursor);
}

/** Skips a token, or a whole block without recursion. */
export function skipOne(cursor: Cursor): void {
  let depth = 0;
  do {
    const { text } = cursor.take();
    depth += text === '{' ? 1 : text === '}' ? -1 : 0;
    if (depth > 0 && cursor.missingBraces > 0 && cursor.next.place.column === 1 && !cursor.at('}')) {
      cursor.missingBraces -= depth;
      return;
    }
  } while (depth > 0 && !cursor.atEnd);
}

/** Ends the header that began at `first`, and reads its block. */
export function parseBody<Item>(cursor: Cursor, first: Token, grammar: ItemGrammar<Item>): WithBlock<Item> {
  const header = { place: cursor.placeFrom(first) };
  const body = parseBlock(cursor, grammar);
  return { header, body, place: body ? cursor.placeFrom(header, body) : header.place };
}

export function parseBlock<Item>(cursor: Cursor, grammar: ItemGrammar<Item>): BlockSyntax<Item> | undefined {
  if (!cursor.at('{')) cursor.expected("'{'");
  while (!cursor.at('{') && !cursor.atItemEnd) cursor.take();
  if (!cursor.at('{')) return undefined;
  if (isTooDeep(cursor)) {
    skipOne(cursor);
    return undefined;
  }
  const open = cursor.take();
  const { indent } = cursor;
  cursor.nesting++;
  const items = parseItems(cursor, grammar, () => cursor.at('}') || isLeftOpen(cursor, grammar, indent));
  cursor.nesting--;
  if (cursor.at('}') && !isLeftOpen(cursor, grammar, indent)) {
    const close = cursor.take();
    return { open, items, close, place: cursor.placeFrom(open) };
  }
  cursor.missingBraces--;
  cursor.doubts++;
  cursor.reporter.report('syntax', open.place, "This '{' is never closed: a '}' is missing.");
  const { line, column } = cursor.next.place;
  return { open, items, place: { ...open.place, endLine: line, endColumn: column } };
}

/** Only in a file that lacks a `}` is the next line believed to be outside this block. */
function isLeftOpen(cursor: Cursor, grammar: ItemGrammar<unknown>, indent: number): boolean {
  if (!looksOutside(cursor, grammar, indent)) return false;
  cursor.doubts++;
  return cursor.missingBraces > 0;
}

/** By the next line's keyword or its indent. */
function looksOutside(cursor: Cursor, grammar: ItemGrammar<unknown>, indent: number): boolean {
  const { next } = cursor;
  if (!next.startsLine) return false;
  if (cursor.at('}')) return next.place.column < indent;
  if (next.kind !== 'word' || cursor.afterNext.text === '=') return false;
  const isOuter = isOneOf(grammar.outerKeywords, next.value);
  return isOuter && (!isOneOf(grammar.keywords, next.value) || next.place.column <= indent);
}

export function isTooDeep(cursor: Cursor): boolean {
  if (cursor.nesting < LIMITS.nesting) return false;
  cursor.fail(cursor.next.place, `This is nested more than ${LIMITS.nesting} deep.`, {}, 'limit-exceeded');
  return true;
}
