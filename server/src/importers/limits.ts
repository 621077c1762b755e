import { figure } from '../language/phrases';
import { ImportError } from './import-error';

/** Set above any real machine. */
export const IMPORT_LIMITS = {
  characters: 20_000_000,
  /** Controllers, hubs, devices and functions together. */
  nodes: 500,
} as const;

export function refuseLongReport(characters: number): void {
  if (characters <= IMPORT_LIMITS.characters) return;
  throw new ImportError(
    `The report is over the limit of ${figure(IMPORT_LIMITS.characters)} characters. Import a part of it.`,
  );
}

export function refuseLargeTree(nodes: number): void {
  if (nodes <= IMPORT_LIMITS.nodes) return;
  throw new ImportError(
    `The report is over the limit of ${IMPORT_LIMITS.nodes} controllers, hubs, devices and functions. ` +
      'Import a part of it.',
  );
}
