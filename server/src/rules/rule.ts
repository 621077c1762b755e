import type { RuleId, Severity } from '../language/rule-ids';

/** All that the product says about one rule. Its prose is Markdown with no mark-up but code spans. */
export interface Rule<Id extends RuleId = RuleId> {
  id: Id;
  severity: Severity;
  /** What the rule demands, without a full stop. */
  title: string;
  /** When it is broken, and what that does to a real machine. */
  explanation: string;
  /** One imperative sentence in plain text, with its full stop. It ends a message that has no better ending. */
  advice: string;
  /** Microsoft's page. Absent where the rule is the user's own claim. */
  source?: string;
  /** What the model decides where Microsoft's pages are silent or disagree. */
  assumption?: string;
  /** A complete file that breaks the rule. */
  wrong: string;
  /** Rules that `wrong` cannot help breaking as well. */
  wrongAlsoBreaks?: RuleId[];
  /** The same file, mended. */
  right: string;
}

/** The address of a page in Microsoft's driver documentation. */
export function driverDocs(page: string): string {
  return `https://learn.microsoft.com/windows-hardware/drivers/${page}`;
}

export const SELECTIVE_SUSPEND_PAGE = driverDocs('usbcon/usb-selective-suspend');
export const WAIT_WAKE_PAGE = driverDocs('kernel/irp-mn-wait-wake');

/**
 * A rule's two examples, from one indented listing written like a diff: a line that starts with `-` is only in the
 * wrong file, and one that starts with `+` only in the right file.
 */
export function examples(listing: string): Pick<Rule, 'wrong' | 'right'> {
  const lines = listing.split('\n').slice(1, -1);
  const margin = (lines[0] ?? '').search(/[^ +-]/);
  const without = (mark: string): string =>
    lines
      .filter(line => line[margin - 2] !== mark)
      .map(line => `${line.slice(margin)}\n`)
      .join('');
  return { wrong: without('+'), right: without('-') };
}
