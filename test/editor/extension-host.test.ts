// The code-server launcher of suite/. The other one is scripts/test-desktop.mjs.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Context, Test } from 'mocha';
import { buildHostSuite } from '../../scripts/lib/host-suite.mjs';
import { root } from '../../scripts/lib/processes.mjs';
import { createWorkspace } from '../../scripts/lib/test-workspace.mjs';
import { launchCodeServer } from '../support/code-server';
import { eventually } from '../support/eventually';
import type { Outcome } from './suite';

describe('in the extension host', function () {
  let outcomes: Outcome[];

  before(async function () {
    outcomes = await runSuite(this);
    for (const outcome of outcomes) this.test!.parent!.addTest(toTest(outcome));
  });

  it('the suite has tests', () => assert.ok(outcomes.length > 0));
});

function toTest({ title, failure, skipped }: Outcome): Test {
  return new Test(title, function () {
    if (skipped) this.skip();
    if (failure) assert.fail(failure);
  });
}

async function runSuite(context: Context): Promise<Outcome[]> {
  const { url, home, page, close } = await launchCodeServer(context, { installExtension: false });
  let folder: string | undefined;
  try {
    folder = await buildHostSuite();
    const remote = (path: string) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
    const payload = JSON.stringify([
      ['extensionDevelopmentPath', remote(root)],
      ['extensionTestsPath', remote(join(folder, 'index.js'))],
    ]);
    await page.goto(
      `${url}/?folder=${encodeURIComponent(createWorkspace(home))}&payload=${encodeURIComponent(payload)}`,
    );
    return await eventually(() => JSON.parse(readFileSync(join(folder!, 'outcomes.json'), 'utf8')), 600_000);
  } finally {
    await close();
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
