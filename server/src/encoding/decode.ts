/** The one place where bytes become text. What is thrown here completes "Cannot read the file: …". */
import { decodeLegacy } from './code-pages';
import type { Decoded } from './decoded';
import { decodeUnicode } from './unicode';

/** Almost any bytes read as UTF-16 or in a code page, but no text has these characters. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\0-\x06]/;

export function decodeKeepingForm(bytes: Uint8Array): Decoded {
  const decoded = decodeUnicode(bytes) ?? decodeLegacy(bytes);
  const isUtf8 = !decoded.isLegacy && !bytes.includes(0);
  const found = isUtf8 ? null : BINARY.exec(decoded.text);
  if (!found) return decoded;
  const line = decoded.text.slice(0, found.index).split('\n').length;
  throw new Error(`it is not a text file (line ${line} holds the control character U+000${found[0].charCodeAt(0)})`);
}

/** Any text file: UTF-8 or UTF-16, with or without a byte order mark, or else its likeliest code page. */
export function decode(bytes: Uint8Array): string {
  return decodeKeepingForm(bytes).text;
}
