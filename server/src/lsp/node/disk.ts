import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { URI } from 'vscode-uri';
import { DiskFiles, EXTENSION } from '../../cli/files';
import type { Disk } from '../platform';

export const disk: Disk = {
  readFile: uri => new DiskFiles().read(URI.parse(uri).fsPath),
  findFiles: (folder, depth) => filesIn(URI.parse(folder).fsPath, depth),
};

/** Follows no link to a folder, so no cycle either. A folder that cannot be read counts as empty. */
async function filesIn(folder: string, depth: number): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const found = entries.map(entry => {
    const path = join(folder, entry.name);
    if (entry.isFile() || entry.isSymbolicLink()) return EXTENSION.test(entry.name) ? [URI.file(path).toString()] : [];
    const isSkipped =
      !entry.isDirectory() || depth === 0 || entry.name.startsWith('.') || entry.name === 'node_modules';
    return isSkipped ? [] : filesIn(path, depth - 1);
  });
  return (await Promise.all(found)).flat();
}
