import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decode } from '../../server/src/encoding/decode';
import { decodeSource, editSource } from '../../server/src/encoding/source';

const TEXT = '“键盘” # клавиатура 😀\r\ndevice kbd\r\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const UNICODE_FORMS = [
  (text: string) => Buffer.from(text),
  (text: string) => Buffer.from(`\uFEFF${text}`),
  (text: string) => utf16(text),
  (text: string) => utf16(`\uFEFF${text}`),
  (text: string) => utf16(text).swap16(),
  (text: string) => utf16(`\uFEFF${text}`).swap16(),
];

const LEGACY = {
  'Größe, café': '4772f6df652c20636166e9',
  'Мышь не спит': 'ccfbf8fc20ede520f1efe8f2',
  键盘唤醒系统: 'bcfcc5ccbbbdd0d1cfb5cdb3',
  ソフトで起動: '835c8374836782c58b4e93ae',
};
const bytesOf = (before: string, hex: string, after = '') =>
  Buffer.concat([Buffer.from(before), Buffer.from(hex, 'hex'), Buffer.from(after)]);
const trim = (text: string) => text.replace(/^.*$/gm, line => line.trim());

describe('encodings', () => {
  it('reads each Unicode form, and writes it back', () => {
    for (const form of UNICODE_FORMS) {
      assert.equal(decodeSource(form(TEXT)), TEXT);
      assert.deepEqual(Buffer.from(editSource(form(`  ${TEXT}`), trim)!), form(TEXT));
    }
    assert.equal(decode(new Uint8Array()), '');
  });

  it('reads a title in a code page, and writes it back', () => {
    for (const [title, hex] of Object.entries(LEGACY)) {
      assert.equal(decodeSource(bytesOf('scenario "', hex, '" {}')), `scenario "${title}" {}`);
      assert.deepEqual(Buffer.from(editSource(bytesOf('  # ', hex, ' \n'), trim)!), bytesOf('# ', hex, '\n'));
    }
  });

  it("reads a code page's quotes and no-break spaces, and guesses no name", () => {
    assert.equal(decodeSource(bytesOf('scenario', 'a0936194')), 'scenario\u00A0“a”');
    assert.equal(decodeSource(bytesOf('device caf', 'e9')), 'device caf\uFFFD');
  });

  it("keeps a comment's bytes in any code page, and refuses where it cannot", () => {
    const comments = fc.uint8Array({ min: 0x80, minLength: 1, maxLength: 12 });
    const property = fc.property(comments, comment => {
      const hex = `${Buffer.from(comment).toString('hex')}f8a0`;
      assert.deepEqual(Buffer.from(editSource(bytesOf(' # ', hex, '\n'), trim)!), bytesOf('# ', hex, '\n'));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    assert.throws(() => editSource(bytesOf('\uFEFF # ', 'e9'), trim), /not valid in its encoding/);
  });

  it('reads a file that was cut in the middle of a character', () => {
    for (const form of UNICODE_FORMS) assert.equal(decode(form('a b 键盘').subarray(0, -1)), 'a b 键\uFFFD');
  });

  it('keeps to UTF-8 despite a stray byte', () => {
    assert.equal(decodeSource(bytesOf('device клава # ', 'e9', '\n')), 'device клава # \uFFFD\n');
    assert.equal(decode(Buffer.from('# \uFFFD\n')), '# \uFFFD\n');
  });

  it('allows a little junk in a report, but none in a source', () => {
    const text = `${'Port 1\n'.repeat(50)}iProduct: "\0\x03"`;
    assert.equal(decode(utf16(text)), text);
    assert.throws(() => decodeSource(utf16(text)), /line 51 .*U\+0000/);
  });

  it('refuses what is not text', () => {
    assert.throws(() => decode(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')), /not a text file/);
    assert.throws(() => decode(Buffer.alloc(64)), /not a text file/);
    assert.throws(() => decode(Buffer.from('fffe000061000000', 'hex')), /UTF-32/);
  });
});
