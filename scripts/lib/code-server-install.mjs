// The npm package code-server holds the whole of VS Code, so the registry is all that a real editor takes.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath, npm, root } from './processes.mjs';

/** VS Code 1.100.3, the last release that runs on Node 20. */
const VERSION = '4.100.3';
const cache = join(root, '.cache');
// Its native modules are compiled for one version of Node.
const home = join(cache, `code-server-${VERSION}-abi${process.versions.modules}`);

export const codeServerEntry = join(home, 'node_modules', 'code-server', 'out', 'node', 'entry.js');

export function hasCodeServer() {
  return existsSync(codeServerEntry);
}

/** Installs beside its final place and then renames, so an interrupted or concurrent install does no harm. */
export function installCodeServer() {
  if (hasCodeServer()) return;
  if (process.platform === 'win32') throw new Error('code-server does not run on Windows.');
  console.log(`Installing code-server ${VERSION} into .cache/. This happens once, and takes a minute or two.`);
  mkdirSync(cache, { recursive: true });
  const staging = mkdtempSync(join(cache, 'installing-'));
  try {
    installInto(staging);
    if (!hasCodeServer()) renameSync(staging, home);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

function installInto(folder) {
  const vscode = join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  const npmIn = (cwd, ...args) => npm([...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  // The install scripts download binaries from outside the registry; the few that matter are compiled instead.
  npmIn(folder, 'install', `code-server@${VERSION}`, '--ignore-scripts');
  npmIn(vscode, 'install', '--omit=dev', '--ignore-scripts');
  npmIn(join(vscode, 'extensions'), 'install', '--omit=dev', '--ignore-scripts');
  npmIn(vscode, 'rebuild', '@vscode/spdlog', 'native-watchdog');
  npm(['rebuild', 'argon2'], { cwd: folder, env: { ...process.env, npm_config_build_from_source: 'true' } });
  linkRipgrep(vscode);
}

/** VS Code finds files with ripgrep, which is one of those downloads. */
function linkRipgrep(vscode) {
  const ripgrep = findOnPath('rg');
  if (!ripgrep) {
    console.warn('ripgrep (rg) is not on PATH, so this editor cannot search for files.');
    return;
  }
  const folder = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(folder, { recursive: true });
  symlinkSync(ripgrep, join(folder, 'rg'));
}
