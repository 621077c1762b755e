export const EXIT = { passed: 0, failed: 1, notUnderstood: 2, incomplete: 3 } as const;
export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

const WORST_FIRST = [EXIT.notUnderstood, EXIT.failed, EXIT.incomplete];

export function worstStatus(statuses: ExitStatus[]): ExitStatus {
  return WORST_FIRST.find(status => statuses.includes(status)) ?? EXIT.passed;
}

/** The call cannot be carried out. Its message is for the user. */
export class UsageError extends Error {}
