import type { TraceEvent } from '../../trace/events';

/** Each IRP's events, so that a stop deep in a long run need not read the whole trace. */
export class IrpIndex {
  private readonly irps: { sent: number; completed: number; events: TraceEvent[] }[] = [];

  add(event: TraceEvent): void {
    if (!('irp' in event)) return;
    const irp = (this.irps[event.irp] ??= { sent: event.id, completed: Infinity, events: [] });
    irp.events.push(event);
    if (event.kind === 'irp-completed') irp.completed = event.id;
  }

  forgetFrom(event: number): void {
    this.irps.length = this.irps.findLastIndex(({ sent }) => sent < event) + 1;
    for (const irp of this.irps) {
      while (irp.events.at(-1)!.id >= event) irp.events.pop();
      if (irp.completed >= event) irp.completed = Infinity;
    }
  }

  /** Up to and with an event. */
  eventsOf(irp: number, event: number): TraceEvent[] {
    return this.irps[irp]?.events.filter(({ id }) => id <= event) ?? [];
  }

  /** Oldest first. */
  pendingAt(event: number): number[] {
    const pending: number[] = [];
    this.irps.forEach(({ sent, completed }, irp) => sent <= event && event < completed && pending.push(irp));
    return pending;
  }
}
