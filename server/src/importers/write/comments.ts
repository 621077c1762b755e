/** Leaves room for the deepest indent. */
const WIDTH = 100;

/** A paragraph as comment lines. */
export function comment(paragraph: string): string[] {
  const lines = ['#'];
  for (const word of paragraph.split(' ')) {
    if (lines.at(-1)!.length + word.length >= WIDTH) lines.push('#');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}
