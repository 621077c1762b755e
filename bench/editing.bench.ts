// From a key press to its answer, through a real server process; and that server's memory over 1,000 edits.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { PublishDiagnosticsParams } from 'vscode-languageserver';
import { build } from '../scripts/lib/bundles.mjs';
import { SERVER_NODE_OPTIONS } from '../server/src/lsp/node/options';
import { eventually } from '../test/support/eventually';
import { FULL_CLIENT, LanguageServer } from '../test/support/language-server';

const FILE = 'bench.usbpower';
const ONE_DEVICE = readFileSync(join(__dirname, 'one-device.usbpower'), 'utf8');
const CAREFUL = ONE_DEVICE.slice(0, ONE_DEVICE.indexOf('device dev1'));
const WARM_UP = 20;
/** A quick typist's. */
const PAUSE_MILLISECONDS = 80;

/** Copies of the careful driver, each with its own device and race. */
function fileOf(lines: number): string {
  const copy = (n: number) =>
    `${CAREFUL.replace('Careful', `Careful${n}`)}controller hc${n} {\n  hub root${n} {\n` +
    `    device dev${n} uses Careful${n} { device_wake D2; system_wake S3 }\n  }\n}\n\n` +
    `scenario "race ${n}" {\n  race { idle dev${n}; activity dev${n}; signal dev${n} }\n}\n\n`;
  return Array.from({ length: Math.ceil(lines / copy(0).split('\n').length) }, (_, n) => copy(n + 1)).join('');
}

class Typist {
  private version = 1;
  private listener?: (params: PublishDiagnosticsParams) => void;

  constructor(readonly server: LanguageServer) {
    server.connection.onNotification('textDocument/publishDiagnostics', params => this.listener?.(params));
  }

  /** Overwrites as many characters. Resolves when diagnostics of the new text pass the test. */
  overwrite(line: number, character: number, text: string, isAwaited = (_: PublishDiagnosticsParams) => true) {
    const textDocument = { uri: this.server.uri(FILE), version: ++this.version };
    const range = { start: { line, character }, end: { line, character: character + text.length } };
    return new Promise<void>(resolve => {
      this.listener = params => params.version === textDocument.version && isAwaited(params) && resolve();
      void this.server.connection.sendNotification('textDocument/didChange', {
        textDocument,
        contentChanges: [{ range, text }],
      });
    });
  }
}

async function withTypist<T>(text: string, work: (typist: Typist) => Promise<T>, nodeOptions?: string[]): Promise<T> {
  const server = new LanguageServer([...SERVER_NODE_OPTIONS, ...(nodeOptions ?? [])]);
  try {
    await server.initialize(FULL_CLIENT);
    await server.type(FILE, text);
    return await work(new Typist(server));
  } finally {
    await server.stop();
  }
}

async function sample(count: number, action: (round: number) => Promise<unknown>, pause = PAUSE_MILLISECONDS) {
  const times = [];
  for (let round = 0; round < WARM_UP + count; round++) {
    await new Promise(resolve => setTimeout(resolve, round % 5 === 0 ? 3 * pause : pause));
    const start = performance.now();
    await action(round);
    if (round >= WARM_UP) times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  const at = (share: number) => Number(times[Math.ceil(times.length * share) - 1].toFixed(1));
  return { 'median ms': at(0.5), '95% ms': at(0.95) };
}

/** Each edit leaves a file that runs. Now and then the typist rests, so that the next edit meets a search under way. */
function measureTyping(lines: number, count: number) {
  const text = fileOf(lines);
  const all = text.split('\n');
  const line = all.findIndex((each, index) => index > all.length / 2 && each.startsWith('    send set_power D2'));
  const position = { line, character: all[line].indexOf('D2') };
  const pause = Math.max(PAUSE_MILLISECONDS, lines / 50);
  return withTypist(text, async typist => {
    const edit = (round: number) => typist.overwrite(line, position.character, round % 2 ? 'D2' : 'D3');
    const ask = (method: string) => typist.server.ask(method, FILE, { position });
    return {
      'static diagnostics': await sample(count, edit, pause),
      'completion, on the heels of an edit': await sample(count, round => (void edit(round), ask('completion')), pause),
      completion: await sample(count, () => ask('completion'), 5),
      hover: await sample(count, () => ask('hover'), 5),
      'hover on a node': await sample(
        count,
        () =>
          typist.server.ask('hover', FILE, {
            position: { line: all.findIndex(each => each.includes('device dev')), character: 12 },
          }),
        5,
      ),
    };
  });
}

/** Without its `wait idle` the careful driver loses the race, which only the search can tell. */
function measureSearch() {
  const line = ONE_DEVICE.split('\n').indexOf('    wait idle');
  const isSearched = ({ diagnostics }: PublishDiagnosticsParams) => diagnostics.length > 0;
  return withTypist(ONE_DEVICE, typist =>
    sample(100, round => typist.overwrite(line, 4, round % 2 ? '# wait   ' : '#  wait  ', isSearched)),
  );
}

/** Loaded into each of the server's threads, which then says what it holds whenever a file asks. */
const PROBE = `data:text/javascript,
  import { existsSync, writeFileSync } from 'node:fs';
  import { threadId } from 'node:worker_threads';
  const answer = process.env.PROBE + '/used-' + threadId;
  setInterval(() => {
    if (!existsSync(process.env.PROBE + '/ask') || existsSync(answer)) return;
    gc(), gc();
    const { heapUsed, external } = process.memoryUsage();
    writeFileSync(answer, String(heapUsed + external));
  }, 100).unref();`;

async function megabytesHeld(folder: string): Promise<number> {
  await new Promise(resolve => setTimeout(resolve, 3000));
  writeFileSync(join(folder, 'ask'), '');
  const used = await eventually(() => {
    const answers = readdirSync(folder).filter(name => name.startsWith('used-'));
    const bytes = answers.map(name => Number(readFileSync(join(folder, name), 'utf8')));
    if (bytes.filter(Boolean).length < 2) throw new Error('A thread has yet to answer.');
    return bytes[0] + bytes[1];
  });
  for (const name of readdirSync(folder).sort()) rmSync(join(folder, name));
  return Number((used / 2 ** 20).toFixed(1));
}

async function measureMemory() {
  const folder = (process.env.PROBE = mkdtempSync(join(tmpdir(), 'usbpower-bench-')));
  const text = fileOf(2_000);
  const line = text.split('\n').indexOf('    wait idle');
  const work = async (typist: Typist) => {
    const held: Record<string, number> = {};
    for (let edits = 1; edits <= 1_100; edits++) {
      await typist.overwrite(
        line,
        4,
        `# ${edits}`.padEnd(9),
        params => edits % 10 > 0 || params.diagnostics.length > 0,
      );
      if (edits % 500 === 100) held[`MB after ${edits} edits`] = await megabytesHeld(folder);
    }
    return held;
  };
  return withTypist(text, work, ['--expose-gc', '--import', PROBE]).finally(() => rmSync(folder, { recursive: true }));
}

async function main(): Promise<void> {
  await build(['server', 'search-worker']);
  const [usual, tenfold] = [await measureTyping(2_000, 100), await measureTyping(20_000, 20)];
  const rows = Object.entries(usual).map(([what, figures]) => ({
    what: `${what}, 2,000 lines`,
    ...figures,
    'target ms': what === 'static diagnostics' ? 30 : 20,
    'times that at 20,000 (target 10)': Number(
      (tenfold[what as keyof typeof usual]['median ms'] / figures['median ms']).toFixed(1),
    ),
  }));
  console.table([
    ...rows,
    { what: 'searched findings, one-device race', ...(await measureSearch()), 'target ms': 150 },
  ]);
  console.table([{ ...(await measureMemory()), target: 'flat' }]);
}

void main();
