import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';
import { skipLoudly } from '../support/requirements';
import { listing } from './texts';

describe('Neovim, set up as the manual says', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'usbpower nvim-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  it("finds the manual's example at fault, mends it, and navigates in it", function () {
    if (spawnSync('nvim', ['--version']).error) skipLoudly(this, 'nvim is not on the PATH.');
    this.timeout(90_000);
    const example = listing('usbpower');
    writeFileSync(join(folder, 'init.lua'), listing('lua'));
    writeFileSync(join(folder, 'a.usbpower'), example);
    copyFileSync(join(__dirname, 'neovim.lua'), join(folder, 'user.lua'));
    symlinkSync(join(root, 'dist', 'cli.js'), join(folder, 'usbpower'));
    const homes = Object.fromEntries(['CONFIG', 'DATA', 'CACHE', 'STATE'].map(kind => [`XDG_${kind}_HOME`, folder]));
    const env = { ...process.env, ...homes, PATH: `${folder}${delimiter}${process.env.PATH}` };
    const options = { cwd: folder, env, timeout: 80_000 };
    spawnSync('nvim', ['--headless', '-n', '-u', 'init.lua', 'a.usbpower', '-c', 'luafile user.lua'], options);

    const seen = JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));
    assert.equal(seen.error, undefined);
    assert.deepEqual([seen.finding.code, seen.finding.line], ['idle-already-pending', 1]);
    assert.equal(seen.actions[0], "Guard with '!pending(idle)'");
    assert.doesNotMatch(seen.actions.join(), /Debug|timeline/);
    assert.match(seen.hover, /IRQL:.*PASSIVE_LEVEL/);
    assert.deepEqual(seen.completions, ['audio', 'buttons']);
    assert.equal(seen.definition, 'function buttons uses Buttons');
    assert.equal(`${seen.text}\n`, example.replace('D0 {', 'D0 && !pending(idle) {').replaceAll('buttons', '按键'));

    const [, ...replay] = /usbpower run .*/.exec(seen.finding.message)![0].replace('FILE', 'a.usbpower').split(' ');
    assert.match(spawnSync('usbpower', replay, options).stdout.toString(), /idle-already-pending/);
  });
});
