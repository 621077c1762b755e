import type { Trace, TraceEvent } from './events';

export interface Parting {
  /** The first event that is not the same in both. One of them may have ended before it. */
  event: number;
  /** What each does next. */
  next: [string, string];
}

/** Where two orderings of one scenario part. */
export function partingOf(one: Trace, other: Trace): Parting {
  const shared = Math.min(one.events.length, other.events.length);
  let event = 0;
  while (event < shared && tell(one, one.events[event]) === tell(other, other.events[event])) event++;
  return { event, next: [nextIn(one, event), nextIn(other, event)] };
}

function tell({ threads }: Trace, { thread, text, place }: TraceEvent): string {
  return `${thread === undefined ? '' : threads[thread].name} ${place.line} ${text}`;
}

/** The rest of the indivisible step, by its most telling event: "starts" says less than the lock that it then takes. */
function nextIn(trace: Trace, from: number): string {
  const { events, threads, nodes } = trace;
  if (from === events.length) return 'the run ends';
  let end = from;
  while (end < events.length && events[end].step === events[from].step) end++;
  const rest = events.slice(from, end);
  const event =
    rest.find(({ kind }) => kind !== 'routine-started' && kind !== 'statement') ??
    rest.find(({ kind }) => kind === 'statement') ??
    rest[0];
  if (event.kind === 'step') return `the scenario goes on to "${event.text}"`;
  if (event.thread === undefined) return event.text;
  const { name, node } = threads[event.thread];
  if (event.kind === 'statement') return `${name} runs "${event.text}"`;
  return event.text.startsWith(nodes[node].name) ? event.text : `${nodes[node].name}: ${event.text}`;
}
