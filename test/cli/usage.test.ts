import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { version } from '../../package.json';
import { quote } from '../../server/src/cli/replay-command';
import { RULE_IDS } from '../../server/src/language/rule-ids';
import { RULES } from '../../server/src/rules/catalog';
import { CLEAN, CLI, useSandbox } from './sandbox';

describe('usbpower', () => {
  const sandbox = useSandbox();
  const { write, usbpower } = sandbox;

  it('has --help and --version', () => {
    const { status, stdout } = usbpower('--help');
    assert.equal(status, 0);
    assert.match(stdout, /check[^]*run[^]*fmt[^]*import[^]*explain[^]*lsp[^]*dap[^]*Exit status/);
    assert.match(usbpower('check', '--help').stdout, /--max-states/);
    assert.deepEqual(usbpower('--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
  });

  it('exits with 2 on a call that it does not understand', () => {
    const file = write('a.usbpower', CLEAN);
    const calls: [string[], RegExp][] = [
      [[], /Usage/],
      [['chek', file], /Did you mean check/],
      [['check'], /missing required argument/],
      [['check', file, '--strikt'], /Did you mean --strict/],
      [['check', file, '--windows', '95'], /xp, server2003/],
      [['check', file, '--format', 'yaml'], /text, json/],
      [['check', file, '--max-states', '0'], /above zero/],
      [['run', file, file], /too many arguments/],
      [['explain', 'deadlok'], /Did you mean deadlock/],
    ];
    for (const [args, message] of calls) {
      const { status, stdout, stderr } = usbpower(...args);
      assert.deepEqual({ args, status, stdout }, { args, status: 2, stdout: '' });
      assert.match(stderr, message);
    }
  });

  it('explains a rule, and lists them all', () => {
    const { title, explanation, advice, assumption, source, wrong, right } = RULES['io-in-low-power'];
    const words = (prose: string) => prose.trim().split(/\s+/).join(' ');
    const shown = words(usbpower('explain', 'IO-in-low-power').stdout);
    for (const part of [title, explanation, advice, assumption!, source!, `Wrong: ${wrong}`, `Right: ${right}`]) {
      assert.ok(shown.includes(words(part)), part);
    }
    assert.deepEqual(usbpower('explain').stdout.match(/^\S+/gm), RULE_IDS);
  });

  it('ends quietly when its reader has gone', async () => {
    const child = spawn(process.execPath, [CLI, 'run', write('a.usbpower', CLEAN)], { cwd: sandbox.folder });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  });

  it('does not pass the files that it left for a reader that had gone', async () => {
    const files = [write('a.usbpower', CLEAN), write('b.usbpower', CLEAN)];
    const child = spawn(process.execPath, [CLI, 'check', ...files], { cwd: sandbox.folder });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual({ status, stderr }, { status: 3, stderr: '' });
  });

  it('quotes a word as little as the shells allow', () => {
    assert.equal(quote('cases/keyboard-2.usbpower'), 'cases/keyboard-2.usbpower');
    assert.equal(quote('–клавиатура'), '"–клавиатура"');
    assert.equal(quote("Jo's files/a&b,c"), `"Jo's files/a&b,c"`);
    assert.equal(quote("$Jo's", 'linux'), `'$Jo'\\''s'`);
    assert.equal(quote("$Jo's", 'win32'), `'$Jo''s'`);
  });
});
