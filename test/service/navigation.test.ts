import assert from 'node:assert/strict';
import type { DocumentSymbol } from 'vscode-languageserver-types';
import { readVirtual } from '../../server/src/service';
import { apply, atCursor, load, MAIN, mark, plainService, service, uriOf } from './helpers';

const LIB =
  'driver Base { var n = 0; routine up { lock power { n = 1 } } }\ndevice pad uses Base\nscenario "own" { idle pad }';
const IMPORT = 'import "lib.usbpower"\n';

/** The main file with its cursor, and the file that it imports. */
function both(marked: string) {
  const [main, position] = atCursor(IMPORT + marked, { lib: LIB });
  return [[main, load(LIB, {}, 'lib')], position] as [(typeof main)[], typeof position];
}

describe('definitions and references', () => {
  function definedIn(marked: string) {
    const [[main], position] = both(marked);
    const { uri, range } = service.definition(main, position)!;
    return mark(uri === uriOf('lib') ? LIB : readVirtual(uri)!, [range]);
  }

  it('lead into an imported file', () => {
    assert.match(definedIn('scenario "s" { expect pad.‸n == 0 }'), /var «n»/);
    assert.match(definedIn('driver D extends Base { routine up { call ‸base } }'), /routine «up»/);
    assert.match(definedIn('driver D extends Base { routine ‸up { } }'), /routine «up»/);
    assert.equal(service.definition(...atCursor('import "li‸b.usbpower"', { lib: LIB }))?.uri, uriOf('lib'));
  });

  it('lead into a built-in driver, for an editor that can open one', () => {
    assert.match(definedIn('device d uses ‸kmdf'), /driver «kmdf»/);
    assert.equal(plainService.definition(...atCursor('device d uses ‸kmdf')), null);
    const [loads, position] = both('device d uses ‸kmdf');
    assert.deepEqual(
      plainService.references(loads, position, true).map(({ uri }) => uri),
      [MAIN],
    );
  });

  it('find the uses in the scenarios of an imported file, which its importer does not read', () => {
    const found = service.references(...both('scenario "s" { stop ‸pad }'), false);
    assert.deepEqual(
      found.map(({ uri, range }) => [uri, range.start.line]),
      [
        [uriOf('lib'), 2],
        [MAIN, 1],
      ],
    );
  });

  it('keep apart the things that share a name', () => {
    const marked = 'driver pad { var pad = 0; on idle { ‸pad = PAD + 1 } }\ndevice pad uses pad';
    const ranges = service.highlights(...atCursor(marked)).map(({ range }) => range);
    assert.equal(
      mark(marked.replace('‸', ''), ranges),
      'driver pad { var «pad» = 0; on idle { «pad» = «PAD» + 1 } }\ndevice pad uses pad',
    );
  });
});

describe('rename', () => {
  it('changes a routine with those that replace it, in every file, and leaves "base" alone', () => {
    const marked = 'driver D extends Base { routine up { call base }; on idle { call ‸up } }';
    const { changes } = service.rename(...both(marked), '唤醒');
    assert.equal(apply(IMPORT + marked.replace('‸', ''), changes![MAIN]), IMPORT + marked.replace(/‸?up/g, '唤醒'));
    assert.equal(apply(LIB, changes![uriOf('lib')]), LIB.replace('up', '唤醒'));
  });

  it('changes the letter case alone, and works in a file with an error elsewhere', () => {
    assert.equal(service.rename(...both('scenario "s" { idle ‸pad; idle nobody }'), 'PAD').changes![MAIN].length, 1);
  });

  for (const [marked, name, reason] of [
    ['device ‸d', 'two words', /not a name/],
    ['device ‸d', '', /not a name/],
    ['device ‸d', 'PAD', /already a node named 'PAD'/],
    ['driver D { var ‸v = 0 }', 'state', /cannot be named 'state'/],
    ['driver D extends Base { routine ‸down { } }', 'up', /already a routine named 'up'/],
    ['driver D extends Base { on idle { lock ‸mine { } } }', 'power', /already a lock/],
    ['driver ‸D { }\ndevice d uses wdm', 'wdm', /already a driver/],
    ['device d uses ‸wdm', 'mine', /built-in/],
    ['driver D extends kmdf { routine ‸d0_entry { } }', 'mine', /built-in/],
    ['driver D { on ‸idle { } }', 'stop', /is an event/],
    ['scenario "s" { stop ‸root0 }', 'mine', /implied/],
    ['controller ‸hc0 { hub root { } }', 'mine', /change the tree/],
    ['‸device d', 'mine', /Only a driver/],
  ] as const) {
    it(`refuses "${name}" at ${JSON.stringify(marked)}`, () => {
      assert.throws(() => service.rename(...both(marked), name), reason);
    });
  }
});

describe("a file's structure", () => {
  const TEXT = `# one
# two
driver D
{
  var n = 0
  on idle {
    if n {
      n = 0
    } else {
      n = 1
    }
  }
}
hub dock { device pad uses D }
scenario "" { elapse 5s }`;

  it('is an outline, nested or flat', () => {
    const names = (symbols: DocumentSymbol[]): string =>
      symbols.map(({ name, children }) => (children?.length ? `${name}(${names(children)})` : name)).join(', ');
    assert.equal(names(service.symbols(load(TEXT)) as DocumentSymbol[]), 'D(n, on idle), dock(pad), ""');
    assert.deepEqual(
      plainService.symbols(load(TEXT)).map(symbol => 'location' in symbol && symbol.name),
      ['D', 'n', 'on idle', 'dock', 'pad', '""'],
    );
    assert.deepEqual(
      service.findSymbols(load(TEXT), 'Dk').map(({ name }) => name),
      ['dock'],
    );
  });

  it('folds blocks and comments', () => {
    const folds = service.folds(load(TEXT)).map(({ startLine, endLine }) => `${startLine}-${endLine}`);
    assert.deepEqual(folds, ['0-1', '2-11', '5-10', '6-7', '8-9']);
  });

  it('is formatted by one edit, unless it has a syntax error', () => {
    for (const [before, after] of [
      ['device a\r\ndevice   b\r\ndevice c\r\n', 'device a\r\ndevice b\r\ndevice c\r\n'],
      ['device a', 'device a\n'],
      ['device a\n\n\n', 'device a\n'],
      ['device   {', 'device   {'],
    ]) {
      assert.equal(apply(before, service.format(load(before))), after);
    }
  });
});
