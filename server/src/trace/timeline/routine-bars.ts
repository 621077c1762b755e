import type { Trace, TraceEvent } from '../events';
import type { Lanes, Recorder } from './lanes';
import type { Track } from './model';

/** A thread's name without its device: `on idle_callback`. */
export function routineName(trace: Trace, thread: number): string {
  const { name, node } = trace.threads[thread];
  const prefix = `${trace.nodes[node].name}: `;
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
}

/** A bar for each routine: queued, running and blocked by turns. It is the home of all else that its thread does. */
export class RoutineBars implements Recorder {
  private readonly tracks: (Track | undefined)[] = [];

  constructor(
    private readonly trace: Trace,
    private readonly lanes: Lanes,
  ) {}

  record(event: TraceEvent): Track | undefined {
    const thread = event.kind === 'routine-queued' ? event.routine : event.thread;
    if (thread === undefined) return;
    const { lanes, trace } = this;
    const start = event.id;
    const begins = event.kind === 'routine-queued' || event.kind === 'routine-started';
    if (begins) this.tracks[thread] ??= lanes.freeTrack(lanes.nodes[trace.threads[thread].node], 'routines', start);
    const track = this.tracks[thread];
    if (!track) return;
    const name = routineName(trace, thread);
    switch (event.kind) {
      case 'routine-queued':
        lanes.begin(track, { start, look: 'queued', labels: [] });
        break;
      case 'routine-started':
        lanes.begin(track, { start, look: 'routine', labels: [name], reserved: name });
        break;
      case 'blocked': {
        const blocked = `blocked: ${event.reason}`;
        const labels = [`${name} ${blocked}`, blocked, 'blocked'];
        lanes.begin(track, { start, look: 'blocked', labels, reserved: blocked });
        break;
      }
      case 'unblocked':
        lanes.begin(track, { start, look: 'routine', labels: [name] });
        break;
      case 'routine-returned':
        lanes.end(track, start);
        this.tracks[thread] = undefined;
    }
    return track;
  }
}

/** A track for each lock and timer, with a bar while it is held or set. */
export class ResourceBars implements Recorder {
  constructor(
    private readonly trace: Trace,
    private readonly lanes: Lanes,
  ) {}

  record(event: TraceEvent): Track | undefined {
    if (event.node === undefined) return;
    const { lanes } = this;
    const lane = lanes.nodes[event.node];
    if (event.kind === 'pnp-state' && event.state === 'deleted') {
      for (const track of lane.tracks) if (track.name !== undefined) lanes.end(track, event.id);
    }
    if (event.kind !== 'lock' && event.kind !== 'timer') return;
    const track = lanes.track(lane, event.kind, event.name);
    const title = `${event.kind} ${event.name}`;
    if (event.kind === 'timer' && event.change === 'set') {
      lanes.begin(track, { start: event.id, look: 'resource', labels: [`${title} set`, 'set'], reserved: 'set' });
    } else if (event.kind === 'lock' && event.held) {
      const held = event.thread === undefined ? 'held' : `held by ${routineName(this.trace, event.thread)}`;
      lanes.begin(track, { start: event.id, look: 'resource', labels: [`${title} ${held}`, held, 'held'] });
    } else {
      lanes.end(track, event.id);
    }
    return track;
  }
}
