/** How findings weigh, wherever they are shown. */
import type { Severity } from './rule-ids';

interface Weighed {
  severity: Severity;
  /** A `violates` names its rule. */
  expected: boolean;
}

export function isFailure({ severity, expected }: Weighed, strict = false): boolean {
  return !expected && (strict || severity === 'error');
}

/** The one to look at first: an error, before a warning, before one that the scenario documents. */
export function leadingFinding<F extends Weighed>(findings: F[]): F | undefined {
  return findings.find(finding => isFailure(finding)) ?? findings.find(({ expected }) => !expected) ?? findings.at(0);
}
