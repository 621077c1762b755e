type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Without a byte order mark, UTF-16 shows by the zero byte of its first character, which is nearly always ASCII. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file, without its byte order mark. Bytes that are not valid become U+FFFD. */
export function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new Error('it is not a text file');
  return text;
}
