import { Sketch } from '../../server/src/trace/timeline/drawing';
import { drawBar, drawHatching } from '../../server/src/trace/timeline/shapes';
import { element } from './dom';
import { Painter } from './painter';

/** What the picture says without a label. Each is drawn in a box of 26 by 20. */
const ENTRIES: [string, (sketch: Sketch) => void][] = [
  ['queued', sketch => sketch.line('queued', 0, 9, 25, 9)],
  ['running', sketch => drawBar(sketch, 'routine', 0, 25, 9, false)],
  [
    'blocked',
    sketch => {
      drawBar(sketch, 'blocked', 0, 25, 9, false);
      drawHatching(sketch, 0, 25, 9);
    },
  ],
  ['not over when the run ends', sketch => drawBar(sketch, 'other-irp', 0, 25, 9, true)],
  [
    'causes',
    sketch => {
      sketch.line('arrow', 0, 9, 19, 9);
      sketch.path('arrowhead', 'M25 9.5l-7 -4v8z');
    },
  ],
];

export function legend(): HTMLElement {
  const items = ENTRIES.map(([meaning, draw]) => {
    const sketch = new Sketch();
    draw(sketch);
    const painter = new Painter({ viewBox: '0 0 26 20', 'aria-hidden': 'true' });
    painter.paint(sketch.finish());
    return element('li', {}, painter.svg, meaning);
  });
  return element('ul', { class: 'legend', 'aria-label': 'Legend' }, ...items);
}
