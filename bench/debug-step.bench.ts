// Steps in both directions, 100,000 events into a run, through a real adapter process.
import { build } from '../scripts/lib/bundles.mjs';
import { Adapter } from '../test/debug/adapter';
import { KEYBOARD } from '../test/debug/programs';

const DEPTH = 100_000;
const STEPS = 300;
const TARGET_MILLISECONDS = 20;

/** Keyboards on hubs of four, which suspend and wake in turn for well over `DEPTH` events. */
function keyboards(count: number): string {
  const names = Array.from({ length: count }, (_, index) => `kbd${index}`);
  const devices = names.map(name => `device ${name} uses Keyboard { device_wake D2 }`);
  const hubs = devices.flatMap((_, at) =>
    at % 4 === 0 ? [`hub hub${at} { ${devices.slice(at, at + 4).join('; ')} }`] : [],
  );
  const round = names.map(name => `idle ${name}; signal ${name}`).join('; ');
  const driver = KEYBOARD.slice(0, KEYBOARD.indexOf('device kbd'));
  return `${driver}${hubs.join('\n')}\nscenario "long" { repeat ${Math.ceil(1_600 / count)} { ${round} } }`;
}

/** A step, and all that an editor asks for before it has drawn the stop with every scope open. */
async function timeStep(adapter: Adapter, command: string): Promise<number> {
  const start = performance.now();
  if ((await adapter.go(command)) === 'end') throw new Error('The run is too short.');
  const [, [frame]] = await Promise.all([adapter.threadsRequest(), adapter.frames()]);
  const { scopes } = (await adapter.scopesRequest({ frameId: frame.id })).body;
  await Promise.all(scopes.map(scope => adapter.variablesRequest(scope)));
  return performance.now() - start;
}

async function measure(devices: number): Promise<object[]> {
  const adapter = new Adapter();
  try {
    await adapter.debug(keyboards(devices), { stopAtEvent: DEPTH });
    const rows = [];
    // Back first, so that no step merely undoes an earlier one.
    for (const command of ['stepBack', 'stepIn', 'next']) {
      const times = [];
      while (times.length < (command === 'next' ? STEPS / 3 : STEPS)) times.push(await timeStep(adapter, command));
      times.sort((a, b) => a - b);
      const at = (share: number) => Number(times[Math.floor((times.length - 1) * share)].toFixed(1));
      rows.push({
        devices,
        command,
        'median ms': at(0.5),
        '95% ms': at(0.95),
        'worst ms': at(1),
        'target ms': TARGET_MILLISECONDS,
      });
    }
    return rows;
  } finally {
    await adapter.close();
  }
}

async function main(): Promise<void> {
  await build();
  console.table([...(await measure(1)), ...(await measure(32))]);
}

void main();
