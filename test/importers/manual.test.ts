import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';
import { IMPORT_LIMITS } from '../../server/src/importers/limits';
import { figure } from '../../server/src/language/phrases';
import { useSandbox } from '../cli/sandbox';

describe('the page on importing', function () {
  this.timeout(60_000);
  const sandbox = useSandbox();
  const page = readFileSync(join(root, 'docs', 'import.md'), 'utf8').replaceAll('\r\n', '\n');
  const block = (language: string) => new RegExp(`\`\`\`${language}\n([^\`]*)`).exec(page)![1];

  it('has commands that turn its report into its example, and name the disk', () => {
    sandbox.write('report.txt', block('text'));
    const [imported, checked] = block('sh')
      .trim()
      .split('\n')
      .map(command => sandbox.usbpower(...command.split(' ').slice(1)));
    assert.equal(imported.status, 0);
    assert.equal(sandbox.read('machine.usbpower').toString(), block('usbpower'));
    assert.equal(checked.status, 1);
    assert.match(checked.stdout, /stork_disk is in D0, and its driver has sent no idle IRP/);
    assert.match(checked.stdout, /2 passed, 1 failed/);
  });

  it('gives the limits in force', () => {
    for (const limit of Object.values(IMPORT_LIMITS)) assert.ok(page.includes(`over ${figure(limit)} `));
  });
});
