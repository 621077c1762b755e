import type { Place } from '../../server/src/language/place';
import type { Trace } from '../../server/src/trace/events';
import { buildTimeline } from '../../server/src/trace/timeline/build';
import { Chart } from './chart';
import { eventDetails, hint } from './details';
import { element } from './dom';
import { type Command, findingList, header } from './header';
import { legend } from './legend';

const ZOOM_STEP = 1.5;
const PAN_STEP = 120;

/** One trace on the page: it joins the parts, and owns the selection. It knows nothing of what hosts it. */
export class TimelineView {
  private readonly chart: Chart;
  private readonly details = element('section', { class: 'details', 'aria-label': 'Details', tabindex: '-1' });
  private readonly announcement = element('div', { class: 'unseen', role: 'status' });
  private readonly listening = new AbortController();
  private selected?: number;

  constructor(
    parent: HTMLElement,
    private readonly trace: Trace,
    private readonly reveal: (place: Place) => void,
  ) {
    this.chart = new Chart(buildTimeline(trace), event => this.choose(event));
    const commands = this.commands();
    const findings = findingList(trace, event => this.choose(event));
    const parts = [header(trace, commands), findings, this.chart.element, legend(), this.details, this.announcement];
    parent.replaceChildren(element('main', {}, ...parts));
    window.addEventListener('keydown', event => this.press(event, commands), { signal: this.listening.signal });
    this.select(trace.findings.at(0)?.event);
  }

  dispose(): void {
    this.listening.abort();
    this.chart.dispose();
  }

  select(event: number | undefined): void {
    const { trace, details, reveal } = this;
    const hadFocus = details.contains(document.activeElement);
    this.selected = event;
    this.chart.select(event);
    const actions = { choose: (other: number): void => this.choose(other), reveal };
    details.replaceChildren(...(event === undefined ? [hint()] : eventDetails(trace, trace.events[event], actions)));
    details.scrollTop = 0;
    if (hadFocus) details.focus();
    this.announcement.textContent = event === undefined ? '' : trace.events[event].text;
  }

  /** Selects an event, and shows its line in the editor. */
  private choose(event: number): void {
    this.select(event);
    this.reveal(this.trace.events[event].place);
  }

  private step(by: number): void {
    const event = this.selected === undefined ? 0 : this.selected + by;
    if (event >= 0 && event < this.trace.events.length) this.choose(event);
  }

  private commands(): Command[] {
    const { camera, axis } = this.chart;
    const zoomBy = (factor: number): void =>
      camera.zoomBy(factor, this.selected === undefined ? undefined : axis.at(this.selected));
    return [
      { name: 'Previous event', icon: 'arrow-left', keys: ['arrowleft'], run: () => this.step(-1) },
      { name: 'Next event', icon: 'arrow-right', keys: ['arrowright'], run: () => this.step(1) },
      { name: 'Zoom in', icon: 'zoom-in', keys: ['w', '+', '='], run: () => zoomBy(ZOOM_STEP) },
      { name: 'Zoom out', icon: 'zoom-out', keys: ['s', '-'], run: () => zoomBy(1 / ZOOM_STEP) },
      { name: 'Fit the whole run', icon: 'screen-full', keys: ['f'], run: () => camera.fit() },
    ];
  }

  private press(event: KeyboardEvent, commands: Command[]): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    const command = commands.find(({ keys }) => keys.includes(key));
    if (command) command.run();
    else if (key === 'a' || key === 'd') this.chart.camera.panBy(key === 'a' ? -PAN_STEP : PAN_STEP);
    else if (key === 'escape') this.select(undefined);
    else return;
    event.preventDefault();
  }
}
