import type { Position, TextEdit } from 'vscode-languageserver-types';
import { formatText } from '../language/format/format';

/** One edit, from the first line that changes to the last. None for a text with syntax errors. */
export function formattingEdits(text: string): TextEdit[] {
  const formatted = formatText(text) ?? text;
  if (formatted === text) return [];
  const [before, after] = [linesOf(text), linesOf(formatted)];
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter - 1 && before[head] === after[head]) head++;
  while (head + tail < shorter - 1 && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const end: Position =
    tail > 0
      ? { line: before.length - tail, character: 0 }
      : { line: before.length - 1, character: before.at(-1)!.length };
  const newText = after.slice(head, after.length - tail).join('');
  return [{ range: { start: { line: head, character: 0 }, end }, newText }];
}

/** Each with its line end. The last has none, and may be empty. */
function linesOf(text: string): string[] {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  return /[\r\n]$/.test(text) ? [...lines, ''] : lines;
}
