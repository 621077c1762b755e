import type { FileText } from '../file-text';
import { foldCase } from '../names';
import { Reporter } from '../reporter';
import type { Token } from './tree';

const QUOTES = '"“”„‟＂';
const ASCII_WORD = /[A-Za-z_]\w*/y;
const NUMBER = /0x[\da-f]+|\d+(?:\.\d+)?/iy;
const SYMBOL = /[=!<>]=|&&|\|\||[{}();,.=!<>+-]/y;
const COMMENT = /(?:#|\/\/)[^\r\n]*/y;
/** Every Unicode space, and the invisible marks that come along with pasted text. */
const SPACE = /[\s\u0085\u00ad\u200b-\u200f\u2060]/;
/** A straight quote pairs with its like if it can, so that a title may hold typographic ones. */
const STRING = /"[^"\r\n]*"|["“”„‟＂][^"“”„‟＂\r\n]*["“”„‟＂]?/y;
/** Built on first need, because compiling the Unicode classes costs start-up time. */
let unicodeWord: RegExp | undefined;

const BRACE_OR_HIDER = new RegExp(`[{}]|${COMMENT.source}|${STRING.source}`, 'g');

export interface Tokens {
  /** The last is the `end` token. */
  tokens: Token[];
  comments: Token[];
}

/** Every token, whatever is wrong with it. */
export function tokenize(text: FileText): Tokens {
  const lexer = new Lexer(text, '', new Reporter());
  const tokens = [lexer.read()];
  while (tokens.at(-1)!.kind !== 'end') tokens.push(lexer.read());
  return { tokens, comments: lexer.comments };
}

/** How many more `{` than `}` there are in these whole lines. */
export function countOpenBraces(lines: string): number {
  let open = 0;
  for (const match of lines.match(BRACE_OR_HIDER) ?? []) open += match === '{' ? 1 : match === '}' ? -1 : 0;
  return open;
}

/** No token spans a line end, so reading can go on from the start of any line. */
export class Lexer {
  /** Those passed so far. */
  readonly comments: Token[] = [];
  private line = 1;
  private lineStart = 0;
  private startsLine = true;
  private offset = 0;

  constructor(
    private readonly text: FileText,
    private readonly file: string,
    private readonly reporter: Reporter,
  ) {
    this.goToLine(1);
  }

  /** Past the last line, it goes to the end of that. */
  goToLine(line: number): void {
    this.line = Math.min(line, this.text.lineCount);
    this.lineStart = this.text.startOfLine(this.line);
    this.offset = this.text.startOfLine(line);
    this.startsLine = true;
  }

  /** After the last token, an `end` token each time. */
  read(): Token {
    const text = this.text.whole;
    while (this.offset < text.length) {
      const { offset } = this;
      const character = text[offset];
      let end: number;
      if (character === ' ') this.offset++;
      else if (character === '\n' || character === '\r') this.goToLine(this.line + 1);
      else if ((end = endOfAsciiWord(text, offset))) return this.take('word', end);
      else if ((end = endOf(SYMBOL, text, offset))) return this.take('symbol', end);
      else if ((end = endOf(NUMBER, text, offset))) return this.take('number', end);
      else if ((end = endOf(COMMENT, text, offset))) this.comments.push(this.take('comment', end));
      else if ((end = endOf(STRING, text, offset))) return unquote(this.take('string', end), this.reporter);
      else if (SPACE.test(character)) this.offset++;
      else if ((end = endOfUnicodeWord(text, offset))) return this.take('word', end);
      else return this.take('invalid', offset + (text.codePointAt(offset)! > 0xffff ? 2 : 1));
    }
    return this.take('end', this.offset);
  }

  private take(kind: Token['kind'], end: number): Token {
    const { file, line, lineStart, offset, startsLine } = this;
    const text = this.text.copy(offset, end);
    const place = { file, line, column: offset - lineStart + 1, endLine: line, endColumn: end - lineStart + 1 };
    this.offset = end;
    this.startsLine = false;
    return { kind, text, value: kind === 'word' ? foldCase(text) : text, place, startsLine, isKeyword: false };
  }
}

/** 0 where the pattern does not match. */
function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : 0;
}

function endOfAsciiWord(text: string, offset: number): number {
  const end = endOf(ASCII_WORD, text, offset);
  return end && text.charCodeAt(end) > 0x7f ? endOfUnicodeWord(text, offset) : end;
}

function endOfUnicodeWord(text: string, offset: number): number {
  unicodeWord ??= new RegExp('[\\p{ID_Start}_]\\p{ID_Continue}*', 'uy');
  return endOf(unicodeWord, text, offset);
}

export function isClosed({ text }: Token): boolean {
  return text.length > 1 && QUOTES.includes(text.at(-1)!);
}

function unquote(token: Token, reporter: Reporter): Token {
  const closed = isClosed(token);
  if (!closed) reporter.report('syntax', token.place, 'This string has no closing quote on its line.');
  token.value = token.text.slice(1, closed ? -1 : undefined);
  return token;
}
