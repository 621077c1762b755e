/** Between the engine's places, which count from 1, and an editor's ranges, which count from 0. */
import type { Location, Position, Range } from 'vscode-languageserver-types';
import type { Place } from '../language/place';

export function toRange({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function toLocation(place: Place): Location {
  return { uri: place.file, range: toRange(place) };
}

export function emptyAt(position: Position): Range {
  return { start: position, end: position };
}

/** Touching counts. */
export function overlaps(place: Place, range: Range): boolean {
  const { start, end } = toRange(place);
  const isInOrder = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) <= 0;
  return isInOrder(start, range.end) && isInOrder(range.start, end);
}

/** Whether a place and a range share a line. */
export function sharesLine(place: Place, { start, end }: Range): boolean {
  return place.line - 1 <= end.line && start.line <= place.endLine - 1;
}

export function keyOf({ file, line, column }: Place): string {
  return `${line}:${column} ${file}`;
}
