import { BEFORE_FIRST_EVENT, isMark, type Span, type Timeline } from './model';
import { firstIndex } from './search';

/** The width of a label in pixels. The page asks its font; a writer with no DOM estimates. */
export type MeasureText = (text: string) => number;

/** Where each event stands, in pixels at a zoom of 1. */
export class Axis {
  /** `positions` has one entry before the first event and one after the last, and never decreases. */
  constructor(private readonly positions: Float64Array) {}

  get width(): number {
    return this.positions[this.positions.length - 1];
  }

  at(event: number): number {
    return this.positions[event - BEFORE_FIRST_EVENT];
  }

  /** The first event at or after a position; the number of events if there is none. */
  eventFrom(position: number): number {
    return firstIndex(this.positions.length - 2, event => this.at(event) >= position);
  }
}

const EVENT_GAP = 7;
/** An IRP passes several layers on each trip, and those say little. */
const PASSING_GAP = 3;
const END_GAP = 24;

/** The room that a span's label leaves on each side. */
export function labelInsets(span: Span): { left: number; right: number } {
  return { left: isMark(span.look) ? 11 : 6, right: isMark(span.look) ? 10 : 6 };
}

/** Events in their order, each as far left as it can be while every span has room for its reserved label. */
export function orderAxis({ trace, lanes }: Timeline, measure: MeasureText): Axis {
  const count = trace.events.length;
  const endingAt = new Array<Span[] | undefined>(count + 1);
  for (const { spans } of lanes.flatMap(lane => lane.tracks)) {
    for (const span of spans) if (span.reserved) (endingAt[span.end] ??= []).push(span);
  }

  const positions = new Float64Array(count + 2);
  const axis = new Axis(positions);
  for (let event = 0; event <= count; event++) {
    const gap = event === count ? END_GAP : trace.events[event].kind === 'irp-passed' ? PASSING_GAP : EVENT_GAP;
    let position = axis.at(event - 1) + gap;
    for (const span of endingAt[event] ?? []) {
      const { left, right } = labelInsets(span);
      position = Math.max(position, axis.at(span.start) + Math.ceil(left + measure(span.reserved ?? '') + right) + 1);
    }
    positions[event - BEFORE_FIRST_EVENT] = position;
  }
  return axis;
}
