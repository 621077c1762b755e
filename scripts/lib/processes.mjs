import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = resolve(fileURLToPath(import.meta.url), '../../..');

export function readJson(pathInProject) {
  return JSON.parse(readFileSync(join(root, pathInProject), 'utf8'));
}

export function findOnPath(name) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap(folder => endings.map(ending => join(folder, name + ending)))
    .find(isFile);
}

export function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end, on this terminal, and throws if it fails. */
export function run(program, args, options = {}) {
  const settings = { cwd: root, stdio: 'inherit', ...options };
  // Windows starts a .cmd file only through its shell.
  const result = program.endsWith('.cmd')
    ? spawnSync([program, ...args].map(word => `"${word}"`).join(' '), { ...settings, shell: true })
    : spawnSync(program, args, settings);
  if (result.status === 0) return;
  const cause = result.error?.message ?? `it ended with ${result.signal ?? `status ${result.status}`}`;
  throw new Error(`"${[program, ...args].join(' ')}" failed: ${cause}`);
}

export function npm(args, options) {
  run(findOnPath('npm') ?? 'npm', args, options);
}

/** Runs a script's body, and reports its failure as a message rather than a stack trace. */
export function main(body) {
  Promise.resolve()
    .then(body)
    .catch(error => {
      console.error(error.message);
      process.exitCode = 1;
    });
}
