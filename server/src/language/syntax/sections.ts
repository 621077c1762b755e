/** Keeps items as sections while they are parsed, and takes those of the last parse in place of parsing them. */
import type { Cursor } from './cursor';
import type { Section, Token } from './tree';

/** Declarations, and what stands directly in them. Each level more would hold all its tokens once again. */
const DEEPEST_SECTION = 1;
/** Most sections have no comment and no inner one. */
const NONE: never[] = [];

/** `grammar` tells the kinds of block apart, as a line can mean different things in each. */
export function readItem<Item, Grammar extends object>(
  cursor: Cursor,
  grammar: Grammar,
  parse: (cursor: Cursor, grammar: Grammar) => Item | undefined,
): Item | undefined {
  const { next: first, taken, places, sections, doubts } = cursor;
  if (cursor.nesting > DEEPEST_SECTION || !first.startsLine) return parse(cursor, grammar);
  const { line } = first.place;
  const known = cursor.unchanged?.get(line);
  if (known?.grammar === grammar) {
    adopt(cursor, known, line);
    return known.item as Item;
  }

  const [placesBefore, sectionsBefore] = [places.length, sections.length];
  const item = parse(cursor, grammar);
  if (cursor.doubts > doubts || !(cursor.next.startsLine || cursor.atEnd)) return item;
  const nextLine = cursor.next.place.line + Number(cursor.atEnd);
  const inner = sections.length > sectionsBefore ? sections.splice(sectionsBefore) : NONE;
  const comments = commentsBetween(cursor.lexer.comments, line, nextLine);
  const tokens = cursor.tokens.slice(taken, cursor.taken);
  sections.push({
    grammar,
    item,
    lineCount: nextLine - line,
    tokens,
    comments,
    places: places.slice(placesBefore),
    inner,
  });
  return item;
}

function adopt(cursor: Cursor, section: Section, line: number): void {
  const { comments } = cursor.lexer;
  // The lexer is ahead of the parser, and may have passed some of the section's own.
  comments.length = countAbove(comments, line);
  for (const comment of section.comments) comments.push(comment);
  for (const token of section.tokens) cursor.keep(token);
  if (cursor.nesting > 0) for (const place of section.places) cursor.places.push(place);
  cursor.sections.push(section);
  cursor.skipToLine(line + section.lineCount);
}

function commentsBetween(comments: Token[], line: number, nextLine: number): Token[] {
  const [from, to] = [countAbove(comments, line), countAbove(comments, nextLine)];
  return from < to ? comments.slice(from, to) : NONE;
}

function countAbove(comments: Token[], line: number): number {
  return comments.findLastIndex(({ place }) => place.line < line) + 1;
}
