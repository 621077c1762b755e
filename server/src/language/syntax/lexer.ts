import { foldCase } from '../names';
import type { Reporter } from '../reporter';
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

export interface Tokens {
  /** The last is the `end` token. */
  tokens: Token[];
  comments: Token[];
}

export function tokenize(text: string, file: string, reporter: Reporter): Tokens {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  let line = 1;
  // Editors do not count a byte order mark as a column.
  let lineStart = text.startsWith('\ufeff') ? 1 : 0;
  let startsLine = true;
  let offset = lineStart;

  function take(kind: Token['kind'], end: number): Token {
    const written = text.slice(offset, end);
    const place = { file, line, column: offset - lineStart + 1, endLine: line, endColumn: end - lineStart + 1 };
    const value = kind === 'word' ? foldCase(written) : written;
    const token = { kind, text: written, value, start: offset, end, place, startsLine, isKeyword: false };
    offset = end;
    startsLine = false;
    return token;
  }

  while (offset < text.length) {
    const character = text[offset];
    let end: number;
    if (character === ' ') offset++;
    else if (character === '\n' || character === '\r') {
      offset += character === '\r' && text[offset + 1] === '\n' ? 2 : 1;
      line++;
      lineStart = offset;
      startsLine = true;
    } else if ((end = endOfAsciiWord(text, offset))) tokens.push(take('word', end));
    else if ((end = endOf(SYMBOL, text, offset))) tokens.push(take('symbol', end));
    else if ((end = endOf(NUMBER, text, offset))) tokens.push(take('number', end));
    else if ((end = endOf(COMMENT, text, offset))) comments.push(take('comment', end));
    else if ((end = endOf(STRING, text, offset))) tokens.push(unquote(take('string', end), reporter));
    else if (SPACE.test(character)) offset++;
    else if ((end = endOfUnicodeWord(text, offset))) tokens.push(take('word', end));
    else tokens.push(take('invalid', offset + (text.codePointAt(offset)! > 0xffff ? 2 : 1)));
  }
  tokens.push(take('end', offset));
  return { tokens, comments };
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

function unquote(token: Token, reporter: Reporter): Token {
  const closed = token.text.length > 1 && QUOTES.includes(token.text.at(-1)!);
  if (!closed) reporter.report('syntax', token.place, 'This string has no closing quote on its line.');
  token.value = token.text.slice(1, closed ? -1 : undefined);
  return token;
}
