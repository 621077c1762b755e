import { type Dirent, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UsageError } from './exit-status';
import { EXTENSION, reasonOf, statsOf } from './files';

/** The files that the paths of a call stand for, each once. */
export function findFiles(paths: string[]): string[] {
  const files = paths.flatMap(path => {
    const found = filesFor(path);
    if (found.length === 0) throw new UsageError(`found no .usbpower files in ${path}`);
    return found;
  });
  return [...new Map(files.map(file => [resolve(file), file])).values()];
}

function filesFor(path: string): string[] {
  const stats = statsOf(path);
  if (stats?.isDirectory()) return filesBelow(path);
  // A file that is missing is kept: reading it will say what is wrong.
  return !stats && /[*?]/.test(basename(path)) ? filesMatching(path) : [path];
}

function filesBelow(folder: string): string[] {
  return entriesOf(folder).flatMap(entry => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesBelow(path);
    // A named pipe would keep its reader waiting.
    return EXTENSION.test(entry.name) && !entry.isFIFO() ? [path] : [];
  });
}

/** cmd and PowerShell leave wildcards to the program. */
function filesMatching(path: string): string[] {
  const escaped = basename(path).replace(/[.+^${}()|[\]\\]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replaceAll('?', '.').replace(/\*+/g, '.*')}$`, 'i');
  return entriesOf(dirname(path))
    .filter(({ name }) => pattern.test(name) && EXTENSION.test(name))
    .map(({ name }) => join(dirname(path), name));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((left, right) => (left.name < right.name ? -1 : 1));
  } catch (error) {
    throw new UsageError(`cannot read ${folder}: ${reasonOf(error)}`);
  }
}
