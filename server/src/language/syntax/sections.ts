/** A file is parsed in sections, so that after an edit only those that it touched are parsed again. */
import type { FileText } from '../file-text';
import { isOneOf } from '../names';
import type { Place } from '../place';
import { TOP_LEVEL_KEYWORDS } from '../vocabulary';
import { parseItems } from './blocks';
import type { Cursor } from './cursor';
import { TOP_LEVEL } from './declarations';
import { countOpenBraces } from './lexer';
import type { Section, SyntaxTree, Token } from './tree';

export function parseSection(cursor: Cursor): Section {
  const first = cursor.next;
  const items = parseItems(cursor, TOP_LEVEL, () => cursor.next !== first && startsSection(cursor.next));
  const { tokens, comments, places, hadDoubt } = cursor.endSection();
  const nextLine = cursor.next.place.line + Number(cursor.atEnd);
  const isReusable = startsSection(first) && !hadDoubt;
  return { line: first.place.line, nextLine, items, tokens, comments, places, isReusable };
}

function startsSection({ startsLine, kind, value }: Token): boolean {
  return startsLine && kind === 'word' && isOneOf(TOP_LEVEL_KEYWORDS, value);
}

/** Takes from the old tree the sections that read the same in the new text, and moves them to their new lines. */
export function takeUnchanged(old: SyntaxTree, text: FileText): Section[] {
  const reusable = old.sections.filter(({ isReusable }) => isReusable);
  if (old.text.whole === text.whole) return reusable;
  const { start, end } = changedPart(old.text.whole, text.whole);
  // The parser looked at the next section's first line, too, to see where this one ends.
  const above = reusable.filter(
    ({ nextLine }) => nextLine < old.text.lineCount && old.text.startOfLine(nextLine + 1) <= start,
  );
  const below = reusable.filter(({ line }) => old.text.startOfLine(line) > Math.max(end, old.text.startOfLine(1)));
  const addedLines = text.lineCount - old.text.lineCount;
  if (addedLines !== 0) for (const section of below) move(section, addedLines);
  return [...above, ...below];
}

/** As offsets into the old text. */
function changedPart(before: string, after: string): { start: number; end: number } {
  const shorter = Math.min(before.length, after.length);
  const start = longestMatch(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const kept = longestMatch(shorter - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return { start, end: before.length - kept };
}

/** By halving, since comparing strings is far quicker than comparing their characters one by one. */
function longestMatch(most: number, matches: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (matches(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function move(section: Section, lines: number): void {
  const movePlace = (place: Place): void => {
    place.line += lines;
    place.endLine += lines;
  };
  section.line += lines;
  section.nextLine += lines;
  for (const { place } of section.tokens) movePlace(place);
  for (const { place } of section.comments) movePlace(place);
  section.places.forEach(movePlace);
}

/** How many more `{` than `}` the text has. A reusable section has as many of each. */
export function openBracesAround(unchanged: Section[], text: FileText): number {
  let open = 0;
  let from = 0;
  for (const { line, nextLine } of unchanged) {
    const to = text.startOfLine(line);
    if (from < to) open += countOpenBraces(text.whole.slice(from, to));
    from = text.startOfLine(nextLine);
  }
  return open + countOpenBraces(text.whole.slice(from));
}
