/** The exception filters: which events each stops at, and how such an event is explained. */
import { RULES } from '../../rules/catalog';
import type { Trace, TraceEvent } from '../../trace/events';

interface Filter {
  label: string;
  description: string;
  default: boolean;
  matches(event: TraceEvent, trace: Trace): boolean;
}

export const FILTERS: Record<string, Filter> = {
  errors: {
    label: 'Errors',
    description: 'A rule of error severity is broken',
    default: true,
    matches: (event, { findings }) => event.kind === 'finding' && findings[event.finding].severity === 'error',
  },
  warnings: {
    label: 'Warnings',
    description: 'A rule of warning severity is broken',
    default: false,
    matches: (event, { findings }) => event.kind === 'finding' && findings[event.finding].severity === 'warning',
  },
  'irp-failures': {
    label: 'Any IRP Failing',
    description: 'An IRP completes with any status but STATUS_SUCCESS',
    default: false,
    matches: event => event.kind === 'irp-completed' && event.status !== 'STATUS_SUCCESS',
  },
  'power-changes': {
    label: 'Power State Changes',
    description: "A device's D state or the system's S state changes",
    default: false,
    matches: event => event.kind === 'power-state' || (event.kind === 'system-state' && !event.asleep),
  },
};

export interface Exception {
  id: string;
  message: string;
  /** The rule's explanation. */
  details?: string;
}

/** Nothing for an event that no filter stops at. */
export function exceptionAt(event: TraceEvent, trace: Trace): Exception | undefined {
  if (!Object.values(FILTERS).some(filter => filter.matches(event, trace))) return undefined;
  if (event.kind === 'irp-completed') return { id: event.status, message: event.text };
  if (event.kind !== 'finding') return { id: 'power state change', message: event.text };
  const { rule, message, event: first } = trace.findings[event.finding];
  const { title, explanation, advice, source } = RULES[rule];
  const details = [`${title}.`, explanation, source].filter(Boolean).join('\n\n');
  // A finding's message tells of the first time that its rule was broken there.
  return {
    id: rule,
    message: first === event.id ? message : `${event.text.slice(rule.length + 2)}. ${advice}`,
    details,
  };
}
