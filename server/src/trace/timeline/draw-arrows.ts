import { crisp, type Sketch } from './drawing';
import type { Arrow } from './model';
import { HALF_BAR } from './rows';
import { type Scene, visibleEvents, xOf, yOf } from './scene';

const HEAD_LENGTH = 5;
/** How many of the selected event's causes are traced back. */
const CHAIN_LENGTH = 12;

/** The arrows that have an end in view. */
export function drawArrows(sketch: Sketch, scene: Scene): void {
  const { first, end } = visibleEvents(scene);
  const shows = (event: number): boolean => event >= first && event < end;
  for (const arrow of scene.timeline.arrows) {
    if (shows(arrow.cause) || shows(arrow.effect)) drawArrow(sketch, scene, arrow, 'arrow');
  }
}

/** The chain of causes that led to an event. */
export function drawCauses(sketch: Sketch, scene: Scene, event: number): void {
  const { trace, homes } = scene.timeline;
  for (let effect = event, drawn = 0; drawn < CHAIN_LENGTH;) {
    const { cause } = trace.events[effect];
    if (cause === undefined || homes[cause].kind === 'steps') return;
    if (homes[cause] !== homes[effect]) {
      drawArrow(sketch, scene, { cause, effect }, 'chosen-arrow');
      drawn++;
    }
    effect = cause;
  }
}

/** From the edge of one bar to the edge of another. It runs sideways between rows, where no label is. */
function drawArrow(sketch: Sketch, scene: Scene, { cause, effect }: Arrow, paint: 'arrow' | 'chosen-arrow'): void {
  const [fromY, toY] = [yOf(scene, cause), yOf(scene, effect)];
  if (fromY === undefined || toY === undefined) return;
  const { width, height } = scene.viewport;
  if (Math.max(fromY, toY) < 0 || Math.min(fromY, toY) > height) return;
  const xInReach = (event: number): number => crisp(Math.min(Math.max(xOf(scene, event), -20), width + 20));
  const [fromX, toX] = [xInReach(cause), xInReach(effect)];
  const down = Math.sign(toY - fromY);
  const start = crisp(fromY + down * (HALF_BAR - 3));
  const turn = crisp(fromY + down * (HALF_BAR + 2));
  const tip = crisp(toY - down * (HALF_BAR - 4));
  const base = tip - down * HEAD_LENGTH;
  sketch.path(paint, `M${fromX} ${start}V${turn}H${toX}`);
  sketch.upright(paint, toX, turn, base);
  sketch.path(`${paint}head`, `M${toX} ${tip}L${toX - 3.5} ${base}h7Z`);
}
