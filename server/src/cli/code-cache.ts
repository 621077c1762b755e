/** Spares a bundle its compilation. The build leaves V8's bytecode beside it, which any other Node ignores. */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';

/** The build ends the bundle with a hash of it, which is at most this long. */
const HASH_LENGTH = 64;

export interface Loaded<Exports> {
  exports: Exports;
  /** The content for the cache's file. It covers the functions that have run so far. */
  createCache(): Buffer;
}

export function cacheFileOf(bundle: string): string {
  return bundle.replace(/\.js$/, '.bytecode');
}

export function loadWithCodeCache<Exports>(file: string, source = readFileSync(file, 'utf8')): Loaded<Exports> {
  // V8 tells one source from another by length alone, so the cache starts with what it was made from.
  const key = Buffer.from(`${process.version} ${process.platform} ${process.arch} ${source.slice(-HASH_LENGTH)}`);
  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData: readCache(cacheFileOf(file), key),
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, require, file, dirname(file));
  return { exports: module.exports, createCache: () => Buffer.concat([key, script.createCachedData()]) };
}

function readCache(file: string, key: Buffer): Buffer | undefined {
  try {
    const content = readFileSync(file);
    return key.equals(content.subarray(0, key.length)) ? content.subarray(key.length) : undefined;
  } catch {
    return undefined;
  }
}
