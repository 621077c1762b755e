import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';
import { MOST_EVENTS } from '../../server/src/explorer/run';
import { DEFAULT_LIMITS } from '../../server/src/explorer/search/budget';
import { IMPORT_LIMITS } from '../../server/src/importers/limits';
import { LIMITS, USB_LIMITS } from '../../server/src/language/limits';
import { figure } from '../../server/src/language/phrases';
import { MOST_IN_FLIGHT } from '../../server/src/simulator/machine';
import { useSandbox } from './sandbox';

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const steps = (text: string) => `device a\nscenario "s" { ${text} }`;
const LONG_RUN = 'repeat 50000 { as a { send io; cancel io } }';

/** By file name: its content, and how the first error starts from its line on. */
const REFUSALS: Record<string, [string | Buffer, RegExp]> = {
  bytes: [Buffer.alloc(17 * 2 ** 20, '#'), /^1 unreadable-file .*16 MB/],
  characters: ['#'.repeat(LIMITS.fileCharacters + 1), /^1 limit-exceeded .*2,000,000/],
  binary: [Buffer.from('MZ\0\0\0\0'), /^1 unreadable-file .*not a text file/],
  braces: [steps('steps { '.repeat(50_000) + '}'.repeat(50_000)), /^2 limit-exceeded /],
  parentheses: [steps(`expect ${'('.repeat(50_000)}`), /^2 limit-exceeded /],
  operators: [steps(`expect 1${' + 1'.repeat(50_000)}`), /^2 limit-exceeded /],
  repeat: [steps('repeat 1000000000 { idle a }'), /^2 limit-exceeded /],
  'nested repeats': [steps('repeat 1000 { repeat 1000 { idle a } }'), /^2 limit-exceeded /],
  any: [steps('any 1000 of { idle a }'), /^2 limit-exceeded /],
  'import depth': ['import "chain/0.usbpower"', /^1 import-has-errors .*64 deep/],
  'import cycle': ['import "import cycle.usbpower"', /^1 import-cycle /],
  'missing import': ['\nimport "none.usbpower"', /^2 import-not-found .*no such file/],
  'extends cycle': ['driver A extends B { }\ndriver B extends A { }', /^\d extends-cycle /],
  devices: [times(128, index => `device d${index}`), /^128 usb-limit .*127/],
  hubs: [`${times(6, index => `hub h${index} {`)}${'}'.repeat(6)}`, /^6 usb-limit /],
};

describe('the limits', () => {
  const { write, usbpower, json } = useSandbox();

  it('each refuse a file, with the place and the cause', () => {
    for (let index = 0; index < 70; index++) write(`chain/${index}.usbpower`, `import "${index + 1}.usbpower"`);
    const paths = Object.entries(REFUSALS).map(([name, [content]]) => write(`${name}.usbpower`, content));
    const { status, files } = json('check', '-j', '1', ...paths);
    assert.equal(status, 2);
    Object.entries(REFUSALS).forEach(([name, [, expected]], index) => {
      const [{ line, rule, message }] = files[index].diagnostics;
      assert.match(`${line} ${rule} ${message} (${name})`, expected);
    });
  });

  it('cut a long trace short, which is no pass', () => {
    const file = write('a.usbpower', steps(LONG_RUN));
    assert.equal(usbpower('run', file, '--format', 'svg', '-o', 'a.svg').status, 3);
  });

  it('keep one run from holding many long traces', () => {
    const file = write('a.usbpower', `device a\n${times(2, index => `scenario "${index}" { ${LONG_RUN} }`)}`);
    const { status, stdout, stderr } = usbpower('run', file);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /250,000 events in all; pick one with --scenario/);
  });

  it('are all on their page', () => {
    const page = readFileSync(join(root, 'docs', 'limits.md'), 'utf8');
    for (const value of [USB_LIMITS, DEFAULT_LIMITS, IMPORT_LIMITS, { MOST_EVENTS, MOST_IN_FLIGHT }].flatMap(
      Object.values,
    )) {
      assert.match(page, new RegExp(`\\| ${figure(value)} `));
    }
  });
});
