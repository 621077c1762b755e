import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';
import { RULES } from '../../server/src/rules/catalog';

export const CLI = join(root, 'dist', 'cli.js');

export const CLEAN = RULES['callback-wrong-state'].right;
/** Breaks a static rule on line 3, in the plain run. */
export const WRONG_STATE = RULES['callback-wrong-state'].wrong;
export const WARNING = RULES['callback-wake-not-armed'].wrong;
export const RACE = RULES['cancel-freed-irp'].wrong;

/** Call it inside a `describe`: each test runs the built command line in an empty folder of its own. */
export function useSandbox() {
  const sandbox = {
    folder: '',

    write(name: string, content: string | Buffer) {
      mkdirSync(dirname(join(sandbox.folder, name)), { recursive: true });
      writeFileSync(join(sandbox.folder, name), content);
      return name;
    },

    usbpower(...args: string[]) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
        cwd: sandbox.folder,
        encoding: 'utf8',
      });
      assert.doesNotMatch(stderr, /internal error|^\s+at /m);
      return { status, stdout, stderr };
    },

    json(...args: string[]) {
      const { status, stdout } = sandbox.usbpower(...args, '--format', 'json');
      return { status, ...JSON.parse(stdout) };
    },
  };
  beforeEach(() => (sandbox.folder = mkdtempSync(join(tmpdir(), 'usbpower-cli-'))));
  afterEach(() => rmSync(sandbox.folder, { recursive: true }));
  return sandbox;
}
