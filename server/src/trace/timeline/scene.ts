import type { Axis, MeasureText } from './axis';
import type { Timeline } from './model';
import type { Rows } from './rows';

/** The part of the timeline that shows. An export shows all of it: no shift or scroll, and a zoom of 1. */
export interface Viewport {
  width: number;
  height: number;
  zoom: number;
  /** Where the start of the axis falls, from the viewport's left edge. */
  shift: number;
  scrollTop: number;
}

/** All that a picture depends on. */
export interface Scene {
  timeline: Timeline;
  axis: Axis;
  rows: Rows;
  viewport: Viewport;
  measure: MeasureText;
  selected?: number;
}

export function xOf({ axis, viewport }: Scene, event: number): number {
  return axis.at(event) * viewport.zoom + viewport.shift;
}

/** Undefined for an event in a folded lane. */
export function yOf({ timeline, rows, viewport }: Scene, event: number): number | undefined {
  const middle = rows.middles.get(timeline.homes[event]);
  return middle === undefined ? undefined : middle - viewport.scrollTop;
}

/** The events in view, from `first` up to but without `end`. */
export function visibleEvents({ axis, viewport }: Scene): { first: number; end: number } {
  const { shift, width, zoom } = viewport;
  return { first: axis.eventFrom(-shift / zoom), end: axis.eventFrom((width - shift) / zoom) };
}
