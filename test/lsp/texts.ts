import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';

export const KEYBOARD = readFileSync(join(root, 'examples', 'keyboard.usbpower'), 'utf8');
export const IDLE_RACE = readFileSync(join(root, 'examples', 'idle-race.usbpower'), 'utf8');
export const MANUAL = readFileSync(join(root, 'docs', 'editing.md'), 'utf8');

/** The manual's one listing in that language. */
export function listing(language: string): string {
  return MANUAL.split(`\`\`\`${language}\n`)[1].split('```')[0];
}

/** One rule, broken only when the two steps interleave. */
export const SMALL_RACE = `driver Racy {
  on idle { if !pending(idle) { send idle } }
  on idle_callback { send set_power D2 and wait }
}
device pad uses Racy
scenario "twice" { race { idle pad; idle pad } }
`;

/** A counter with no bound, so that no search of it can finish. */
export const ENDLESS = `driver Counter {
  var a = 0
  var b = 0
  on activity { while a >= 0 && b >= 0 { a = a + 1 } }
  on idle { while a >= 0 && b >= 0 { b = b + 1 } }
}
device pad uses Counter
scenario "endless" { race { activity pad; idle pad } }
`;
