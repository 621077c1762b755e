import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './processes.mjs';

/** Makes a folder in `parent` for an editor to open: a copy of examples/, with `files` (text by path) added. */
export function createWorkspace(parent, files = {}) {
  const folder = join(parent, 'examples');
  cpSync(join(root, 'examples'), folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
