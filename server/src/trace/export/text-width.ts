/** Widths of text where there is no font to ask: a little over those of Arial, which the SVG names first. */
import { FONT_SIZE } from '../timeline/drawing';

const WIDTHS: [RegExp, number][] = [
  [/[ijlft.,:;!'|()I ]/, 0.3],
  [/[r"-]/, 0.37],
  [/[mwMW%@]/, 0.95],
  [/[A-Z&]/, 0.73],
  [/[ -\u024f]/, 0.58],
  [/[\u0250-\u1fff]/, 0.75],
];
const WIDEST = 1.1;

const known = new Map<string, number>();

export function estimateWidth(text: string): number {
  let total = 0;
  for (const character of text) {
    if (!known.has(character)) known.set(character, WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? WIDEST);
    total += known.get(character)!;
  }
  return total * FONT_SIZE;
}

/** Breaks at spaces only, so a very long word has a line that is too wide. */
export function wrapText(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && estimateWidth(joined) <= width) lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines;
}
