/** Which sections of a file read the same after an edit. */
import type { FileText } from '../file-text';
import type { Place } from '../place';
import { countOpenBraces } from './lexer';
import type { Section, SyntaxTree } from './tree';

export function firstLineOf({ tokens }: Section): number {
  return tokens[0].place.line;
}

/** Takes them from the old tree, in order, and moves them to their new lines. */
export function takeUnchanged(old: SyntaxTree, text: FileText): Section[] {
  if (old.text.whole === text.whole) return old.sections;
  const { start, end } = changedPart(old.text.whole, text.whole);
  const addedLines = text.lineCount - old.text.lineCount;
  const unchanged: Section[] = [];
  const take = (section: Section): void => {
    const line = firstLineOf(section);
    const nextLine = line + section.lineCount;
    // The parser looked at the line after the section, too, to see that it ends there.
    const isAbove = nextLine < old.text.lineCount && old.text.startOfLine(nextLine + 1) <= start;
    const isBelow = line > 1 && old.text.startOfLine(line) > end;
    if (isBelow && addedLines !== 0) move(section, addedLines);
    if (isAbove || isBelow) unchanged.push(section);
    else section.inner.forEach(take);
  };
  old.sections.forEach(take);
  return unchanged;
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

function move({ tokens, comments, places }: Section, lines: number): void {
  for (const { place } of tokens) movePlace(place, lines);
  for (const { place } of comments) movePlace(place, lines);
  for (const place of places) movePlace(place, lines);
}

function movePlace(place: Place, lines: number): void {
  place.line += lines;
  place.endLine += lines;
}

/** How many more `{` than `}` the text has. A section has as many of each. */
export function openBracesAround(unchanged: Section[], text: FileText): number {
  let open = 0;
  let from = 0;
  for (const section of unchanged) {
    const line = firstLineOf(section);
    const to = text.startOfLine(line);
    if (from < to) open += countOpenBraces(text.whole.slice(from, to));
    from = text.startOfLine(line + section.lineCount);
  }
  return open + countOpenBraces(text.whole.slice(from));
}
