import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { extensionPage } from './extension-page.mjs';
import { NOTICES_FILE, thirdPartyNotices } from './notices.mjs';
import { readJson, root, run } from './processes.mjs';

/** Packages what is in dist/ now, and returns the path of the .vsix. */
export function packageExtension(folder = root) {
  const { name, version } = readJson('package.json');
  const path = join(folder, `${name}-${version}.vsix`);
  const vsce = join(root, 'node_modules', '@vscode', 'vsce', 'vsce');
  // The project names no repository to which the README's links could be pointed.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  const cwd = mkdtempSync(join(tmpdir(), 'usbpower-vsix-'));
  try {
    stage(cwd);
    run(process.execPath, [vsce, 'package', ...flags, '--out', path], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
  return path;
}

/** In the project itself, vsce would spend seconds on the thousands of files in .cache/, only to ignore them. */
function stage(folder) {
  const included = readFileSync(join(root, '.vscodeignore'), 'utf8').match(/(?<=^!)[^/\r\n]+/gm);
  const { scripts, devDependencies, bin, ...manifest } = readJson('package.json');
  const generated = {
    'package.json': `${JSON.stringify(manifest, undefined, 2)}\n`,
    'README.md': extensionPage(readFileSync(join(root, 'README.md'), 'utf8')),
    [NOTICES_FILE]: thirdPartyNotices(bundle => !bundle.startsWith('cli')),
  };
  for (const [name, text] of Object.entries(generated)) writeFileSync(join(folder, name), text);
  for (const name of new Set(['.vscodeignore', ...included].filter(name => !(name in generated)))) {
    cpSync(join(root, name), join(folder, name), { recursive: true, filter: path => !path.endsWith('.tmp') });
  }
}

export function howToInstall(path) {
  return [
    `Packaged ${path}`,
    'To install it, choose "Extensions: Install from VSIX..." in VS Code\'s command palette, or run:',
    `  code --install-extension "${path}"`,
  ].join('\n');
}
