/** Where lines break, and how far each is indented. */
import type { Span, SyntaxTree, Token } from '../syntax/tree';
import { type Word, wordsOf } from './words';

const INDENT = '  ';
const WIDTH = 120;
/** A line that continues another is set deeper than the block that may follow it. */
const CONTINUATION = 2;

/** The lines of a tree that has no errors. */
export function layOut(tree: SyntaxTree): string[] {
  const words = wordsOf(tree);
  const page = new Page(tree.comments);
  let depth = 0;
  let oneLineUntil = 0;
  words.forEach((word, index) => {
    const { token, item } = word;
    if (token.start < oneLineUntil) return page.append(word);
    const room = WIDTH - depth * INDENT.length;
    const together = item && [token.startsLine ? item.row : item.own, item.own];
    oneLineUntil = together?.find(span => fitsOneLine(span, words, index, room))?.end ?? 0;

    const previous = words[index - 1]?.token;
    const isBranch = token.text === '{' || isElse(token) || isElse(previous);
    const level = item || isBranch || token.text === '}' ? depth : depth + CONTINUATION;
    const followsComment = page.writeComments(token.start, level);
    if (token.text === '}') {
      depth--;
      if (previous.text === '{' && !followsComment) page.append(word);
      else page.startLine(token, depth);
    } else if (item || followsComment || (!isBranch && token.place.line > previous.place.line)) {
      page.startLine(token, level);
    } else page.append(word);
    if (token.text === '{') depth++;
  });
  page.writeComments(Infinity, 0);
  return page.lines;
}

function isElse(token?: Token): boolean {
  return token?.value === 'else' && token.isKeyword;
}

/** What was written on one line stays there, blocks and all, if there is room. */
function fitsOneLine(span: Span, words: Word[], first: number, room: number): boolean {
  if (span.place.line !== span.place.endLine) return false;
  let width = words[first].token.text.length;
  for (let index = first + 1; width <= room && words[index]?.token.start < span.end; index++) {
    width += words[index].gap.length + words[index].token.text.length;
  }
  return width <= room;
}

class Page {
  readonly lines: string[] = [];
  private last?: Token;
  private opensBlock = false;
  private nextComment = 0;

  constructor(private readonly comments: Token[]) {}

  append({ token, gap }: Word): void {
    this.lines[this.lines.length - 1] += gap + token.text.trimEnd();
    this.last = token;
    if (token.kind !== 'comment') this.opensBlock = token.text === '{';
  }

  /** Keeps one of the empty lines before it, but none at either end of a block. */
  startLine(token: Token, level: number): void {
    const isSetApart = this.last && token.place.line > this.last.place.line + 1;
    if (isSetApart && !this.opensBlock && token.text !== '}') this.lines.push('');
    this.lines.push(INDENT.repeat(level));
    this.opensBlock = false;
    this.append({ token, gap: '' });
  }

  /** Writes those that start before the offset, and says whether there were any. */
  writeComments(before: number, level: number): boolean {
    const first = this.nextComment;
    while (this.comments[this.nextComment]?.start < before) {
      const token = this.comments[this.nextComment++];
      if (token.place.line === this.last?.place.line) this.append({ token, gap: ' ' });
      else this.startLine(token, level);
    }
    return this.nextComment > first;
  }
}
