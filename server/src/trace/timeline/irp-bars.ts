import type { StatusName } from '../../language/vocabulary';
import type { Trace, TraceEvent, TraceIrp } from '../events';
import type { Lanes, OpenSpan, Recorder } from './lanes';
import type { BarLook, Span, Track } from './model';

/** `IRP2 wait_wake S3`. */
export function irpTitle({ number, kind, target }: TraceIrp): string {
  return target ? `IRP${number} ${kind} ${target}` : `IRP${number} ${kind}`;
}

interface PendingIrp extends OpenSpan {
  holder?: string;
  /** Its second bar, in ACPI's lane. */
  gpe?: OpenSpan;
}

/** A bar for each IRP from send to completion, in the lane of the stack that it goes down. */
export class IrpBars implements Recorder {
  private readonly bars: PendingIrp[] = [];

  constructor(
    private readonly trace: Trace,
    private readonly lanes: Lanes,
  ) {}

  record(event: TraceEvent): Track | undefined {
    if (!('irp' in event)) return;
    const irp = this.trace.irps[event.irp];
    const bar = (this.bars[event.irp] ??= this.begin(irp, event.id));
    if (event.kind === 'irp-held') {
      bar.holder = event.holder;
      Object.assign(bar.span, labelsOf(irp, bar.holder));
      if (event.gpe) return (bar.gpe ??= this.enableGpe(irp, event.id)).track;
    } else if (event.kind === 'irp-completed') {
      Object.assign(bar.span, labelsOf(irp, bar.holder, event.status), { end: event.id });
      if (bar.gpe) bar.gpe.span.end = event.id;
    }
    return bar.track;
  }

  private begin(irp: TraceIrp, start: number): OpenSpan {
    const track = this.lanes.freeTrack(this.lanes.nodes[irp.node], 'irps', start);
    return this.lanes.begin(track, { start, look: lookOf(irp), ...labelsOf(irp) });
  }

  private enableGpe({ number }: TraceIrp, start: number): OpenSpan {
    const labels = [`holds IRP${number}, GPE enabled`, 'GPE enabled', 'GPE'];
    const track = this.lanes.freeTrack(this.lanes.acpi, 'irps', start);
    return this.lanes.begin(track, { start, look: 'wait_wake', labels, reserved: labels[0] });
  }
}

function lookOf({ kind }: TraceIrp): BarLook {
  if (kind === 'system_power') return 'set_power';
  return kind === 'io' || kind === 'pnp' ? 'other-irp' : kind;
}

function labelsOf(irp: TraceIrp, holder?: string, status?: StatusName): Pick<Span, 'labels' | 'reserved'> {
  const title = irpTitle(irp);
  const number = `IRP${irp.number}`;
  const ending = status ? ` → ${status.replace('STATUS_', '')}` : ' (pending)';
  const labels = [title + ending, status ? number + ending : title, number];
  if (holder) labels.unshift(`${title}, held by ${holder}${ending}`);
  // Who holds it is the point of a wait/wake chain, and of no other IRP.
  return { labels, reserved: irp.kind === 'wait_wake' ? labels[0] : title + ending };
}
