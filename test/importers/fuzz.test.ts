import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ImportError } from '../../server/src/importers';
import { fixture, FIXTURES, imported } from './helpers';

const SEED = 20_260_107;
const reports = FIXTURES.map(fixture);
const lines = reports.flatMap(report => report.split('\n'));

/** Undefined if it is refused. Any other error, or an invalid file, fails the test. */
function attempt(report: string) {
  try {
    return imported(report);
  } catch (error) {
    if (error instanceof ImportError) return undefined;
    throw error;
  }
}

const noise = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 12 }),
  fc.constantFrom(
    '"',
    '}',
    '\n',
    '\r',
    ':',
    '-',
    '0x',
    '99999',
    '255',
    '&#10;',
    '\ud800',
    '__proto__',
    '-1'.repeat(90),
  ),
);

const edit = fc.tuple(
  fc.nat(),
  fc.nat(200),
  fc.oneof(
    noise,
    fc.constantFrom(...lines).map(line => `\n${line}\n`),
  ),
);
const damaged = fc
  .tuple(fc.constantFrom(...reports), fc.array(edit, { maxLength: 12, size: 'max' }))
  .map(([report, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % text.length;
      return text.slice(0, at) + added + text.slice(at + (removed % 3 ? 0 : removed));
    }, report),
  );

const renumbered = fc.tuple(fc.constantFrom(...reports), fc.infiniteStream(fc.nat(60))).map(([report, numbers]) =>
  report.replace(/\d+/g, digits => {
    const number = numbers.next().value;
    return number < 15 ? String(number).padStart(digits.length, '0') : digits;
  }),
);

const shuffled = fc
  .constantFrom(...reports)
  .chain(report => fc.array(fc.constantFrom(...report.split('\n')), { maxLength: 300, size: 'max' }))
  .map(picked => picked.join('\n'));

describe('importing generated input', function () {
  this.timeout(120_000);

  for (const [name, report] of Object.entries({ damaged, renumbered, shuffled })) {
    it(`gives a valid file or a refusal for a ${name} report`, () => {
      let files = 0;
      fc.assert(
        fc.property(report, text => void (attempt(text) && files++)),
        { seed: SEED, numRuns: 150 },
      );
      assert.ok(files > 75, `only ${files} were imported`);
    });
  }

  it('gives a valid file with no serial number, or a refusal, wherever a report is cut', () => {
    for (const report of reports) {
      for (let at = 0; at < report.length; at += 131) {
        for (const part of [report.slice(0, at), report.slice(at)]) {
          assert.doesNotMatch(attempt(part)?.text ?? '', /PLV77Q21|FN-55102|KC20931/i);
        }
      }
    }
  });

  it('gives files whose check ends, and breaks no rule but an expectation', () => {
    fc.assert(
      fc.property(fc.oneof(renumbered, shuffled), text => {
        for (const { verdict, findings } of attempt(text)?.check() ?? []) {
          assert.notEqual(verdict, 'incomplete');
          assert.deepEqual(
            findings.filter(({ rule }) => rule !== 'expectation-failed'),
            [],
          );
        }
      }),
      { seed: SEED, numRuns: 25 },
    );
  });
});
