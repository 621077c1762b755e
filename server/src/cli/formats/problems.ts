import { builtInSource } from '../../drivers/sources';
import type { Diagnostic } from '../../language/diagnostic';
import type { Place } from '../../language/place';
import { displayPath } from '../files';
import { type Paint, printable } from '../terminal';
import { excerpt } from './excerpt';

type Problem = Diagnostic & { expected?: boolean };

const LABEL_COLOURS = { error: 'red', warning: 'yellow', expected: 'cyan' } as const;

export function labelOf({ expected, severity }: Problem): keyof typeof LABEL_COLOURS {
  return expected ? 'expected' : severity;
}

export function locate({ file, line, column }: Place): string {
  return `${displayPath(file)}:${line}:${column}`;
}

/** Prints problems as a compiler does, each with its source line. */
export class ProblemPrinter {
  private readonly lines = new Map<string, string[]>();

  constructor(
    private readonly sources: ReadonlyMap<string, string>,
    readonly paint: Paint,
  ) {}

  one(problem: Problem): string {
    const { rule, message, place, related = [] } = problem;
    const { paint } = this;
    const label = labelOf(problem);
    const colour = LABEL_COLOURS[label];
    const line = this.lineAt(place);
    return [
      `${paint('bold', `${locate(place)}:`)} ${paint(colour, `${label}:`)} ${printable(message)} ${paint('dim', `[${rule}]`)}\n`,
      line === undefined ? '' : excerpt(line, place, colour, paint),
      ...related.map(note => printable(`${locate(note.place)}: note: ${note.message}\n`)),
    ].join('');
  }

  list(problems: Problem[]): string {
    return problems.map(problem => `${this.one(problem)}\n`).join('');
  }

  private lineAt({ file, line }: Place): string | undefined {
    const lines = this.lines.get(file) ?? (this.sources.get(file) ?? builtInSource(file))?.split(/\r\n|\r|\n/);
    if (lines) this.lines.set(file, lines);
    return lines?.[line - 1];
  }
}
