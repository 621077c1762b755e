import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RULES } from '../../server/src/rules/catalog';
import { useAdapter } from './adapter';
import { ENDLESS, KEYBOARD, LIVELOCK } from './programs';

describe('debugger: launching and ending', () => {
  const dap = useAdapter();

  it('runs the first scenario to its end, and leaves when the client does', async () => {
    assert.equal(await dap().debug(KEYBOARD), 'end');
    assert.match(dap().output, /^"wake" ran to its end, after \d+ events\. This ordering breaks no rule\.\n$/);
    assert.equal(dap().exitCode, 0);
    await dap().disconnectRequest();
    assert.deepEqual(await dap().exit, [0, null]);
  });

  it('leaves when its input closes in the middle of a run', async () => {
    await dap().prepare(ENDLESS);
    await dap().configurationDoneRequest();
    dap().process.stdin.end();
    assert.deepEqual(await dap().exit, [0, null]);
  });

  it('takes a relative path, a scenario, a Windows version and stopOnEntry', async () => {
    await dap().debug(KEYBOARD, { program: 'test.usbpower', scenario: 'Four Wakes', windows: 'XP', stopOnEntry: true });
    assert.equal(dap().stopped?.reason, 'entry');
    assert.equal(await dap().here(), 'scenario "four wakes" {');
    assert.equal((await dap().ask('usbpower/trace')).trace.windows, 'xp');
  });

  it('runs to stopAtEvent past a breakpoint, and gives the whole trace', async () => {
    const text = await dap().debug(KEYBOARD, { stopAtEvent: 40, irps: ['idle'] });
    const { trace, event } = await dap().ask('usbpower/trace');
    assert.deepEqual([event, dap().event, trace.events[40].text], [40, 40, text]);
    assert.equal(trace.events.at(-1).kind, 'settled');
  });

  const REFUSALS: [string, object, RegExp][] = [
    [
      KEYBOARD.replace('wait io', 'wait oi').replace('signal kbd', 'signal'),
      {},
      /^test.usbpower:6:10: .*'oi'.* of 2 errors/,
    ],
    [KEYBOARD, { scenario: 'four wake' }, /no scenario "four wake"\. Did you mean "four wakes"\?/],
    [KEYBOARD, { scenario: 3 }, /"scenario" must be a string, not 3/],
    [KEYBOARD, { stopOnFinding: 'dedlock' }, /names no rule: "dedlock"\. Did you mean "deadlock"/],
    [KEYBOARD, { windows: '95' }, /no Windows version "95"\. Use xp, /],
    [KEYBOARD, { schedule: 'soon' }, /Cannot replay the ordering: that is not a schedule/],
    [KEYBOARD, { program: 'gone.usbpower' }, /^gone.usbpower:1:1: Cannot read the file: there is no such file/],
    [KEYBOARD, { program: undefined }, /needs a "program"/],
    ['device pad', {}, /has no scenario\. Add one: scenario "title" \{ … \}/],
  ];
  it('says why it cannot launch', async () => {
    await dap().initializeRequest();
    for (const [text, args, message] of REFUSALS) {
      dap().write(text);
      await assert.rejects(dap().ask('launch', { program: dap().program, ...args }), { message });
    }
    await assert.rejects(dap().ask('next', { threadId: 1 }), /No scenario is being debugged/);
    await assert.rejects(dap().ask('disassemble'), /has no "disassemble" request/);
  });

  it('stops in an imported file, read in its own encoding', async () => {
    const library = join(dap().folder, 'library.usbpower');
    writeFileSync(library, Buffer.from(`\ufeff${KEYBOARD}`, 'utf16le'));
    await dap().prepare('import "library.usbpower"\nscenario "s" { idle kbd }');
    await dap().setBreakpointsRequest({ source: { path: library }, breakpoints: [{ line: 5 }] });
    assert.equal(await dap().go('configurationDone'), 'cancel io');
    assert.equal((await dap().frames())[0].source?.path, library);
  });

  it('serves a client that counts from 0, wants URIs, and sets breakpoints before it launches', async () => {
    const source = { path: pathToFileURL(dap().program).href };
    dap().write(KEYBOARD);
    await dap().initializeRequest({ adapterID: 'x', linesStartAt1: false, columnsStartAt1: false, pathFormat: 'uri' });
    const [pending] = (await dap().ask('setBreakpoints', { source, breakpoints: [{ line: 4 }] })).breakpoints;
    assert.deepEqual([pending.verified, pending.reason], [false, 'pending']);
    await dap().configurationDoneRequest();
    const changed = dap().waitForEvent('breakpoint');
    assert.equal(await dap().go('launch', { program: source.path }), 'cancel io');
    const { id, verified } = (await changed).body.breakpoint;
    assert.deepEqual([id, verified], [pending.id, true]);
    const [frame] = await dap().frames();
    assert.deepEqual([frame.source?.path, frame.line, frame.column], [source.path, 4, 4]);
  });

  it('restarts with the text as it is now, and keeps the run if that has an error', async () => {
    await dap().debug(KEYBOARD, { lines: ['wakes + 1'] });
    dap().write(KEYBOARD.replace('wakes = 0', 'wakes ='));
    await assert.rejects(dap().ask('restart'), /test.usbpower:3/);
    assert.equal(await dap().value('wakes'), '0');
    dap().write(KEYBOARD.replace('wakes = 0', 'wakes = 7'));
    await dap().go('restart');
    assert.equal(await dap().value('wakes'), '7');
  });

  it('without debugging, prints the trace and stops nowhere', async () => {
    dap().write(RULES['callback-wrong-state'].wrong);
    await dap().initializeRequest();
    await dap().breakOnIrps('idle');
    assert.equal(await dap().go('launch', { program: dap().program, noDebug: true }), 'end');
    assert.match(dap().output, /IRP1 is held by the hub[^]*error \[callback-wrong-state\]/);
    assert.equal(dap().exitCode, 1);
  });

  it('stops on a livelock, restarts from it, and ends after it', async () => {
    assert.match(await dap().debug(LIVELOCK), /pad can never settle/);
    assert.match(await dap().go('restart'), /pad can never settle/);
    assert.equal(await dap().go('continue'), 'end');
    assert.match(dap().output, /ended in a livelock/);
  });

  it('pauses, restarts and terminates a run that does not end', async () => {
    await dap().prepare(ENDLESS);
    await Promise.all([dap().configurationDoneRequest(), dap().go('pause')]);
    assert.equal(dap().stopped?.reason, 'pause');
    const first = dap().event;
    await Promise.all([dap().ask('continue'), assert.rejects(dap().ask('stepBack'), /running/), dap().go('pause')]);
    assert.ok(dap().event > first);
    await Promise.all([dap().ask('continue'), dap().ask('restart'), dap().go('terminate')]);
    assert.deepEqual([dap().stopped, dap().exitCode], [undefined, undefined]);
  });

  it('never calls a run that was cut short a pass', async () => {
    dap().write(ENDLESS);
    await dap().initializeRequest();
    await dap().go('launch', { program: dap().program, noDebug: true });
    assert.match(dap().output, /more rows; "usbpower run" prints them all[^]*was cut short/);
    assert.equal(dap().exitCode, 3);
  });
});
