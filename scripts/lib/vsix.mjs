import { join } from 'node:path';
import { readJson, root, run } from './processes.mjs';

/** Packages what is in dist/ now, and returns the path of the .vsix. */
export function packageExtension(folder = root) {
  const { name, version } = readJson('package.json');
  const path = join(folder, `${name}-${version}.vsix`);
  const vsce = join(root, 'node_modules', '@vscode', 'vsce', 'vsce');
  // The project names no repository to which the README's links could be pointed.
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(process.execPath, [vsce, 'package', ...flags, '--out', path], { stdio: ['ignore', 'ignore', 'inherit'] });
  return path;
}

export function howToInstall(path) {
  return [
    `Packaged ${path}`,
    'To install it, choose "Extensions: Install from VSIX..." in VS Code\'s command palette, or run:',
    `  code --install-extension "${path}"`,
  ].join('\n');
}
