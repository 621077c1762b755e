/** Ten times the file is to cost about ten times as much. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatText } from '../server/src/language/format/format';

const sample = readFileSync(join(__dirname, '../test/cases/careful-driver.usbpower'), 'utf8').replace(/^ +/gm, '');

function medianMilliseconds(lines: number): number {
  const text = sample.repeat(Math.ceil(lines / sample.split('\n').length));
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now();
    if (formatText(text) === undefined) throw new Error('The sample has a syntax error.');
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[7];
}

const large = medianMilliseconds(20_000);
const usual = medianMilliseconds(2_000);
console.table({
  'format 2,000 lines': { figure: `${usual.toFixed(1)} ms`, target: 'under 100 ms' },
  'format 20,000 lines': { figure: `${(large / usual).toFixed(1)} times that`, target: 'about 10 times' },
});
