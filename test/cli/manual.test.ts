import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { name, version } from '../../package.json';
import { root } from '../../scripts/lib/processes.mjs';
import { useSandbox } from './sandbox';

describe('docs/command-line.md', () => {
  const { write, read, usbpower } = useSandbox();
  const page = readFileSync(join(root, 'docs', 'command-line.md'), 'utf8').replaceAll('\r', '');
  const blocks = (language: string) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body);

  function run(command: string) {
    const [program, ...args] = command.split(' ');
    assert.equal(program, 'usbpower');
    const result = usbpower(...args);
    if (args.includes('-o')) assert.ok(read(args[args.indexOf('-o') + 1]).includes('callback-wrong-state'));
    return result;
  }

  beforeEach(() => write('reader.usbpower', blocks('usbpower')[0]));

  it('shows what its commands print, with … for what it leaves out', () => {
    const calls = blocks('console').flatMap(block => block.split(/^\$ /m).slice(1));
    assert.ok(calls.length > 0);
    for (const call of calls) {
      const [command, ...shown] = call.split('\n');
      const pattern = shown
        .join('\n')
        .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
        .replaceAll('…', '[^]*');
      assert.match(run(command).stdout, new RegExp(`^${pattern}$`));
    }
  });

  it('has a recipe for CI that fails on its example', () => {
    const [install, ...commands] = [...blocks('yaml')[0].matchAll(/- run: (.*)/g)].map(([, command]) => command);
    assert.ok(install.endsWith(`/${name}-${version}.tgz`));
    assert.deepEqual(
      commands.map(command => run(command).status),
      [0, 1],
    );
  });

  it("names each of a command's options in that command's section", () => {
    for (const command of ['check', 'run', 'fmt', 'import']) {
      const section = page.split(/^## /m).find(part => part.startsWith(`${command}\n`))!;
      const options = usbpower(command, '--help').stdout.match(/(?<=^ {2}(-\w, )?)--(?!help)[\w-]+/gm)!;
      assert.deepEqual(
        options.filter(option => !section.includes(option)),
        [],
      );
    }
  });
});
