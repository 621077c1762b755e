import assert from 'node:assert/strict';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { useLanguageServer } from '../support/language-server';
import { ENDLESS, IDLE_RACE, KEYBOARD, SMALL_RACE } from './texts';

describe("the language server's own requests", () => {
  const server = useLanguageServer();

  async function open(text: string): Promise<string> {
    await server().type('a.usbpower', text);
    return server().uri('a.usbpower');
  }

  it('list the scenarios of a file that is only on disk', async () => {
    await server().save('saved.usbpower', SMALL_RACE);
    const scenarios = await server().request('usbpower/scenarios', { uri: server().uri('saved.usbpower') });
    assert.deepEqual(
      scenarios.map(({ title, place }) => [title, place.line]),
      [['twice', 6]],
    );
  });

  it('list the scenarios of a file with errors, each title once', async () => {
    const uri = await open('device\nscenario "a" {\n  idle nobody\n}\nscenario "a" { }');
    const scenarios = await server().request('usbpower/scenarios', { uri });
    assert.deepEqual(
      scenarios.map(({ title, end }) => [title, end.line]),
      [['a', 4]],
    );
  });

  it('find the nearest passing ordering, and none for one that passes', async () => {
    const target = { uri: await open(SMALL_RACE), scenario: 'twice' };
    const [{ findings }] = await server().request('usbpower/check', target);
    const { trace } = (await server().request('usbpower/nearestPassing', {
      ...target,
      schedule: findings[0].schedule,
    }))!;
    assert.deepEqual(trace.findings, []);
    assert.equal(await server().request('usbpower/nearestPassing', { ...target, schedule: trace.schedule }), null);
  });

  it('give coverage on request', async () => {
    const uri = await open(
      'driver D {\non start { send io }\non stop { cancel io }\n}\ndevice d uses D\nscenario "s" { }',
    );
    const [{ coverage }] = await server().request('usbpower/check', { uri, coverage: true });
    assert.deepEqual(
      coverage!.map(({ place, reached }) => [place.line, reached]),
      [
        [2, true],
        [3, false],
      ],
    );
  });

  it('run a scenario, with URIs in its places', async () => {
    const uri = await open(KEYBOARD);
    const scenario = 'a key press wakes the suspended keyboard';
    const { trace, text } = await server().request('usbpower/run', { uri, scenario });
    assert.deepEqual([trace.outcome, trace.findings], ['finished', []]);
    assert.deepEqual(new Set(trace.events.map(({ place }) => place.file)), new Set([uri]));
    assert.match(text, /IRP_MN_WAIT_WAKE/);
  });

  it('check every scenario, with schedules that replay the findings', async () => {
    const uri = await open(IDLE_RACE);
    const results = await server().request('usbpower/check', { uri });
    assert.deepEqual(
      results.map(({ verdict }) => verdict),
      ['pass', 'pass', 'pass'],
    );
    const { name: scenario, findings } = results[1];
    assert.ok(findings.length > 0);
    for (const { rule, schedule } of findings) {
      const { trace } = await server().request('usbpower/run', { uri, scenario, schedule });
      assert.ok(
        trace.findings.some(finding => finding.rule === rule),
        rule,
      );
    }
  });

  it('cancel a check, and go on answering', async () => {
    const uri = await open(ENDLESS);
    const source = new CancellationTokenSource();
    const check = server().request('usbpower/check', { uri }, source.token);
    await server().request('usbpower/scenarios', { uri });
    source.cancel();
    await assert.rejects(check, { code: LSPErrorCodes.RequestCancelled });
    await open(SMALL_RACE);
    assert.equal((await server().request('usbpower/check', { uri }))[0].verdict, 'fail');
  });

  it('say what is wrong with a request', async () => {
    const run = (uri: string, scenario: string, schedule?: string) =>
      server().request('usbpower/run', { uri, scenario, schedule });
    const uri = await open(SMALL_RACE);
    await assert.rejects(run(uri, 'thrice'), { message: 'a.usbpower has no scenario "thrice".' });
    await assert.rejects(run(uri, 'twice', 'not a token'), /schedule/);
    await assert.rejects(run(server().uri('absent.usbpower'), 'twice'), /absent\.usbpower/);
    await assert.rejects(run(await open(`${SMALL_RACE}device`), 'twice'), /a\.usbpower, line 7: /);
  });
});
