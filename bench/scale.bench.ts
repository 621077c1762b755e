/** Whole-process time and peak memory of the command line, at a usual size and at ten and a hundred times that. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CLI = join(__dirname, '../dist/cli.js');
const RUNS = 3;
const DRIVER = /^driver (\w+) \{[^]*?^\}\n/m.exec(readFileSync(join(__dirname, 'one-device.usbpower'), 'utf8'))!;
const [CAREFUL, NAME] = DRIVER;

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
const scenario = (steps: string) => `${CAREFUL}device d uses ${NAME} { device_wake D2 }\nscenario "s" {\n${steps}}\n`;

const drivers = (count: number) =>
  times(count, index => CAREFUL.replace(NAME, `Driver${index}`)) + scenario('idle d\n');
const rounds = (count: number) => scenario(times(count, () => 'idle d; signal d'));
const devices = (count: number) =>
  CAREFUL +
  times(
    count,
    index => `controller c${index} { hub h${index} {\n${times(4, port => `device d${index}_${port} uses ${NAME}`)}} }`,
  ) +
  `scenario "s" { race {\n${times(count, index => times(4, port => `idle d${index}_${port}; activity d${index}_${port}`))}} }\n`;

/** `usual` is what `generate` is given for the usual size. */
const WORKLOADS = [
  { name: 'file size: 10 drivers', args: ['check'], generate: drivers, usual: 10 },
  { name: 'file size: 10 drivers', args: ['fmt', '--check'], generate: drivers, usual: 10 },
  { name: 'devices: 4, racing', args: ['check'], generate: devices, usual: 1 },
  { name: 'steps: 20', args: ['check'], generate: rounds, usual: 10 },
  ...['text', 'json', 'html', 'svg', 'mermaid', 'perfetto'].map(format => ({
    name: 'trace length: 20 steps',
    args: ['run', '--format', format],
    generate: rounds,
    usual: 10,
  })),
];

const folder = mkdtempSync(join(tmpdir(), 'usbpower-scale-'));
const probe = join(folder, 'probe.js');
writeFileSync(probe, "process.on('exit', () => require('fs').writeSync(3, `${process.resourceUsage().maxRSS}`));");

function measure(args: string[], text: string) {
  const file = join(folder, 'a.usbpower');
  writeFileSync(file, text);
  const runs = Array.from({ length: RUNS }, () => {
    const started = performance.now();
    const { status, output } = spawnSync(process.execPath, ['--require', probe, CLI, ...args, file], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    });
    const isDone = status === 0 || (args[0] === 'fmt' && status === 1);
    if (!isDone) throw new Error(`${args.join(' ')} ended with status ${status}. ${output[2]}`);
    return { ms: performance.now() - started, mb: Number(output[3]) / 1024 };
  });
  return runs.sort((a, b) => a.ms - b.ms)[0];
}

try {
  const rows = WORKLOADS.map(({ name, args, generate, usual }) => {
    const sizes = [1, 10, 100].map(factor => measure(args, generate(usual * factor)));
    const [one, ten, hundred] = sizes.map(({ ms, mb }) => `${ms.toFixed(0)} ms, ${mb.toFixed(0)} MB`);
    const growth = Math.max(
      ...[1, 2].flatMap(at => [sizes[at].ms / sizes[at - 1].ms, sizes[at].mb / sizes[at - 1].mb]),
    );
    const command = args.join(' ').replace('--format ', '');
    return {
      usual: name,
      command,
      '1×': one,
      '10×': ten,
      '100×': hundred,
      'worst step': `${growth.toFixed(1)}×`,
      target: '≤ 10×',
    };
  });
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
