/** A .usbpower file's bytes. A guess at a code page may show in a comment or a title, but never decides a name. */
import { FileText } from '../language/file-text';
import { LIMITS } from '../language/limits';
import { tokenize } from '../language/syntax/lexer';
import type { Token } from '../language/syntax/tree';
import type { Decoded } from './decoded';
import { decodeKeepingForm } from './decode';

const NO_BREAK_SPACE = '\u00A0';
const STAND_IN = '\uF8A0';

/** In a legacy file, each character outside ASCII in a name becomes U+FFFD, which the parser reports at its place. */
export function decodeSource(bytes: Uint8Array): string {
  return trustedText(decodeKeepingForm(bytes));
}

/** The file after an edit of its text, in the form it had. Throws rather than change a byte that the edit did not. */
export function editSource(bytes: Uint8Array, edit: (text: string) => string | undefined): Uint8Array | undefined {
  const decoded = decodeKeepingForm(bytes);
  const { isLegacy, encode } = decoded;
  const text = trustedText(decoded);
  // What reads as a no-break space may be half of a character, which trimming a comment would cut in two.
  const guard = (comment: string): string => comment.replaceAll(NO_BREAK_SPACE, STAND_IN);
  const before = isLegacy ? replaceInTokens(text, ({ comments }) => comments, guard) : text;
  const after = edit(before);
  if (after === undefined) return undefined;
  if (after === before) return bytes;
  if (!areEqual(encode(decoded.text), bytes)) {
    throw new Error('it holds bytes that are not valid in its encoding; save it as UTF-8');
  }
  return encode(isLegacy ? after.replaceAll(STAND_IN, NO_BREAK_SPACE) : after);
}

function trustedText({ text, isLegacy }: Decoded): string {
  if (!isLegacy) return text;
  return replaceInTokens(
    text,
    ({ tokens }) => tokens.filter(({ kind }) => kind !== 'string'),
    written => written.replace(/[^\0-\x7F]/g, '\uFFFD'),
  );
}

function replaceInTokens(
  text: string,
  choose: (all: ReturnType<typeof tokenize>) => Token[],
  replace: (written: string) => string,
): string {
  // The parser refuses such a text unread.
  if (text.length > LIMITS.fileCharacters) return text;
  const fileText = new FileText(text);
  const places = choose(tokenize(fileText)).map(({ place }) => place);
  return fileText.withReplaced(places, replace);
}

function areEqual(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}
