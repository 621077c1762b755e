/** For the build: checks some files with the bundle on standard input, then writes the bytecode that this took. */
import { readFileSync } from 'node:fs';
import { cacheFileOf, loadWithCodeCache } from '../code-cache';
import { writeAtomically } from '../replace-file';

const [bundle, ...files] = process.argv.slice(2);
const { exports, createCache } = loadWithCodeCache<typeof import('./check')>(bundle, readFileSync(0, 'utf8'));
void exports.main(['check', '--jobs', '1', ...files]).then(() => {
  writeAtomically(cacheFileOf(bundle), createCache());
  process.exitCode = 0;
});
