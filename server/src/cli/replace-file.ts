/** Writes that never leave half a file. */
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The file is as it was, or as it should be. With `like`, it takes that one's owner and permissions. */
export function writeAtomically(file: string, bytes: Uint8Array, like?: fs.Stats): void {
  const draft = writeDraft(file, bytes, like);
  try {
    fs.renameSync(draft, file);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Gives an existing file new content. A symbolic link stays a link, and every hard link sees the change. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const file = fs.realpathSync(path);
  const stats = fs.statSync(file);
  // A rename would succeed all the same.
  if ((stats.mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(file, fs.constants.W_OK);
  if (stats.nlink === 1) return writeAtomically(file, bytes, stats);

  // A rename would part the file from its other names, so it is written in place, with the draft as a safeguard.
  const draft = writeDraft(file, bytes, stats);
  try {
    fs.writeFileSync(file, bytes, { flush: true });
  } catch (error) {
    throw new Error(`${(error as Error).message}; its content is safe in ${draft}`, { cause: error });
  }
  fs.rmSync(draft);
}

/** Beside the file, since a rename is atomic only within one volume. */
function writeDraft(file: string, bytes: Uint8Array, like?: fs.Stats): string {
  const draft = join(dirname(file), `.${basename(file).slice(0, 40)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(draft, 'wx', like?.mode);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) copyOwnership(descriptor, like);
    fs.fsyncSync(descriptor);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
  return draft;
}

function copyOwnership(descriptor: number, { uid, gid, mode }: fs.Stats): void {
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  fs.fchmodSync(descriptor, mode);
}
