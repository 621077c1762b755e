import { scaleLinear } from 'd3-scale';
import { formatTime } from '../time';
import { type Drawing, Sketch } from './drawing';
import { type Scene, visibleEvents, xOf } from './scene';

export const RULER_HEIGHT = 20;
const TICK_SPACING = 90;

/** Round event numbers, each with its simulated time. They are unevenly spaced, as the axis is. */
export function drawRuler(scene: Scene): Drawing {
  const sketch = new Sketch();
  const { width } = scene.viewport;
  const { first, end } = visibleEvents(scene);
  const ticks = scaleLinear([first, end], [0, width]).ticks(width / TICK_SPACING);
  let free = 0;
  for (const event of ticks.filter(tick => Number.isInteger(tick) && tick < end)) {
    const x = xOf(scene, event);
    const text = `#${event} · ${formatTime(scene.timeline.trace.events[event].time)}`;
    const right = x + scene.measure(text) + 12;
    if (x < free || right > width) continue;
    sketch.line('tick', x, 4, x, RULER_HEIGHT);
    sketch.label(text, x + 4, RULER_HEIGHT / 2, scene.measure(text), 'faint');
    free = right;
  }
  return sketch.finish();
}
