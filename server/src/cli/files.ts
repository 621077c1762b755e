/** Where the command line reads and writes files. */
import { closeSync, openSync, readSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { decodeSource } from '../encoding/source';
import type { FileHost } from '../language/load';
import { UsageError } from './exit-status';

export const EXTENSION = /\.usbpower$/i;
export const STANDARD_INPUT = 0;
/** Room for the longest source in any encoding. */
const SOURCE_MEGABYTES = 16;
const CHUNK_BYTES = 1 << 16;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'its name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Throws an error whose message is the reason alone, since the caller knows best how to name the file. */
export function readBytes(file: string | typeof STANDARD_INPUT, megabytes = SOURCE_MEGABYTES): Buffer {
  try {
    if (file === STANDARD_INPUT) return readToEnd(file, megabytes);
    const stats = statSync(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device, not a file');
    const descriptor = openSync(file, 'r');
    try {
      return readToEnd(descriptor, megabytes);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw new Error(reasonOf(error), { cause: error });
  }
}

/** In chunks, because a pipe does not tell its size. */
function readToEnd(descriptor: number, megabytes: number): Buffer {
  const chunks: Buffer[] = [];
  for (let size = 0; size <= megabytes * 2 ** 20;) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
    const length = readSync(descriptor, chunk);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(length < CHUNK_BYTES ? Buffer.from(chunk.subarray(0, length)) : chunk);
    size += length;
  }
  throw new Error(`it is larger than ${megabytes} MB`);
}

/** Files by absolute path. Each is read once, so a report quotes the very text that was checked. */
export class DiskFiles implements FileHost {
  readonly texts = new Map<string, string>();

  read(file: string): string {
    const text = this.texts.get(file) ?? decodeSource(readBytes(file));
    this.texts.set(file, text);
    return text;
  }

  resolve(from: string, path: string): string {
    return resolve(dirname(from), path.replaceAll('\\', '/'));
  }
}

/** Relative to the working folder where the file lies below it. */
export function displayPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative('.', file);
  return path === '' || path.split(sep)[0] === '..' ? file : path;
}

/** Refuses a source as the output, where a slip of the shell's completion would cost the user a file. */
export function checkOutputName(output: string | undefined, sources: string[]): void {
  if (output === undefined) return;
  const existing = statsOf(output);
  const isOutput = (stats?: Stats): boolean => stats?.ino === existing?.ino && stats?.dev === existing?.dev;
  if (EXTENSION.test(output) || (existing?.isFile() && sources.map(statsOf).some(isOutput))) {
    throw new UsageError(`will not write a report to ${output}, the name of a source file`);
  }
}

export function writeOutput(file: string, text: string, flag: 'w' | 'wx' = 'w'): void {
  try {
    writeFileSync(file, text, { flag });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new UsageError(`cannot write ${file}: ${exists ? 'it exists already' : reasonOf(error)}`);
  }
}
