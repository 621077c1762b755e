import type { Place } from '../../language/place';
import type { Colour, Paint } from '../terminal';

const MOST_BEFORE = 80;
const MOST_MARKED = 120;
const MOST_AFTER = 60;

/** Chinese, Japanese and Korean characters, and emoji, take two cells of a terminal. */
const WIDE =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF00-\uFF60\u{1F300}-\u{1FAFF}\u{20000}-\u{3FFFD}]/gu;

function cells(text: string): number {
  return [...text.replace(WIDE, '  ').replace(/\p{M}/gu, '')].length;
}

/** A source line with the place underlined. A very long line is clipped around the place. */
export function excerpt(line: string, place: Place, colour: Colour, paint: Paint): string {
  const start = place.column - 1;
  const end = Math.min(place.endLine === place.line ? place.endColumn - 1 : line.length, start + MOST_MARKED);
  const [before, marked, after] = [
    (start > MOST_BEFORE ? '…' : '') + line.slice(Math.max(0, start - MOST_BEFORE), start),
    line.slice(start, end),
    line.slice(end, end + MOST_AFTER) + (line.length > end + MOST_AFTER ? '…' : ''),
  ].map(part => part.replaceAll('\t', '    '));

  const number = String(place.line).padStart(5);
  const underline = ' '.repeat(cells(before)) + paint(colour, '^'.repeat(Math.max(1, cells(marked))));
  return (
    `${paint('dim', `${number} |`)} ${paint('plain', before + marked + after)}\n` +
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${underline}\n`
  );
}
