import { Reporter } from '../reporter';
import { parseFile } from '../syntax/parse';
import type { SyntaxTree } from '../syntax/tree';
import { layOut } from './layout';

/** The text in the one style, or undefined if it has syntax errors. Only white space and `;` change. */
export function formatText(text: string): string | undefined {
  const tree = parse(text);
  if (!tree) return undefined;
  const byteOrderMark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const formatted = byteOrderMark + [...layOut(tree), ''].join(lineEnd);
  // Indents can take a file past the size limit, and a variable named `and` may need its `;`.
  return formatted === text || parse(formatted) ? formatted : text;
}

function parse(text: string): SyntaxTree | undefined {
  const reporter = new Reporter();
  const tree = parseFile(text, '', reporter);
  return reporter.diagnostics.length === 0 ? tree : undefined;
}
