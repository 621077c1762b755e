import { mkdirSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './processes.mjs';

/**
 * Bundles test/editor/suite/ for the extension host, into a new folder that the caller removes. `USBPOWER_SUITE=NAME`
 * takes NAME.suite.ts alone. The folder is inside the project, so the tests get the extension's own `vscode` object.
 */
export async function buildHostSuite() {
  const esbuild = await import('esbuild');
  mkdirSync(join(root, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(root, '.cache', 'suite-'));
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['index.ts', `${process.env.USBPOWER_SUITE ?? '*'}.suite.ts`].map(
      name => `./test/editor/suite/${name}`,
    ),
    outdir: folder,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
  return folder;
}
