import { sep } from 'node:path';
import type { WindowsVersion } from '../language/vocabulary';
import { displayPath } from './files';

/** What lies outside ASCII is quoted too, since PowerShell reads some of it as dashes, quotes or spaces. */
const BARE_WORD = /^[\w./:+-]+$/;
/** sh or PowerShell gives these a meaning even between double quotes. */
const LIVE_IN_DOUBLE_QUOTES = /[$`"\\!\u201C-\u201E]/;

/**
 * One word for cmd, PowerShell and sh. Double quotes are the only quoting that all three share, so a word that
 * needs more gets single quotes, which cmd lacks.
 */
export function quote(word: string, platform = process.platform): string {
  if (BARE_WORD.test(word)) return word;
  if (!LIVE_IN_DOUBLE_QUOTES.test(word)) return `"${word}"`;
  return `'${platform === 'win32' ? word.replace(/['\u2018-\u201B]/g, '$&$&') : word.replaceAll("'", "'\\''")}'`;
}

/** Windows takes forward slashes too, and sh would swallow the other kind. */
function quotePath(path: string): string {
  return quote(path.replaceAll(sep, '/').replace(/^-/, './-'));
}

/** `usbpower` is on the PATH only where the package was installed globally. */
function ownName(): string {
  const path = displayPath(process.argv[1]);
  if (path.startsWith(`node_modules${sep}`)) return 'npx usbpower';
  return path.endsWith('cli.js') && !path.split(sep).includes('node_modules') ? `node ${quotePath(path)}` : 'usbpower';
}

export function replayCommand(path: string, schedule: string, windows?: WindowsVersion): string {
  return `${ownName()} run ${quotePath(path)} --schedule ${schedule}${windows ? ` --windows ${windows}` : ''}`;
}
