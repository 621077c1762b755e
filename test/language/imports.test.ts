import assert from 'node:assert/strict';
import { loadProgram } from '../../server/src/language/load';
import { clean, load, MAIN, mark, underlines, unmark } from './marked-source';

describe('language: imports', () => {
  it('brings drivers and nodes, relative to the importer, but no scenarios or version', () => {
    const program = clean('device first uses A\nimport "lib dir/tree"\ndevice last', {
      '/lib dir/tree': 'windows xp; import "../a"; device middle uses A; scenario "theirs" { }',
      '/a': 'driver A { }',
    });
    assert.deepEqual(
      program.nodes.slice(3).map(node => node.name),
      ['first', 'middle', 'last'],
    );
    assert.deepEqual([program.windows, program.scenarios], ['11', []]);
  });

  it('reads a diamond once', () => {
    const files = { '/l': 'import "a"', '/r': 'import "./a"', '/a': 'driver A { }; device d' };
    assert.equal(clean('import "l"; import "r"; import "l"', files).drivers.length, 1);
  });

  it('reports a missing file with its cause, and not the names that it would have brought', () => {
    const [error] = underlines('import «"gone"»\ndevice d uses A\nscenario "x" { idle e }', 'import-not-found');
    assert.equal(error.message, "Cannot import 'gone': there is no such file.");
  });

  it('reports an unreadable main file', () => {
    const read = () => {
      throw new Error('it is a folder');
    };
    assert.equal(
      loadProgram('x', { read, resolve: read }).diagnostics[0].message,
      'Cannot read the file: it is a folder.',
    );
  });

  it('reports a cycle at the import', () => {
    underlines('import «"main.usbpower"»', 'import-cycle');
    const [error] = underlines('import «"a"»', 'import-has-errors', { '/a': 'import "main.usbpower"' });
    assert.match(error.message, /main.usbpower → a → main.usbpower/);
  });

  it('shows an error inside an import at each import that leads to it', () => {
    const files = { '/l': 'import "bad"', '/bad': '\ndevice d uses Gone', '/good': 'driver A { var s = STATUS_ODD }' };
    const [error] = underlines('import «"l"»; import "good"; import «"bad"»', 'import-has-errors', files);
    assert.deepEqual([error.related![0].place.file, error.related![0].place.line], ['/bad', 2]);
  });

  it('refuses a name that an import has already', () => {
    underlines('import "a"; driver «A» { }', 'duplicate-name', { '/a': 'driver A { }' });
  });
});

describe('language: the symbol index', () => {
  /** The marks are all the occurrences of the symbol at the first of them. */
  function finds(marked: string, files?: Record<string, string>) {
    const text = unmark(marked);
    const { symbols, diagnostics } = load(text, files);
    assert.deepEqual(diagnostics, []);
    const { symbol } = symbols.at(MAIN, 1, marked.indexOf('«') + 1)!;
    const places = symbols.occurrencesOf(symbol).map(({ place }) => place);
    const own = places.filter(({ file }) => file === MAIN);
    assert.equal(mark(text, own), marked);
    return { symbol, places, symbols };
  }

  it('finds drivers, nodes, variables, timers and locks, each in its namespace', () => {
    finds('driver «X» { }; driver Y extends «x» { }; device x uses «X»');
    finds('device «x»; driver x { on idle { cancel «x».idle } }; scenario "s" { idle «X»; expect «x».suspended }');
    finds(
      'driver A { var «x» = 0; on idle { «x» = «x» + 1 } }; driver B extends A { }; device x uses B; scenario "s" { expect x.«x» }',
    );
    finds('driver A { timer «t» { start «t» after 1s; cancel «t»; wait «t»; assert pending(«t») }; routine t { } }');
    finds(
      'driver A { on idle { lock «p» { } } }; driver B extends A { on stop { lock «P» { } } }; driver C { on idle { lock p { } } }',
    );
  });

  it('gives an implied node no definition', () => {
    assert.equal(finds('device d; scenario "s" { stop «hc0» }').symbol.definition, undefined);
  });

  it('links overrides across imports', () => {
    const files = { '/a': 'driver A { routine r { }; on idle { call r } }' };
    const { symbol, places, symbols } = finds('import "a"; driver B extends A { routine «r» { call «base» } }', files);
    assert.equal(symbol.overrides?.definition?.file, '/a');
    assert.equal(places.length, 4);
    assert.equal(symbols.at(MAIN, 1, 52)?.role, 'base-call');
  });
});
