/** A stretch of a source file. Lines and columns count from 1, columns in UTF-16 units; the end is exclusive. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Another place that explains a diagnostic or a finding. */
export interface RelatedPlace {
  place: Place;
  message: string;
}

/** Drivers that ship with the product live in files whose names start with this. */
export const BUILT_IN_PREFIX = 'usbpower-builtin:';

export function isBuiltIn(place: Place): boolean {
  return place.file.startsWith(BUILT_IN_PREFIX);
}

/** From the start of one place to the end of another. */
export function between(first: Place, last: Place): Place {
  return { file: first.file, line: first.line, column: first.column, endLine: last.endLine, endColumn: last.endColumn };
}

/** For two places in one file: negative where the first starts earlier. */
export function compareStarts(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

/** Whether the second starts just where the first ends. */
export function touches(first: Place, second: Place): boolean {
  return first.endLine === second.line && first.endColumn === second.column;
}

/** Where something is reported that concerns a file as a whole. */
export function startOfFile(file: string): Place {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
}

/** Whether a cursor is in the place or touches either end of it. */
export function contains(place: Place, line: number, column: number): boolean {
  const afterStart = line > place.line || (line === place.line && column >= place.column);
  return afterStart && (line < place.endLine || (line === place.endLine && column <= place.endColumn));
}
