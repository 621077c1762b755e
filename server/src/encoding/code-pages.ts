/** Files saved as "ANSI". Nothing in such a file names its code page, so the likeliest is taken. */
import type { Decoded } from './decoded';

const SAMPLE_BYTES = 1 << 16;
const WESTERN = 'windows-1252';

/** What text looks like in each. The wrong code page gives rare characters, or letters of mixed case. */
const LOOKS: Record<string, RegExp> = {
  'windows-1251': /[А-ЯЁа-яё][а-яё]+|[«»“”–—…№\u00A0]/g,
  shift_jis: /[\u4E00-\u9FFF]*[\u3041-\u30FF]+[\u4E00-\u9FFF]*|[、。「」]/g,
  gbk: /[\u4E00-\u9FFF]{2,}|[，。：；、（）“”]/g,
};
/** Accented letters stand among plain ones, where other scripts come in runs. A second byte may look like ASCII. */
const RUN = /(?:[^\0-\x7F][@-~]?){3,}/g;
const NOT_ASCII = /[^\0-\x7F]/g;

export function decodeLegacy(bytes: Uint8Array): Decoded {
  const page = likeliestPage(bytes);
  return { text: read(bytes, page), isLegacy: true, encode: text => encode(text, spellings(bytes, page)) };
}

function likeliestPage(bytes: Uint8Array): string {
  const start = bytes.findIndex(byte => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_BYTES);
  const share = (text: string, pattern: RegExp): number =>
    (text.match(pattern)?.join('').length ?? 0) / (text.match(NOT_ASCII)?.length ?? 1);
  if (share(read(sample, WESTERN), RUN) < 0.4) return WESTERN;
  const fits = (page: string): boolean => {
    const text = read(sample, page);
    return !text.includes('\uFFFD') && share(text, LOOKS[page]) > 0.8;
  };
  return Object.keys(LOOKS).find(fits) ?? WESTERN;
}

/** As a stream, since some versions of Node otherwise read Windows-1252 as Latin-1, which lacks its quotes. */
function read(bytes: Uint8Array, page: string): string {
  const decoder = new TextDecoder(page);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The bytes that the file uses for each of its characters. No platform has an encoder for a code page. */
function spellings(bytes: Uint8Array, page: string): Map<string, Uint8Array> {
  const decoder = new TextDecoder(page);
  const found = new Map<string, Uint8Array>();
  for (let start = 0, end = 1; end <= bytes.length; end++) {
    if (bytes[start] > 0x7f) {
      const character = decoder.decode(bytes.subarray(end - 1, end), { stream: true });
      if (character === '') continue;
      found.set(character, bytes.subarray(start, end));
    }
    start = end;
  }
  return found;
}

function encode(text: string, spelt: Map<string, Uint8Array>): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const spelling = character < '\x80' ? [character.charCodeAt(0)] : spelt.get(character);
    if (!spelling) throw new Error('its code page could not be kept; save it as UTF-8');
    bytes.push(...spelling);
  }
  return Uint8Array.from(bytes);
}
