import { LINE_HEIGHT, SequenceChart } from '../../server/src/trace/sequence/draw';
import { buildSequence } from '../../server/src/trace/sequence/model';
import type { Highlights } from '../../server/src/trace/timeline/scene';
import { element } from './dom';
import { measureInPageFont, Painter } from './painter';
import type { Pane, PaneContext } from './pane';

/** The run as a sequence chart. The names stay at the top, and only the rows in view are drawn. */
export class SequencePane implements Pane {
  readonly element: HTMLElement;
  private readonly scroller = element('div', {
    class: 'sequence',
    tabindex: '0',
    role: 'group',
    'aria-label': 'Sequence chart',
  });
  private readonly picture = new Painter({
    class: 'picture',
    role: 'img',
    'aria-label': 'The Events tab has this as text',
  });
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly chart: SequenceChart;
  private highlights: Highlights = {};
  private height = 0;

  constructor(private readonly context: PaneContext) {
    const { timeline, events, state } = context;
    const sequence = buildSequence(timeline.trace, events);
    this.chart = new SequenceChart(sequence, measureInPageFont());
    const heads = new Painter({ class: 'heads', height: String(LINE_HEIGHT) });
    heads.paint(this.chart.drawHeads());
    const sheet = element('div', {}, heads.svg, this.picture.svg);
    sheet.style.minWidth = `${this.chart.width}px`;
    sheet.style.height = `${(sequence.lines.length + 1) * LINE_HEIGHT}px`;
    this.picture.svg.style.top = `${LINE_HEIGHT}px`;
    this.scroller.append(sheet);
    this.element = element('div', { class: 'pane' }, this.scroller);

    this.picture.svg.addEventListener('click', ({ clientY }) => {
      const depth = clientY - this.picture.svg.getBoundingClientRect().top + this.scroller.scrollTop;
      const line = sequence.lines[Math.floor(depth / LINE_HEIGHT)];
      if (line) context.choose({ timeline, event: line.event });
    });
    this.scroller.addEventListener('scroll', () => {
      state.scrollTops.Sequence = this.scroller.scrollTop;
      context.save();
      this.draw();
    });
    this.resizes.observe(this.scroller);
  }

  highlight(highlights: Highlights): void {
    this.highlights = highlights;
    this.draw();
  }

  bringIntoView(event: number): void {
    const top = this.chart.rowOf(event) * LINE_HEIGHT;
    this.scroller.scrollTop = Math.min(Math.max(this.scroller.scrollTop, top + LINE_HEIGHT - this.height), top);
  }

  dispose(): void {
    this.resizes.disconnect();
  }

  private resize(): void {
    const isFirst = this.height === 0;
    const { selected } = this.highlights;
    this.height = Math.max(this.scroller.clientHeight - LINE_HEIGHT, 0);
    this.picture.svg.setAttribute('height', String(this.height));
    if (isFirst) this.scroller.scrollTop = this.context.state.scrollTops.Sequence ?? 0;
    if (isFirst && selected !== undefined) this.bringIntoView(selected);
    this.draw();
  }

  private draw(): void {
    this.picture.paint(this.chart.draw(this.scroller.scrollTop, this.height, this.highlights));
  }
}
