import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../server/src/engine';
import type { LoadResult } from '../../server/src/language/load';
import { MAIN, realFiles } from './marked-source';

const LIBRARY = '/library.usbpower';
type Files = Record<string, string>;

function analyzeFiles(files: Files, outdated?: LoadResult) {
  const read = (file: string) => files[file] ?? assert.fail('there is no such file');
  return analyze(MAIN, { read, resolve: (_, path) => `/${path}` }, { outdated });
}

/** All that the editor reads, and that names are the very places of their tokens, which hover and colours rely on. */
function contentOf({ program, diagnostics, trees, builtInTrees, imports, symbols }: LoadResult) {
  const all = [...trees.values(), ...builtInTrees.values()];
  const tokenPlaces = new Set(all.flatMap(({ tokens }) => tokens.map(({ place }) => place)));
  assert.ok(symbols.occurrences.every(({ place }) => tokenPlaces.has(place)));
  const names = symbols.occurrences.map(({ place, role, symbol }) => [
    place,
    role,
    symbol.definition,
    symbol.overrides?.definition,
  ]);
  const syntax = all.map(({ file, items, tokens, comments }) => ({ file, items, tokens, comments }));
  return { diagnostics, program, flat: JSON.stringify({ syntax, imports, names }) };
}

/** Goes through the versions, and holds each analysis against one made from nothing. */
function follow(...versions: (Files | string)[]) {
  const analyses: LoadResult[] = [];
  for (const version of versions) {
    const files = typeof version === 'string' ? { [MAIN]: version } : version;
    analyses.push(analyzeFiles(files, analyses.at(-1)));
    assert.deepEqual(contentOf(analyses.at(-1)!), contentOf(analyzeFiles(files)), JSON.stringify(files));
  }
  return analyses;
}

function reusedDrivers(...versions: (Files | string)[]) {
  const [before, after] = follow(...versions).slice(-2);
  return after.program.drivers.filter(driver => before.program.drivers.includes(driver)).map(({ name }) => name);
}

const SHARED = `# Shared
driver Base {
  var count = 0
  routine go { lock power { send set_power D3 } } # here
  timer poll { count = count + 1 }
  on idle_callback { call go }
  allow idle-not-in-d0
}
driver Small extends hid { }
`;
const USER = `import "library.usbpower"
windows 7
driver Heir extends Base {
  routine go {
    lock power { call base }
    if status == STATUS_SUCCESS { lock other { } }
  }
  on idle_callback { }
}
driver Twin extends Base { on activity { lock other { start poll after 1s } } }
driver Nosy { on idle { cancel mouse.idle } }
driver Plain {
  routine nap { wait io }
  on io_complete { call nap }
}
hub top {
device mouse uses Heir
  device pad uses Plain { device_wake D2 }
}
device pen
controller hc0 { selective_suspend off }
composite combo { function mic uses Plain }
device key uses Nosy
scenario "one"
    violates deadlock {
  as pad { atomic { call nap } }
  as mouse { lock power { call go } }
}
`;

describe('analysis after an edit', function () {
  this.timeout(Number(process.env.USBPOWER_FILES ?? 0) * 1_000 + 60_000);
  const three = (middle: string) => `driver A { }\ndriver B {\n${middle}\n}\ndriver C { on idle { send idle } }\n`;

  it('takes over the drivers that the edit left alone, wherever they now stand', () => {
    assert.deepEqual(reusedDrivers(three(''), three('var x = 0\n\n# c')), ['A', 'C']);
    assert.deepEqual(reusedDrivers(three('\n\n'), three('')), ['A', 'C']);
    assert.deepEqual(reusedDrivers(three(''), three('').replaceAll('\n', '\r\n')), []);
  });

  it('does so while a line or a block is half typed', () => {
    assert.deepEqual(reusedDrivers(three(''), three('var x =')), ['A', 'C']);
    assert.deepEqual(reusedDrivers(three(''), three('on idle {')), ['A', 'C']);
    assert.deepEqual(reusedDrivers(three('on idle {'), three('on idle { }')), ['A', 'C']);
  });

  it('checks anew the heirs of an edited driver, and a driver that names a node', () => {
    const before = { [MAIN]: USER, [LIBRARY]: SHARED };
    const names = reusedDrivers(before, { ...before, [LIBRARY]: SHARED.replace('D3', 'D2') });
    assert.deepEqual(names, ['always_on', 'wdm', 'hid', 'Small', 'Plain']);
  });

  it('follows a clause that is typed on the line below its declaration', () => {
    follow('device a\ndevice b\n', 'device a\nuses hid\n', 'device a\ndevice b\n', 'device a\n{ }\ndevice b\n');
  });

  it('follows the byte order mark, line ends that join, and a file that cannot be read', () => {
    const text = 'device a\rdevice b\ndevice c\n';
    follow(`\ufeff${text}`, `\n\ufeff${text}`, text, text.replace('\r', '\r\n'), `${text}\0`, text, '', text);
  });

  it('keeps the errors and the comments of what the edit left alone, each once', () => {
    const untouched = [
      'driver D { on idle { assert true, "unclosed\n} }\n',
      'hub h { device_wake D2 }\n',
      'import "gone"\ndriver H extends Gone { }\ndevice d uses H\nscenario "s" { as d { call unknown } }\n',
    ];
    for (const text of untouched) follow(`${text}device last\n`, `${text}device last\ndevice added\n`);
    const composite = (line: string) => `composite c {\n  ${line}\n  superspeed # fast\n  function f\n}\n`;
    follow(composite('filter a'), composite('filter b'));
  });

  it("finds a static fault that is typed into an 'as' block of a reused driver", () => {
    const file = (line: string) => `driver D { }\ndevice d uses D\nscenario "s" {\n${line}\n}\n`;
    const [, { diagnostics }] = follow(file(''), file('as d { atomic { wait io } }'));
    assert.deepEqual(
      diagnostics.map(({ rule }) => rule),
      ['blocking-at-dispatch'],
    );
  });

  it('still counts reused drivers towards the limit on the whole program', () => {
    const calls = (name: string) => `call ${name};`.repeat(100);
    const big = (n: number) =>
      `driver D${n} { routine a { }; routine b { ${calls('a')} }; on idle { ${calls('b')} } }\n`;
    const file = (count: number) => Array.from({ length: count }, (_, n) => big(n)).join('');
    const rules = follow(file(19), file(21)).map(({ diagnostics }) => diagnostics.map(({ rule }) => rule));
    assert.deepEqual(rules, [[], ['limit-exceeded']]);
  });

  it('is the same as one made from nothing, whatever the edits', () => {
    const real = realFiles().filter(({ text }) => text.length < 2_000);
    const start = fc.oneof(fc.constant(USER), fc.constantFrom(...real.map(({ text }) => text)));
    const lines = [...USER.split('\n'), ...SHARED.split('\n')].map(line => `${line}\n`);
    const signs = [...'{}"#(=;x \n\n\r\ufeff', '', '', '\r\n', 'uses hid', 'extends wdm', 'driver ', 'STATUS_ODD'];
    const edit = fc.record({
      file: fc.constantFrom(MAIN, MAIN, MAIN, LIBRARY),
      at: fc.noBias(fc.nat(9_999)),
      atLineStart: fc.boolean(),
      cut: fc.constantFrom(0, 0, 0, 1, 1, 7, 60),
      added: fc.oneof(fc.constantFrom(...signs), fc.constantFrom(...lines)),
      isUndone: fc.boolean(),
    });
    const property = fc.property(start, fc.array(edit, { maxLength: 6, size: 'max' }), (text, edits) => {
      const versions: Files[] = [{ [MAIN]: text, [LIBRARY]: SHARED }];
      for (const { file, at, atLineStart, cut, added, isUndone } of edits) {
        const before = versions.at(-1)!;
        const old = before[file];
        const offset = atLineStart ? old.lastIndexOf('\n', at % (old.length + 1)) + 1 : at % (old.length + 1);
        versions.push({ ...before, [file]: old.slice(0, offset) + added + old.slice(offset + cut) });
        if (isUndone) versions.push(before);
      }
      follow(...versions);
    });
    fc.assert(property, {
      seed: Number(process.env.USBPOWER_SEED ?? 1),
      numRuns: Number(process.env.USBPOWER_FILES ?? 150),
    });
  });
});
