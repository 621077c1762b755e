import type { Timeline, Track, TrackKind } from './model';

/** What is hidden, from every view. */
export interface Filter {
  /** By id. */
  lanes: string[];
  kinds: TrackKind[];
}

export const NO_FILTER: Filter = { lanes: [], kinds: [] };

export function showsTrack({ lanes, kinds }: Filter, { lane, kind }: Track): boolean {
  return !kinds.includes(kind) && !lanes.includes(lane.id);
}

/** In order. No filter hides a finding. */
export function filterEvents({ trace, lanes, homes }: Timeline, filter: Filter): number[] {
  const hidden = new Set(lanes.flatMap(({ tracks }) => tracks.filter(track => !showsTrack(filter, track))));
  const all = homes.map((_, event) => event);
  return hidden.size === 0 ? all : all.filter(id => !hidden.has(homes[id]) || trace.events[id].kind === 'finding');
}

/** Those of some events whose sentence, thread or IRP's name holds each word of a query, in any letter case. */
export function searchEvents({ trace }: Timeline, events: number[], query: string): number[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return [];
  // A word that ends in a digit is whole, so that IRP1 does not find IRP12.
  const holds = (text: string, word: string): boolean =>
    /\d$/.test(word) ? text.split(word).some((rest, index) => index > 0 && !/^\d/.test(rest)) : text.includes(word);
  return events.filter(id => {
    const event = trace.events[id];
    const thread = event.thread === undefined ? '' : trace.threads[event.thread].name;
    const text = `${event.text} ${thread} ${'irp' in event ? trace.irps[event.irp].kind : ''}`.toLowerCase();
    return words.every(word => holds(text, word));
  });
}
