import { type Axis, orderAxis } from '../../server/src/trace/timeline/axis';
import { drawLanes } from '../../server/src/trace/timeline/draw';
import { drawRuler, RULER_HEIGHT } from '../../server/src/trace/timeline/draw-ruler';
import { eventAt } from '../../server/src/trace/timeline/hit';
import type { Lane, Timeline } from '../../server/src/trace/timeline/model';
import { layOutRows, ROW_HEIGHT, type Rows } from '../../server/src/trace/timeline/rows';
import type { Scene } from '../../server/src/trace/timeline/scene';
import { Camera } from './camera';
import { element, svgElement } from './dom';
import { laneItems } from './lane-list';
import { Overview } from './overview';
import { measureInPageFont, Painter } from './painter';

/** Below this zoom too many labels are lost for the whole trace to be the first view. */
const LEGIBLE_ZOOM = 0.75;
/** The room kept to the right of an event that is brought into view, for a finding's label. */
const LABEL_ROOM = 190;

/** The lanes and their ruler. The picture is only as large as the viewport, and is drawn again as that moves. */
export class Chart {
  readonly element: HTMLElement;
  readonly camera: Camera;
  readonly axis: Axis;
  private readonly measure = measureInPageFont();
  private readonly picture = new Painter({ class: 'picture', role: 'img', 'aria-label': 'Events in their order' });
  private readonly ruler = new Painter({ class: 'ruler', height: String(RULER_HEIGHT), 'aria-hidden': 'true' });
  private readonly tooltip = svgElement('title');
  private readonly names = element('ul', { class: 'lanes', 'aria-label': 'Lanes' });
  private readonly sheet = element('div', { class: 'sheet' }, this.names, this.picture.svg);
  private readonly scroller = element('div', {
    class: 'scroller',
    tabindex: '0',
    role: 'group',
    'aria-label': 'Timeline',
  });
  private readonly overview: Overview;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly folded = new Set<Lane>();
  private rows: Rows;
  private size = { width: 0, height: 0 };
  private selected?: number;
  private frame?: number;

  constructor(
    private readonly timeline: Timeline,
    onClick: (event: number) => void,
  ) {
    const { svg } = this.picture;
    this.axis = orderAxis(timeline, this.measure);
    this.camera = new Camera(svg, this.axis.width, () => this.redraw());
    this.overview = new Overview(timeline.trace, this.axis, position => this.camera.moveTo(position));
    this.rows = this.layOut();
    const corner = element('div', { class: 'corner' }, 'event · time');
    const scale = element('div', { class: 'scale' }, this.overview.element, this.ruler.svg);
    this.scroller.append(this.sheet);
    this.element = element(
      'div',
      { class: 'chart' },
      element('div', { class: 'heading' }, corner, scale),
      this.scroller,
    );

    svg.prepend(this.tooltip);
    svg.addEventListener('click', pointer => {
      const event = this.eventUnder(pointer);
      if (event !== undefined) onClick(event);
    });
    svg.addEventListener('pointermove', pointer => {
      const event = this.eventUnder(pointer);
      svg.classList.toggle('over-event', event !== undefined);
      this.tooltip.textContent = event === undefined ? '' : timeline.trace.events[event].text;
    });
    this.scroller.addEventListener('scroll', () => this.draw());
    this.resizes.observe(this.scroller);
  }

  /** Marks an event, and brings it into view. */
  select(event: number | undefined): void {
    this.selected = event;
    if (event !== undefined && this.size.width > 0) {
      this.unfoldTo(event);
      this.scrollTo(event);
      if (!this.camera.shows(this.axis.at(event))) this.panTo(event);
    }
    this.redraw();
  }

  dispose(): void {
    this.resizes.disconnect();
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
  }

  /** The first view waits for the first size, as a panel that opens hidden has none. */
  private resize(): void {
    const width = this.scroller.clientWidth - this.names.offsetWidth;
    if (width <= 0) return;
    const isFirst = this.size.width === 0;
    this.size = { width, height: this.scroller.clientHeight };
    this.picture.svg.setAttribute('height', String(this.size.height));
    this.camera.resize(width);
    if (isFirst && this.camera.fittingZoom >= LEGIBLE_ZOOM) this.camera.fit();
    if (isFirst && this.selected !== undefined) {
      this.panTo(this.selected);
      this.scrollTo(this.selected);
    }
    this.draw();
  }

  /** What led to an event is on its left, so that side gets most of the room. */
  private panTo(event: number): void {
    this.camera.moveTo(this.axis.at(event), Math.max(0.3, 1 - LABEL_ROOM / this.size.width));
  }

  private scrollTo(event: number): void {
    const middle = this.rows.middles.get(this.timeline.homes[event]) ?? 0;
    const lowest = middle + ROW_HEIGHT - this.size.height;
    this.scroller.scrollTop = Math.min(Math.max(this.scroller.scrollTop, lowest), middle - ROW_HEIGHT / 2);
  }

  private unfoldTo(event: number): void {
    const home = this.timeline.homes[event];
    if (this.rows.middles.has(home)) return;
    const { lanes } = this.timeline;
    for (let lane = lanes.find(each => each.tracks.includes(home)); lane; lane = lane.parent) this.folded.delete(lane);
    this.rows = this.layOut();
  }

  private toggle(lane: Lane): void {
    if (!this.folded.delete(lane)) this.folded.add(lane);
    this.rows = this.layOut();
    this.names.children[this.rows.boxes.findIndex(box => box.lane === lane)].querySelector('button')?.focus();
    this.redraw();
  }

  private layOut(): Rows {
    const rows = layOutRows(this.timeline, this.folded);
    this.sheet.style.height = `${rows.height}px`;
    this.names.replaceChildren(...laneItems(rows, this.folded, lane => this.toggle(lane)));
    return rows;
  }

  private eventUnder({ clientX, clientY }: MouseEvent): number | undefined {
    const { left, top } = this.picture.svg.getBoundingClientRect();
    return eventAt(this.scene(), clientX - left, clientY - top);
  }

  private scene(): Scene {
    const { timeline, axis, rows, measure, selected, camera } = this;
    const viewport = { ...this.size, zoom: camera.zoom, shift: camera.shift, scrollTop: this.scroller.scrollTop };
    return { timeline, axis, rows, measure, selected, viewport };
  }

  private redraw(): void {
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
    if (this.size.width === 0) return;
    const scene = this.scene();
    this.picture.paint(drawLanes(scene));
    this.ruler.paint(drawRuler(scene));
    this.overview.update(scene.viewport);
  }
}
