/** Where lines break, and how far each is indented. */
import { compareStarts, type Place } from '../place';
import type { SyntaxTree, Token } from '../syntax/tree';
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
  let keptLine: Place | undefined;
  words.forEach((word, index) => {
    const { token, item } = word;
    if (keptLine && isWithin(token, keptLine)) return page.append(word);
    const room = WIDTH - depth * INDENT.length;
    const together = item && [token.startsLine ? item.row : item.own, item.own];
    keptLine = together?.find(place => fitsOneLine(place, words, index, room));

    const previous = words[index - 1]?.token;
    const isBranch = token.text === '{' || isElse(token) || isElse(previous);
    const level = item || isBranch || token.text === '}' ? depth : depth + CONTINUATION;
    const followsComment = page.writeComments(token, level);
    if (token.text === '}') {
      depth--;
      if (previous.text === '{' && !followsComment) page.append(word);
      else page.startLine(token, depth);
    } else if (item || followsComment || (!isBranch && token.place.line > previous.place.line)) {
      page.startLine(token, level);
    } else page.append(word);
    if (token.text === '{') depth++;
  });
  page.writeComments(undefined, 0);
  return page.lines;
}

function isElse(token?: Token): boolean {
  return token?.value === 'else' && token.isKeyword;
}

/** What was written on one line stays there, blocks and all, if there is room. */
function fitsOneLine(place: Place, words: Word[], first: number, room: number): boolean {
  if (place.line !== place.endLine) return false;
  let width = words[first].token.text.length;
  for (let index = first + 1; width <= room && words[index] && isWithin(words[index].token, place); index++) {
    width += words[index].gap.length + words[index].token.text.length;
  }
  return width <= room;
}

/** For a token that does not start before the place, which is on one line. */
function isWithin({ place: { line, column } }: Token, place: Place): boolean {
  return line === place.line && column < place.endColumn;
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

  /** Writes those that stand before the token, or else all, and says whether there were any. */
  writeComments(before: Token | undefined, level: number): boolean {
    const first = this.nextComment;
    const isDue = (comment?: Token): boolean =>
      !!comment && (!before || compareStarts(comment.place, before.place) < 0);
    while (isDue(this.comments[this.nextComment])) {
      const token = this.comments[this.nextComment++];
      if (token.place.line === this.last?.place.line) this.append({ token, gap: ' ' });
      else this.startLine(token, level);
    }
    return this.nextComment > first;
  }
}
