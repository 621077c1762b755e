import { labelInsets } from './axis';
import type { Label, Sketch } from './drawing';
import { isMark, type Span, type Track } from './model';
import { HALF_BAR } from './rows';
import { type Scene, xOf } from './scene';
import { firstIndex } from './search';
import { drawBar, drawHatching, drawMark, POINT_LENGTH } from './shapes';

/** Spans narrower than this are drawn as a crowd, so that a frame's work depends on its size and not on the trace's. */
const CROWD_WIDTH = 3;
/** How far outside the viewport a shape is cut. */
const OVERHANG = 12;

export function drawTrack(sketch: Sketch, scene: Scene, { spans }: Track, y: number): void {
  const { width } = scene.viewport;
  let index = firstIndex(spans.length, each => xOf(scene, spans[each].end) > 0);
  while (index < spans.length) {
    const span = spans[index];
    const left = xOf(scene, span.start);
    const right = xOf(scene, span.end);
    if (left > width + OVERHANG) return;
    if (right - left < CROWD_WIDTH) {
      index = drawCrowd(sketch, scene, spans, index, y);
      continue;
    }
    const [from, to] = [Math.max(left, -OVERHANG), Math.min(right, width + OVERHANG)];
    const open = span.end === scene.timeline.trace.events.length;
    if (isMark(span.look)) drawMark(sketch, span.look, from, y);
    else if (span.look === 'queued') sketch.line('queued', from, y, to, y);
    else drawBar(sketch, span.look, from, to, y, open);
    const markGone = isMark(span.look) && left < 0;
    const label = markGone ? undefined : drawLabel(sketch, scene, span, Math.max(left, 0), Math.min(right, width), y);
    if (span.look === 'blocked') drawHatching(sketch, from, open ? to - POINT_LENGTH : to, y, label);
    index++;
  }
}

/** Draws a run of narrow spans as one block, and gives the index of the span after it. */
function drawCrowd(sketch: Sketch, scene: Scene, spans: Span[], first: number, y: number): number {
  const left = xOf(scene, spans[first].start);
  let right = left;
  let next = first;
  const joins = ({ start, end }: Span): boolean =>
    xOf(scene, start) <= right + 1 && xOf(scene, end) - xOf(scene, start) < CROWD_WIDTH;
  do {
    const limit = xOf(scene, spans[next].start) + CROWD_WIDTH;
    next = firstIndex(spans.length, each => xOf(scene, spans[each].end) >= limit, next + 1);
    right = xOf(scene, spans[next - 1].end);
  } while (next < spans.length && right < scene.viewport.width && joins(spans[next]));
  sketch.box('crowd', left, y - HALF_BAR, Math.max(right, left + 1), y + HALF_BAR);
  return next;
}

/** A label is whole or absent, and keeps to the part of its bar that shows. */
function drawLabel(
  sketch: Sketch,
  scene: Scene,
  span: Span,
  left: number,
  right: number,
  y: number,
): Label | undefined {
  const insets = labelInsets(span);
  const room = right - left - insets.left - insets.right;
  const text = room > 0 && span.labels.find(label => scene.measure(label) <= room);
  return text ? sketch.label(text, left + insets.left, y, scene.measure(text)) : undefined;
}
