import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { cacheFileOf, loadWithCodeCache } from '../../server/src/cli/code-cache';
import { useSandbox } from './sandbox';

describe("a bundle's bytecode", () => {
  const { write, pathOf } = useSandbox();
  const source = (value: number, hash: string) => `module.exports = ${value}\n// ${hash.repeat(64)}`;
  const load = (text: string) => loadWithCodeCache(pathOf(write('bundle.js', text)));

  it('is used for the build that it came from, and for no other', () => {
    writeFileSync(cacheFileOf(pathOf('bundle.js')), load(source(1, 'a')).createCache());
    assert.equal(load(source(2, 'a')).exports, 1);
    assert.equal(load(source(3, 'b')).exports, 3);
  });

  it('is ignored when it was cut short', () => {
    writeFileSync(cacheFileOf(pathOf('bundle.js')), load(source(4, 'c')).createCache().subarray(0, -20));
    assert.equal(load(source(5, 'c')).exports, 5);
  });
});
