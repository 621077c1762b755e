import { labelInsets } from './axis';
import { crisp, type Sketch } from './drawing';
import { type BarLook, isMark, type MarkLook, type Span, type Track } from './model';
import { BAR_HEIGHT } from './rows';
import { type Scene, xOf } from './scene';
import { firstIndex } from './search';

/** Spans narrower than this are drawn as a crowd, so that a frame's work depends on its size and not on the trace's. */
const CROWD_WIDTH = 3;
/** How far outside the viewport a shape is cut. */
const OVERHANG = 12;
const HATCH_GAP = 7;
const HALF_BAR = BAR_HEIGHT / 2;

/** Each has a shape of its own, so that colour is not needed. All start from the mark's centre. */
const MARK_SHAPES: Record<MarkLook, { shape: string; glyph?: string }> = {
  error: { shape: 'm-7 0a7 7 0 1 0 14 0a7 7 0 1 0 -14 0', glyph: 'm-3 -3l6 6m0 -6l-6 6' },
  warning: { shape: 'm0 -7l7.5 13h-15z', glyph: 'm0 -3v4.5m0 1.5v1.5' },
  passed: { shape: 'm-4 0l3 4l6 -9' },
  signal: { shape: 'm3 -8l-8 9h4l-2 7l8 -9h-4z' },
  note: { shape: 'm-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0' },
};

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
    if (isMark(span.look)) drawMark(sketch, span.look, from, y);
    else if (span.look === 'queued') sketch.line('queued', from, y, to, y);
    else drawBar(sketch, span.look, from, to, y, span.end === scene.timeline.trace.events.length);
    if (!isMark(span.look) || left >= 0) drawLabel(sketch, scene, span, Math.max(left, 0), Math.min(right, width), y);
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

export function drawMark(sketch: Sketch, look: MarkLook, x: number, y: number): void {
  const { shape, glyph } = MARK_SHAPES[look];
  const centre = `M${crisp(x)} ${crisp(y)}`;
  sketch.path(look, centre + shape);
  if (glyph) sketch.path('glyph', centre + glyph);
}

/** A bar that the trace does not end is pointed. */
export function drawBar(sketch: Sketch, look: BarLook, left: number, right: number, y: number, open: boolean): void {
  const [top, bottom] = [y - HALF_BAR, y + HALF_BAR];
  const corner = open ? Math.max(left, right - 6) : right;
  const end = `H${crisp(corner)}L${crisp(right)} ${crisp(y)}L${crisp(corner)} ${crisp(bottom)}`;
  sketch.path(look, `M${crisp(left)} ${crisp(top)}${end}H${crisp(left)}Z`);
  if (look !== 'blocked') return;
  for (let x = left - BAR_HEIGHT + HATCH_GAP; x < corner; x += HATCH_GAP) {
    const [from, to] = [Math.max(x, left), Math.min(x + BAR_HEIGHT, corner)];
    sketch.line('hatching', from, bottom - (from - x), to, bottom - (to - x));
  }
}

/** A label is whole or absent, and keeps to the part of its bar that shows. */
function drawLabel(sketch: Sketch, scene: Scene, span: Span, left: number, right: number, y: number): void {
  const insets = labelInsets(span);
  const room = right - left - insets.left - insets.right;
  const text = room > 0 && span.labels.find(label => scene.measure(label) <= room);
  if (text) sketch.label(text, left + insets.left, y);
}
