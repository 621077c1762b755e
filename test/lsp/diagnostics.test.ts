import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { RULES } from '../../server/src/rules/catalog';
import { eventually } from '../support/eventually';
import { useLanguageServer } from '../support/language-server';
import { ENDLESS, KEYBOARD, SMALL_RACE } from './texts';

describe("the language server's diagnostics", () => {
  const server = useLanguageServer();

  it('show a misspelt name at its place', async () => {
    await server().type('a.usbpower', 'device pad\nscenario "s" { idle pda }');
    const [{ range, message }] = await server().expectRules('a.usbpower', ['unknown-name']);
    assert.deepEqual(range, { start: { line: 1, character: 20 }, end: { line: 1, character: 23 } });
    assert.match(message, /pad/);
  });

  it('show a static finding first, and once though every scenario finds it too', async () => {
    const text = KEYBOARD.replace('set_power D2', 'set_power D3');
    await server().type('a.usbpower', `${text}\nscenario "last" { as kbd { assert false } }`);
    const isLast = ({ code }: { code?: unknown }) => code === 'assertion-failed';
    await eventually(() => assert.ok(server().published.at(-1)?.diagnostics.some(isLast)));
    const codes = server().published.map(({ diagnostics }) => diagnostics.map(({ code }) => code));
    assert.deepEqual(codes[0], ['callback-wrong-state']);
    assert.equal(codes.at(-1)!.filter(code => code === 'callback-wrong-state').length, 1);
  });

  it('show a race on the statement at fault, with its scenario', async () => {
    await server().type('a.usbpower', SMALL_RACE);
    const found = await server().expectRules('a.usbpower', ['idle-already-pending', 'idle-not-in-d0']);
    const { range, severity, relatedInformation } = found.find(({ code }) => code === 'idle-already-pending')!;
    assert.deepEqual([range.start.line, severity], [1, DiagnosticSeverity.Error]);
    assert.equal(relatedInformation![0].location.range.start.line, 5);
    assert.match(
      relatedInformation!.map(({ message }) => message).join('\n'),
      /First in the race: .+\nSecond in the race: .+/,
    );
  });

  it("link to the rule's page, which the server itself holds", async () => {
    await server().type('a.usbpower', 'driver D { on io_complete { wait io } }');
    const [{ codeDescription }] = await server().expectRules('a.usbpower', ['blocking-at-dispatch']);
    assert.match(
      await server().request('usbpower/readVirtual', { uri: codeDescription!.href }),
      /^# blocking-at-dispatch/,
    );
    await assert.rejects(server().request('usbpower/readVirtual', { uri: 'usbpower-rule:/none.md' }), /no document/);
  });

  it('show the chain of waits of a deadlock', async () => {
    await server().type('a.usbpower', RULES.deadlock.wrong);
    const [{ range, relatedInformation }] = await server().expectRules('a.usbpower', ['deadlock']);
    const lines = [range, ...relatedInformation!.map(({ location }) => location.range)].map(
      ({ start }) => RULES.deadlock.wrong.split('\n')[start.line],
    );
    for (const wait of ['wait work', 'send io and wait'])
      assert.ok(
        lines.some(line => line.includes(wait)),
        wait,
      );
  });

  it('show what "violates" documents as a hint, and an unmet one as an error', async () => {
    await server().type('a.usbpower', 'device pad\nscenario "s" violates assertion-failed { as pad { assert false } }');
    const [documented] = await server().expectRules('a.usbpower', ['assertion-failed']);
    assert.equal(documented.severity, DiagnosticSeverity.Hint);
    await server().type('a.usbpower', 'device pad\nscenario "s" violates assertion-failed { as pad { assert true } }');
    const [unmet] = await server().expectRules('a.usbpower', ['violates-unmet']);
    assert.equal(unmet.severity, DiagnosticSeverity.Error);
  });

  it('show an error where another scenario does not document the same finding', async () => {
    const driver = 'driver D { on idle { assert false } }\ndevice pad uses D\n';
    await server().type(
      'a.usbpower',
      `${driver}scenario "a" violates assertion-failed { idle pad }\nscenario "b" { idle pad }`,
    );
    await eventually(async () => {
      const [{ severity }] = await server().expectRules('a.usbpower', ['assertion-failed']);
      assert.equal(severity, DiagnosticSeverity.Error);
    });
  });

  it('are never those of an earlier text', async () => {
    const textOf = (line: number) => `device pad${'\n'.repeat(line)}scenario "s" { expect false }`;
    for (let version = 1; version <= 60; version++) {
      await server().type('a.usbpower', textOf(version));
      await setTimeout(version % 4);
    }
    await server().expectRules('a.usbpower', ['expectation-failed']);
    for (const { version, diagnostics } of server().published) {
      for (const { range } of diagnostics) assert.equal(range.start.line, version);
    }
  });

  it('of one file do not wait for the search of another', async () => {
    await server().type('endless.usbpower', ENDLESS);
    await server().type('a.usbpower', 'device pad\nscenario "s" { expect false }');
    await server().expectRules('a.usbpower', ['expectation-failed']);
    await server().expectRules('endless.usbpower', []);
  });

  it('of one scenario do not wait for the search of another', async () => {
    await server().configure({ search: { secondsWhileTyping: 600, maxStates: 1e9 } });
    await server().type('a.usbpower', `${ENDLESS}scenario "s" { expect false }`);
    await server().expectRules('a.usbpower', ['expectation-failed']);
  });

  it('go when the file is closed', async () => {
    await server().type('a.usbpower', 'device');
    await server().expectRules('a.usbpower', ['syntax']);
    await server().close('a.usbpower');
    await server().expectRules('a.usbpower', []);
  });

  describe('with an import', () => {
    const MAIN = 'import "my driver.usbpower"\ndevice pad uses D\nscenario "s" { idle pad }';
    const DRIVER = 'my driver.usbpower';

    it('follow it from missing to saved', async () => {
      await server().type('main.usbpower', MAIN);
      await server().expectRules('main.usbpower', ['import-not-found']);
      await server().save(DRIVER, 'driver D { }');
      await server().expectRules('main.usbpower', []);
    });

    it('read it in UTF-16, as PowerShell saves it', async () => {
      await server().save(DRIVER, Buffer.from('\ufeffdriver D { on idle { assert false } }', 'utf16le'));
      await server().type('main.usbpower', MAIN);
      const [{ range }] = await server().expectRules(DRIVER, ['assertion-failed']);
      assert.equal(range.start.character, 21);
    });

    it('read it through the client where it is on no disk, and only again once it has changed', async () => {
      await server().save('memory:/deep.usbpower', 'driver Base { }');
      await server().type('memory:/main.usbpower', MAIN);
      const [{ message }] = await server().expectRules('memory:/main.usbpower', ['import-not-found']);
      assert.match(message, /there is no such file/);
      await server().save('memory:/my%20driver.usbpower', 'import "deep.usbpower"\ndriver D extends Base { }');
      await server().expectRules('memory:/main.usbpower', []);
      await server().type('memory:/main.usbpower', `${MAIN}\ndevice`);
      await server().expectRules('memory:/main.usbpower', ['syntax']);
      assert.equal(server().asked.filter(method => method === 'usbpower/readFile').length, 3);
    });

    it('follow its unsaved text, and its saved text again once it is closed', async () => {
      await server().save(DRIVER, 'driver D { }');
      await server().type('main.usbpower', MAIN);
      await server().type(DRIVER, 'driver D { on idle { assert false } }');
      await server().expectRules(DRIVER, ['assertion-failed']);
      await server().close(DRIVER);
      await server().expectRules(DRIVER, []);
    });
  });
});
