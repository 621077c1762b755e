import { basename, sep } from 'node:path';
import type { WindowsVersion } from '../language/vocabulary';
import { displayPath } from './files';

const BARE_WORD = /^[\p{L}\p{N}_./:+-]+$/u;
/** sh or PowerShell gives these a meaning even between double quotes. */
const LIVE_IN_DOUBLE_QUOTES = /[$`"\\!\u201C-\u201E]/;

/**
 * One word for cmd, PowerShell and sh. Double quotes are the only quoting that all three share, so a word that
 * needs more gets single quotes, which cmd lacks.
 */
export function quote(word: string, platform = process.platform): string {
  if (BARE_WORD.test(word)) return word;
  if (!LIVE_IN_DOUBLE_QUOTES.test(word)) return `"${word}"`;
  return `'${word.replaceAll("'", platform === 'win32' ? "''" : "'\\''")}'`;
}

/** Windows takes forward slashes too, and sh would swallow the other kind. */
function quotePath(path: string): string {
  return quote(path.replaceAll(sep, '/').replace(/^-/, './-'));
}

/** `usbpower` is on the PATH only where the package was installed. */
function ownName(): string {
  const script = process.argv[1];
  const inCheckout = basename(script) === 'cli.js' && !script.split(sep).includes('node_modules');
  return inCheckout ? `node ${quotePath(displayPath(script))}` : 'usbpower';
}

export function replayCommand(path: string, schedule: string, windows?: WindowsVersion): string {
  return `${ownName()} run ${quotePath(path)} --schedule ${schedule}${windows ? ` --windows ${windows}` : ''}`;
}
