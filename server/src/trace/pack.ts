/** A trace as text for the timeline's page. Most of plain JSON would be the same few places, again and again. */
import type { Place } from '../language/place';
import type { Trace, TraceEvent, TraceThread } from './events';

type Packed<Placed> = Omit<Placed, 'place'> & { place?: number };

interface PackedTrace extends Omit<Trace, 'events' | 'threads'> {
  places: Place[];
  events: Packed<TraceEvent>[];
  threads: Packed<TraceThread>[];
}

/** `rename` replaces the name of each file. */
export function packTrace(trace: Trace, rename?: (file: string) => string): string {
  const places: Place[] = [];
  const indexes = new Map<string, number>();
  const pack = <Placed extends { place?: Place }>(placed: Placed): Packed<Placed> => {
    const { place } = placed;
    if (!place) return { ...placed, place };
    const key = `${place.line} ${place.column} ${place.endLine} ${place.endColumn} ${place.file}`;
    if (!indexes.has(key)) indexes.set(key, places.push(place) - 1);
    return { ...placed, place: indexes.get(key) };
  };
  const packed: PackedTrace = { ...trace, events: trace.events.map(pack), threads: trace.threads.map(pack), places };
  return JSON.stringify(packed, rename && ((key, value) => (key === 'file' ? rename(value) : value)));
}

export function unpackTrace(text: string): Trace {
  const { places, ...trace } = JSON.parse(text);
  for (const list of [trace.events, trace.threads]) for (const placed of list) placed.place = places[placed.place];
  return trace;
}
