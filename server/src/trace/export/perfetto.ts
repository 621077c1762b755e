/** Trace Event JSON, which Perfetto and chrome://tracing open: a process for each lane, a thread for each of its rows. */
import type { Trace, TraceEvent } from '../events';
import { fileName } from '../names';
import { formatTime } from '../time';
import { buildTimeline } from '../timeline/build';
import { isMark, type Timeline, type Track } from '../timeline/model';

/** One record of the format. `ph` is M for metadata, X for a slice, i for an instant, s and f for an arrow's ends. */
interface JsonEvent {
  ph: 'M' | 'X' | 'i' | 's' | 'f';
  name: string;
  pid: number;
  tid: number;
  [field: string]: unknown;
}

type Row = Pick<JsonEvent, 'pid' | 'tid'>;

/** An arrow has to start and end in a slice, so each event is one, of this many microseconds. */
const EVENT_DURATION = 0.5;

export function traceToPerfetto(trace: Trace): string {
  const timeline = buildTimeline(trace);
  const rows = new Map<Track, Row>();
  timeline.lanes.forEach(({ tracks }, lane) => {
    // Threads are numbered after the processes, as one that has its process's number is taken for its main thread.
    for (const track of tracks) rows.set(track, { pid: lane + 1, tid: timeline.lanes.length + rows.size + 1 });
  });
  const stamp = stampsOf(trace);
  const rowOf = (event: number): Row => rows.get(timeline.homes[event])!;

  const bars = [...rows].flatMap(([{ spans, kind }, row]) =>
    spans
      .filter(({ look }) => !isMark(look))
      .map(({ start, end, look, labels }): JsonEvent => {
        return {
          ph: 'X',
          name: labels[0] ?? look,
          cat: kind,
          ...row,
          ts: stamp(start),
          dur: stamp(end) - stamp(start),
        };
      }),
  );
  const events = trace.events.map((event): JsonEvent => {
    const { id, text: name, kind: cat } = event;
    return { ph: 'X', name, cat, ...rowOf(id), ts: stamp(id), dur: EVENT_DURATION, args: argsOf(trace, event) };
  });
  const arrows = timeline.arrows.flatMap(({ cause, effect }, index): JsonEvent[] => {
    const arrow = { name: 'causes', cat: 'cause', id: index + 1 };
    const within = (event: number): number => stamp(event) + EVENT_DURATION / 2;
    return [
      { ph: 's', ...arrow, ...rowOf(cause), ts: within(cause) },
      { ph: 'f', bp: 'e', ...arrow, ...rowOf(effect), ts: within(effect) },
    ];
  });
  const findings = trace.findings.map(({ rule, severity, message, event }): JsonEvent => {
    return { ph: 'i', s: 'g', name: rule, cat: severity, ...rowOf(event), ts: stamp(event), args: { message } };
  });

  const records = [...namesOf(timeline, rows), ...bars, ...events, ...arrows, ...findings];
  const about = JSON.stringify({ scenario: trace.title, windows: trace.windows, schedule: trace.schedule });
  return `{"otherData":${about},"traceEvents":[\n${records.map(each => JSON.stringify(each)).join(',\n')}\n]}\n`;
}

/** Simulated time, but each event at least a microsecond after the one before: a race takes no time, and has to show. */
function stampsOf({ events }: Trace): (event: number) => number {
  const stamps = [0];
  for (const { time } of [...events, { time: 0 }]) stamps.push(Math.max(time, stamps[stamps.length - 1] + 1));
  return event => stamps[event + 1];
}

function namesOf({ lanes }: Timeline, rows: Map<Track, Row>): JsonEvent[] {
  const name = (of: 'process' | 'thread', row: Row, text: string, rank: number): JsonEvent[] => [
    { ph: 'M', name: `${of}_name`, ...row, args: { name: text } },
    { ph: 'M', name: `${of}_sort_index`, ...row, args: { sort_index: rank } },
  ];
  return lanes.flatMap(({ name: lane, tracks }, rank) => [
    ...(tracks.length > 0 ? name('process', rows.get(tracks[0])!, lane, rank) : []),
    ...tracks.flatMap((track, index) =>
      name('thread', rows.get(track)!, track.name ? `${track.kind} ${track.name}` : track.kind, index),
    ),
  ]);
}

function argsOf({ threads }: Trace, { id, time, thread, irql, place, cause }: TraceEvent): Record<string, unknown> {
  const source = `${fileName(place)}:${place.line}`;
  return { event: id, time: formatTime(time), thread: threads[thread ?? -1]?.name, irql, source, cause };
}
