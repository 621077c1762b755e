/** Where the command line reads and writes files. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { FileHost } from '../language/load';
import { decodeSource } from '../encoding/source';
import { UsageError } from './exit-status';

export const EXTENSION = /\.usbpower$/i;
const MAX_MEGABYTES = 16;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ENOSPC: 'the disk is full',
};

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}

/** Throws an error whose message is the reason alone, since the caller knows best how to name the file. */
function readText(file: string): string {
  try {
    const stats = statSync(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('it is a device, not a file');
    if (stats.size > MAX_MEGABYTES * 2 ** 20) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
    return decodeSource(readFileSync(file));
  } catch (error) {
    throw new Error(reasonOf(error), { cause: error });
  }
}

/** Files by absolute path. Each is read once, so a report quotes the very text that was checked. */
export class DiskFiles implements FileHost {
  private readonly texts = new Map<string, string>();
  private readonly lines = new Map<string, string[]>();

  read(file: string): string {
    const text = this.texts.get(file) ?? readText(file);
    this.texts.set(file, text);
    return text;
  }

  resolve(from: string, path: string): string {
    return resolve(dirname(from), path.replaceAll('\\', '/'));
  }

  /** Nothing for a file that was not read from the disk. */
  line(file: string, line: number): string | undefined {
    const lines = this.lines.get(file) ?? this.texts.get(file)?.split(/\r\n|\r|\n/);
    if (lines) this.lines.set(file, lines);
    return lines?.[line - 1];
  }
}

/** Relative to the working folder where the file lies below it. */
export function displayPath(file: string): string {
  if (!isAbsolute(file)) return file;
  const path = relative('.', file);
  return path === '' || path.split(sep)[0] === '..' ? file : path;
}

/** Refuses a .usbpower file, where a slip of the shell's completion would cost the user a source. */
export function writeOutput(file: string, text: string, source: string): void {
  if (EXTENSION.test(file) || resolve(file) === resolve(source)) {
    throw new UsageError(`will not write a trace to ${file}, the name of a source file`);
  }
  try {
    writeFileSync(file, text);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${reasonOf(error)}`);
  }
}
