import type { Decoded } from './decoded';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const MARK = '\uFEFF';
const SAMPLE_BYTES = 4096;
/** Text in a code page forms valid UTF-8 now and then, but never this often. */
const WHOLE_PER_STRAY = 4;

/** Nothing if the bytes are neither UTF-8 nor UTF-16. In a file that is marked as one, bad bytes become U+FFFD. */
export function decodeUnicode(bytes: Uint8Array): Decoded | undefined {
  const marked = markedEncoding(bytes);
  const encoding = marked ?? unmarkedEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (!marked && encoding === 'utf-8' && !isUtf8(text, bytes)) return undefined;
  return { text, isLegacy: false, encode: edited => encode(marked ? MARK + edited : edited, encoding) };
}

/** A stray byte, or a cut in the last character, does not count where whole characters outside ASCII outweigh it. */
function isUtf8(text: string, bytes: Uint8Array): boolean {
  if (!text.includes('\uFFFD')) return true;
  const [whole, broken] = [/[^\0-\x7F\uFFFD]/g, /\uFFFD(?!$)/g].map(pattern => text.match(pattern)?.length ?? 0);
  if (whole > broken * WHOLE_PER_STRAY) return true;
  try {
    // The file may spell out U+FFFD itself.
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff))
    throw new Error('it is in UTF-32; save it as UTF-8');
  if (startsWith(0xef, 0xbb, 0xbf)) return 'utf-8';
  if (startsWith(0xff, 0xfe)) return 'utf-16le';
  return startsWith(0xfe, 0xff) ? 'utf-16be' : undefined;
}

/** UTF-16 shows by the zero bytes of its ASCII characters, which all fall on one side. */
function unmarkedEncoding(bytes: Uint8Array): Encoding {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return 'utf-8';
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) < sample.length / 16) return 'utf-8';
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
