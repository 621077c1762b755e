// Reading and checking files of several shapes, at ten times the size: time and memory should grow no faster.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { analyze } from '../server/src/engine';
import { SHAPES } from './file-shapes';

const SMALL = 2_000;
const LARGE = 20_000;
const ROUNDS = 5;

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

/** All copies are kept, as an editor keeps its analysis. Dropped at once, a small one would never leave the young heap. */
function loadCopies(text: string, copies: number) {
  collectGarbage();
  const heap = process.memoryUsage().heapUsed;
  const start = process.cpuUsage();
  const kept = Array.from({ length: copies }, () => analyze('/main', { read: () => text, resolve: (_, path) => path }));
  const { user, system } = process.cpuUsage(start);
  collectGarbage();
  const bytes = process.memoryUsage().heapUsed - heap;
  return { milliseconds: (user + system) / 1e3 / kept.length, megabytes: bytes / 1e6 / kept.length };
}

/** For each size, the quickest of several rounds. The sizes take turns, so that neither has the warmer compiler. */
function measure(shape: (lines: number) => string) {
  const sizes = [SMALL, LARGE];
  const rounds = Array.from({ length: ROUNDS }, () => sizes.map(lines => loadCopies(shape(lines), LARGE / lines)));
  return sizes.map((_, size) => rounds.map(round => round[size]).sort((a, b) => a.milliseconds - b.milliseconds)[0]);
}

const rounded = (figure: number) => Number(figure.toFixed(1));

console.table(
  Object.entries(SHAPES).map(([name, shape]) => {
    const [small, large] = measure(shape.text);
    return {
      shape: name,
      '2,000 lines, CPU ms': rounded(small.milliseconds),
      '20,000 lines, CPU ms': rounded(large.milliseconds),
      'time ratio': rounded(large.milliseconds / small.milliseconds),
      '20,000 lines, MB': rounded(large.megabytes),
      'memory ratio': rounded(large.megabytes / small.megabytes),
      'target ratio': LARGE / SMALL,
    };
  }),
);
