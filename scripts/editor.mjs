// Opens the examples with the extension loaded: in VS Code if `code` is on PATH, else in a browser.
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/bundles.mjs';
import { installCodeServer } from './lib/code-server-install.mjs';
import { startCodeServer } from './lib/code-server.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { findOnPath, main, root, run } from './lib/processes.mjs';
import { packageExtension } from './lib/vsix.mjs';

const examples = join(root, 'examples');

async function serveToBrowser() {
  installCodeServer();
  const home = join(root, '.cache', 'editor');
  mkdirSync(home, { recursive: true });
  const { url, password, stop } = await startCodeServer({ home, vsix: packageExtension(home) });
  console.log(`Open      ${url}/?folder=${encodeURIComponent(examples)}`);
  console.log(`Password  ${password}`);
  console.log('Ctrl+C stops the editor.');
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await stop();
}

main(async () => {
  installDependencies();
  await build();
  const code = findOnPath('code');
  if (code) return run(code, [`--extensionDevelopmentPath=${root}`, examples]);
  console.log('VS Code\'s "code" command is not on PATH, so the editor opens in a browser instead.');
  await serveToBrowser();
});
