import { BEFORE_FIRST_EVENT, isMark } from './model';
import { ROW_HEIGHT } from './rows';
import { type Scene, xOf } from './scene';
import { firstIndex } from './search';

/** How near, in pixels, a point must be to an event to mean it. */
const REACH = 8;

/**
 * The event under a point of the viewport. The lower edge of a bar has a tick for each event on it;
 * the rest of the bar means the event that began it.
 */
export function eventAt(scene: Scene, x: number, y: number): number | undefined {
  const depth = y + scene.viewport.scrollTop;
  const box = scene.rows.boxes.find(({ top, height }) => depth >= top && depth < top + height);
  const row = box?.rows.find(({ top }) => depth >= top && depth < top + ROW_HEIGHT);
  if (!row) return undefined;
  const { events, spans } = row.track;

  const distance = (event: number): number => Math.abs(xOf(scene, event) - x);
  const after = firstIndex(events.length, each => xOf(scene, events[each]) >= x);
  const nearest = events
    .slice(Math.max(after - 1, 0), after + 1)
    .filter(event => distance(event) <= REACH)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);

  const span = spans.at(firstIndex(spans.length, each => xOf(scene, spans[each].end) > x));
  if (!span || span.start === BEFORE_FIRST_EVENT || xOf(scene, span.start) > x) return nearest;
  if (isMark(span.look))
    return nearest ?? (distance(span.start) <= 2 * REACH + scene.measure(span.labels[0]) ? span.start : undefined);
  const onTicks = depth - row.top > ROW_HEIGHT * 0.7;
  return nearest !== undefined && (onTicks || nearest === span.end) ? nearest : span.start;
}
