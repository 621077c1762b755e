// Runs the in-editor suite in a desktop VS Code, which @vscode/test-electron downloads.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/bundles.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { buildHostSuite } from './lib/host-suite.mjs';
import { main, root } from './lib/processes.mjs';
import { createWorkspace } from './lib/test-workspace.mjs';

main(async () => {
  installDependencies();
  await build();
  const { runTests } = await import('@vscode/test-electron');
  const folder = await buildHostSuite();
  try {
    await runTests({
      extensionDevelopmentPath: root,
      extensionTestsPath: join(folder, 'index.js'),
      launchArgs: [createWorkspace(folder), '--disable-extensions', '--disable-workspace-trust'],
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
