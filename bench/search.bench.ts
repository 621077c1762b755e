// Whole-process time to a verdict, beside SPIN where it is installed. `--quick` leaves out SPIN's longest run.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

interface Workload {
  name: string;
  spinFlags?: string[];
  /** How many times faster than SPIN. */
  target?: number;
  isLong?: boolean;
}

const WORKLOADS: Workload[] = [
  { name: 'one-device', spinFlags: ['-DN=1', '-DROUNDS=1'], target: 8 },
  { name: 'composite', spinFlags: ['-DN=2', '-DROUNDS=1', '-DCOMPOSITE=1'], target: 2 },
  { name: 'four-rounds', spinFlags: ['-DN=1', '-DROUNDS=4'], target: 1 },
  { name: 'three-devices', spinFlags: ['-DN=3', '-DROUNDS=1'], target: 100, isLong: true },
  { name: 'thirty-two-devices' },
];
const LARGE_TREE = { times: 11, megabytes: 500 };
const OUR_RUNS = 9;
const SPIN_RUNS = 3;

const folder = mkdtempSync(join(tmpdir(), 'usbpower-bench-'));
// Extra certificates cost every Node process tens of milliseconds, before any of its own code runs.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

function timed(program: string, args: string[]): { seconds: number; stdout: string; stderr: string } {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return { seconds: (performance.now() - started) / 1000, stdout, stderr };
}

function medianOf<T extends { seconds: number }>(runs: number, measure: () => T): T {
  return Array.from({ length: runs }, measure).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

function measureOurs({ name }: Workload): { seconds: number; states: number; megabytes: number } {
  const args = [join(__dirname, '../dist/cli.js'), 'check', join(__dirname, `${name}.usbpower`), '--format', 'json'];
  const { seconds, stdout } = medianOf(OUR_RUNS, () => timed(process.execPath, args));
  const probe = join(folder, 'peak-memory.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const megabytes = Number(timed(process.execPath, ['--require', probe, ...args]).stderr) / 1024;
  return { seconds, states: JSON.parse(stdout).files[0].scenarios[0].states, megabytes };
}

function measureSpin({ spinFlags = [], isLong }: Workload): { seconds: number; compiling: number; states: number } {
  copyFileSync(join(__dirname, 'careful.pml'), join(folder, 'careful.pml'));
  return medianOf(isLong ? 1 : SPIN_RUNS, () => {
    const compiling =
      timed('spin', [...spinFlags, '-a', 'careful.pml']).seconds +
      timed('gcc', ['-O2', '-DSAFETY', '-w', '-o', 'pan', 'pan.c']).seconds;
    const { seconds, stdout } = timed(join(folder, 'pan'), ['-m1000000', '-w24']);
    if (!stdout.includes('errors: 0') || stdout.includes('not completed'))
      throw new Error(`SPIN did not pass:\n${stdout}`);
    return { seconds: compiling + seconds, compiling, states: Number(/([\d.e+]+) states, stored/.exec(stdout)![1]) };
  });
}

const verdict = (isMet: boolean): string => (isMet ? 'met' : 'MISSED');
const hasSpin = [
  ['spin', '-V'],
  ['gcc', '--version'],
].every(([name, flag]) => spawnSync(name, [flag]).status === 0);
const isQuick = process.argv.includes('--quick');
console.log(
  hasSpin
    ? `SPIN's time includes compiling its verifier.${isQuick ? '' : ' This takes a few minutes.'}`
    : 'SPIN or gcc is not installed.',
);

try {
  const rows: Record<string, Record<string, string | number>> = {};
  const times: Record<string, number> = {};
  for (const workload of WORKLOADS) {
    const { name, spinFlags, target = 0, isLong } = workload;
    const { seconds, states, megabytes } = measureOurs(workload);
    times[name] = seconds;
    rows[name] = { ms: Math.round(seconds * 1000), states, MB: Math.round(megabytes) };
    if (!spinFlags) {
      const ratio = seconds / times['three-devices'];
      const isMet = ratio <= LARGE_TREE.times && megabytes < LARGE_TREE.megabytes;
      rows[name].ratio = `${ratio.toFixed(1)}× three-devices`;
      rows[name].target = `${LARGE_TREE.times}×, ${LARGE_TREE.megabytes} MB: ${verdict(isMet)}`;
    } else if (hasSpin && !(isLong && isQuick)) {
      const spin = measureSpin(workload);
      rows[name]['SPIN compile + search'] =
        `${spin.compiling.toFixed(2)} + ${(spin.seconds - spin.compiling).toFixed(2)} s`;
      rows[name]['SPIN states'] = spin.states;
      rows[name].ratio = `${(spin.seconds / seconds).toFixed(1)}× faster`;
      rows[name].target = `${target}×: ${verdict(spin.seconds / seconds >= target)}`;
    }
  }
  console.table(rows);
  console.log(
    `An empty Node process: ${Math.round(medianOf(OUR_RUNS, () => timed(process.execPath, ['-e', '0'])).seconds * 1000)} ms`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
