/** The one place where bytes become text. What is thrown here completes "Cannot read the file: …". */
import { decodeLegacy } from './code-pages';
import type { Decoded } from './decoded';
import { decodeUnicode } from './unicode';

/** Almost any bytes read as UTF-16 or in a code page, but no one writes these characters. */
// eslint-disable-next-line no-control-regex
const JUNK = /[\0-\x06]/g;
/** Cheap devices put junk in the strings that a report quotes. Random bytes have nearly three times this share. */
const JUNK_IN_A_REPORT = 0.01;
const SAMPLE_BYTES = 1 << 16;

/** Any text file: UTF-8 or UTF-16, with or without a byte order mark, or else its likeliest code page. */
export function decode(bytes: Uint8Array): string {
  return decodeKeepingForm(bytes, JUNK_IN_A_REPORT).text;
}

export function decodeKeepingForm(bytes: Uint8Array, junkShare = 0): Decoded {
  // A large binary file is refused by its start, before all of it is decoded.
  if (bytes.length > SAMPLE_BYTES) decodeOrRefuse(bytes.subarray(0, SAMPLE_BYTES), junkShare);
  return decodeOrRefuse(bytes, junkShare);
}

function decodeOrRefuse(bytes: Uint8Array, junkShare: number): Decoded {
  const decoded = decodeUnicode(bytes) ?? decodeLegacy(bytes);
  const { text, isLegacy } = decoded;
  const junk = isLegacy || bytes.includes(0) ? text.match(JUNK) : null;
  if (!junk || junk.length <= text.length * junkShare) return decoded;
  const line = text.slice(0, text.search(JUNK)).split('\n').length;
  throw new Error(`it is not a text file (line ${line} holds the control character U+000${junk[0].charCodeAt(0)})`);
}
