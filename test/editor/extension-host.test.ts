// The code-server launcher of suite/. The other one is scripts/test-desktop.mjs.
import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Context, Test } from 'mocha';
import { buildHostSuite } from '../../scripts/lib/host-suite.mjs';
import { root } from '../../scripts/lib/processes.mjs';
import { createWorkspace } from '../../scripts/lib/test-workspace.mjs';
import { openWindow } from '../support/code-server';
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
  const { folder, load, close } = await openWindow(context);
  let suite: string | undefined;
  try {
    suite = await buildHostSuite();
    await load(createWorkspace(folder), {
      extensionDevelopmentPath: root,
      extensionTestsPath: join(suite, 'index.js'),
    });
    return await eventually(() => JSON.parse(readFileSync(join(suite!, 'outcomes.json'), 'utf8')), 600_000);
  } finally {
    await close();
    if (suite) rmSync(suite, { recursive: true, force: true });
  }
}
