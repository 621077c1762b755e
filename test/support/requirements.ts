import type { Context } from 'mocha';

/** Skips the test or suite and says why; fails it instead where `USBPOWER_NO_SKIP` is set, as it is in CI. */
export function skipLoudly(context: Context, reason: string): never {
  if (process.env.USBPOWER_NO_SKIP) throw new Error(`${reason} USBPOWER_NO_SKIP allows no skipped test.`);
  console.warn(`\n  !!! SKIPPED "${context.test?.parent?.fullTitle()}": ${reason}\n`);
  context.skip();
}
