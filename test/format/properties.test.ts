import assert from 'node:assert/strict';
import fc from 'fast-check';
import { formatText } from '../../server/src/language/format/format';
import { Reporter } from '../../server/src/language/reporter';
import { parseFile } from '../../server/src/language/syntax/parse';
import * as vocabulary from '../../server/src/language/vocabulary';
import { realFiles } from '../language/marked-source';

const LAYOUT_KEYS = new Set(['place', 'startsLine']);

/** The syntax tree without its positions, and the comments. Undefined if the text has errors. */
function meaning(text: string) {
  const reporter = new Reporter();
  const { items, comments } = parseFile(text, '', reporter);
  if (reporter.diagnostics.length > 0) return undefined;
  const tree = JSON.stringify(items, (key, value) => (LAYOUT_KEYS.has(key) ? undefined : value));
  return { tree, comments: comments.map(comment => comment.text.trimEnd()) };
}

function holds(text: string) {
  const formatted = formatText(text);
  assert.deepEqual(formatted === undefined ? undefined : meaning(formatted), meaning(text));
  if (formatted !== undefined) assert.equal(formatText(formatted), formatted);
  return formatted;
}

describe('formatter: any input', function () {
  this.timeout(60_000);
  const cases = fc.constantFrom(...realFiles().map(({ text }) => text)).filter(text => text.length < 3_000);
  const options = { seed: 1, numRuns: 300 };

  it('keeps the meaning and the comments of any layout, and is idempotent', () => {
    const noise = fc.array(fc.nat(), { minLength: 1, maxLength: 50, size: 'max' });
    const scrambled = fc.tuple(cases, noise).map(([text, numbers]) => {
      let turn = 0;
      const pick = (...choices: string[]) => choices[numbers[turn++ % numbers.length] % choices.length];
      return text.replace(/#.*\n|"[^"]*"|&&|\|\||==|else|[{}(;\n ]/g, piece => {
        const lineBreak = pick('\n', '\r\n', '\n\n\n', ' # c \n', '\n\t// d\n\n');
        if (piece === ' ') return pick(' ', '  ', '\t', '\u00a0');
        if (piece === ';') return pick(';', ';;', lineBreak);
        if (piece === '\n') return lineBreak;
        if (/^[#"]/.test(piece)) return piece;
        if (['{', '}', 'else'].includes(piece)) return pick('', '', lineBreak) + piece + pick('', '', lineBreak);
        return piece + pick('', lineBreak);
      });
    });
    const property = fc.property(scrambled, text => {
      const formatted = holds(text);
      assert.ok(formatted, 'it is formatted');
      assert.doesNotMatch(formatted, /[\t\u00a0]|[ ;]$/m);
    });
    fc.assert(property, options);
  });

  it('changes nothing else when lines are joined', () => {
    const joined = fc.tuple(cases, fc.integer({ min: 2, max: 40 })).map(([text, period]) => {
      let line = 0;
      return text.replace(/#.*/g, '').replace(/\n/g, () => (++line % period ? ';' : '\n'));
    });
    fc.assert(
      fc.property(joined, text => void assert.notEqual(holds(text), text)),
      options,
    );
  });

  it('survives edits, words in any order and any characters', () => {
    const words = Object.values(vocabulary).flatMap(list => (Array.isArray(list) ? list : []));
    const signs = [...'{}{}();;\n\n\n.,=!-+<"#', '==', '&&', '1', '5s', '"x"', 'x', 'else', 'and'];
    const piece = fc.oneof(fc.constantFrom(...words), fc.constantFrom(...signs));
    const edited = fc
      .tuple(cases, fc.nat(), fc.nat(8), piece)
      .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
    const soup = fc.array(piece, { maxLength: 5 }).map(pieces => `driver x { on idle { x = ${pieces.join(' ')}\n} }`);
    fc.assert(
      fc.property(fc.oneof(edited, soup, fc.string({ unit: 'binary' })), text => void holds(text)),
      { seed: 1, numRuns: 3_000 },
    );
  });
});
