import type { Place } from './place';

/** The length from which V8 makes a slice point into its parent. */
const SHORTEST_SHARED_SLICE = 13;
/** Each level of a nested expression reads its text again, so a long one is not copied. */
const LONGEST_COPY = 200;

/** A file's text, read by places. Nothing else holds an offset, so an edit moves only what stands on later lines. */
export class FileText {
  readonly lineCount: number;
  private readonly lineStarts: Uint32Array;

  constructor(readonly whole: string) {
    this.lineStarts = lineStartsOf(whole);
    this.lineCount = this.lineStarts.length;
  }

  /** Past the last line, the end of the text. */
  startOfLine(line: number): number {
    return this.lineStarts[line - 1] ?? this.whole.length;
  }

  startOf({ line, column }: Place): number {
    return this.startOfLine(line) + column - 1;
  }

  endOf({ endLine, endColumn }: Place): number {
    return this.startOfLine(endLine) + endColumn - 1;
  }

  at(place: Place): string {
    return this.copy(this.startOf(place), this.endOf(place));
  }

  /** Unlike a slice, a copy that outlives an edit does not keep the old text alive. */
  copy(start: number, end: number): string {
    const slice = this.whole.slice(start, end);
    return slice.length < SHORTEST_SHARED_SLICE || slice.length > LONGEST_COPY ? slice : ` ${slice}`.slice(1);
  }

  /** `places` are in order, and apart. */
  withReplaced(places: Place[], replace: (written: string) => string): string {
    let result = '';
    let copied = 0;
    for (const place of places) {
      result += this.whole.slice(copied, this.startOf(place)) + replace(this.at(place));
      copied = this.endOf(place);
    }
    return result + this.whole.slice(copied);
  }
}

function lineStartsOf(text: string): Uint32Array {
  let starts = new Uint32Array(16);
  let count = 1;
  // Editors do not count a byte order mark as a column.
  starts[0] = text.startsWith('\ufeff') ? 1 : 0;
  const lineBreak = /\r\n?|\n/g;
  while (lineBreak.test(text)) {
    if (count === starts.length) {
      const full = starts;
      (starts = new Uint32Array(4 * count)).set(full);
    }
    starts[count++] = lineBreak.lastIndex;
  }
  return starts.subarray(0, count);
}
