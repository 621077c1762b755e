import type { Trace } from '../../server/src/trace/events';
import {
  ACTIVE_MICROAMPERES,
  BUS_VOLTS,
  type Share,
  summarize,
  type Summary,
  SUSPENDED_MICROAMPERES,
} from '../../server/src/trace/summary';
import { formatTime } from '../../server/src/trace/time';
import { element, nodeHeading } from './dom';
import type { Pane, PaneContext } from './pane';

/** Where the time went, how long wakes took, and the energy. */
export function summaryPane({ timeline }: PaneContext): Pane {
  const { trace, lanes } = timeline;
  const summary = summarize(trace);
  const { duration, nodes } = summary;
  const total = nodes.reduce((sum, { energy }) => sum + (energy ?? 0), 0);
  const rows = lanes.flatMap(({ id, name, node, depth }) => {
    if (node === undefined) return id === 'system' ? [row(nodeHeading(name, 0), summary.system, duration)] : [];
    return [row(nodeHeading(name, depth), nodes[node].shares, duration, nodes[node].energy)];
  });
  const headings = ['Node', 'Share of time', 'Energy (estimate)'].map(text => element('th', { scope: 'col' }, text));
  const timed = [
    ...section('Global suspend', [
      ...globalSuspends(trace, summary),
      note(
        "While a controller is in global suspend, its DMA no longer keeps the processor out of C3. The system's sleep is not counted.",
      ),
    ]),
    ...section('Wake latency', wakes(trace, summary)),
    ...section('States and energy', [
      element('table', { class: 'tree' }, element('tr', {}, ...headings), ...rows),
      element('p', {}, `The devices take an estimated ${formatEnergy(total)} in all.`),
      note(
        `An estimate, not a measurement: ${BUS_VOLTS} V times each leaf's "current", or else ${ACTIVE_MICROAMPERES / 1000} mA ` +
          `active and ${SUSPENDED_MICROAMPERES / 1000} mA suspended. Hubs and controllers are not counted.`,
      ),
    ]),
  ];
  const length = `The run takes ${formatTime(duration)} of simulated time.`;
  const untimed =
    'No simulated time passes in this run, so there is nothing to share out. Add a step such as "elapse 5s".';
  const parts = duration > 0 ? [element('p', {}, length), ...timed] : [element('p', {}, untimed)];
  const content = element('section', { class: 'summary', tabindex: '0', 'aria-label': 'Summary' }, ...parts);
  return { element: element('div', { class: 'pane' }, content), highlight() {}, bringIntoView() {}, dispose() {} };
}

function section(title: string, content: HTMLElement[]): HTMLElement[] {
  return [element('h2', {}, title), ...content];
}

function note(text: string): HTMLElement {
  return element('p', { class: 'hint' }, text);
}

function globalSuspends(trace: Trace, { nodes, duration }: Summary): HTMLElement[] {
  return trace.nodes.flatMap(({ kind, name }, node) => {
    const time = nodes[node].suspendedTime;
    const text = time > 0 ? `${formatTime(time)}, ${percent(time, duration)} of the run` : 'no time at all';
    return kind === 'controller' ? [element('p', {}, `${name}: ${text}`)] : [];
  });
}

/** A line for each leaf, as one may wake a thousand times. */
function wakes(trace: Trace, summary: Summary): HTMLElement[] {
  if (summary.wakes.length === 0) return [element('p', {}, 'No wake signal counted in this run.')];
  return [...new Set(summary.wakes.map(({ node }) => node))].map(leaf => {
    const own = summary.wakes.filter(({ node }) => node === leaf);
    const latencies = own.flatMap(({ latency }) => latency ?? []).sort((a, b) => a - b);
    const range = [...new Set([latencies.at(0), latencies.at(-1)])].map(time => formatTime(time ?? 0)).join(' to ');
    const parts = [
      latencies.length > 0 &&
        `${range} from signal to D0${latencies.length > 1 ? `, over ${latencies.length} wakes` : ''}`,
      latencies.length < own.length && 'never back in D0 after its last signal',
    ];
    return element('p', {}, `${trace.nodes[leaf].name}: ${parts.filter(Boolean).join('; ')}`);
  });
}

function row(heading: HTMLElement, shares: Share[], duration: number, energy?: number): HTMLElement {
  const bar = element('div', { class: 'shares', 'aria-hidden': 'true' });
  for (const { look, time } of shares) bar.appendChild(element('div', { class: look })).style.flexGrow = String(time);
  const words = shares
    .map(({ state, time }) => `${state} ${percent(time, duration)} (${formatTime(time)})`)
    .join(' · ');
  const joules = element('td', { class: 'state' }, energy === undefined ? '' : formatEnergy(energy));
  return element('tr', {}, heading, element('td', {}, bar, words), joules);
}

function percent(part: number, whole: number): string {
  const share = (100 * part) / whole;
  if (share < 0.1) return 'under 0.1%';
  return share > 99.9 && part < whole ? 'over 99.9%' : `${Number(share.toFixed(1))}%`;
}

function formatEnergy(joules: number): string {
  const [scale, unit] = joules >= 1 ? [1, 'J'] : joules >= 1e-3 ? [1e3, 'mJ'] : [1e6, 'µJ'];
  return `${Number((joules * scale).toPrecision(3))} ${unit}`;
}
