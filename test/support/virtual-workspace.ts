import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const MANIFEST = {
  name: 'memory',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  browser: './main.js',
  activationEvents: ['onFileSystem:memory'],
};

/** Writes a web extension that serves a copy of the folder under the scheme `memory:`, and returns its path. */
export async function serveFromMemory(folder: string): Promise<string> {
  const extension = `${folder}-in-memory`;
  const texts = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .map(path => [path, readFileSync(path, 'utf8')]);
  await build({
    entryPoints: [join(__dirname, 'memory-file-system.ts')],
    outfile: join(extension, 'main.js'),
    bundle: true,
    format: 'cjs',
    external: ['vscode'],
    define: { TEXTS: JSON.stringify(texts) },
  });
  writeFileSync(join(extension, 'package.json'), JSON.stringify(MANIFEST));
  return extension;
}
