import type { Place } from '../../server/src/language/place';
import type { Trace, TraceEvent, TraceFinding } from '../../server/src/trace/events';
import { formatTime } from '../../server/src/trace/time';
import { irpTitle } from '../../server/src/trace/timeline/irp-bars';
import { button, element, icon } from './dom';
import { treeTable } from './tree-table';

export interface DetailActions {
  choose(event: number): void;
  reveal(place: Place): void;
}

export function hint(): HTMLElement {
  return element(
    'p',
    { class: 'hint' },
    'Click a bar or a mark for its details and its source line, or step with ← and →. Drag to pan; Ctrl+wheel zooms.',
  );
}

export function eventDetails(trace: Trace, event: TraceEvent, actions: DetailActions): HTMLElement[] {
  const finding = event.kind === 'finding' ? trace.findings[event.finding] : undefined;
  const story = finding ? findingStory(finding, actions) : [element('h2', {}, event.text)];
  const facts = factsOf(trace, event, actions).flatMap(([name, value]) => [
    element('dt', {}, name),
    element('dd', {}, value),
  ]);
  return [element('div', { class: 'event' }, ...story, element('dl', {}, ...facts)), treeTable(trace, event.id)];
}

function findingStory({ severity, rule, message, related }: TraceFinding, actions: DetailActions): HTMLElement[] {
  const places = related.map(each => element('li', {}, `${each.message} `, sourceLink(each.place, actions)));
  return [
    element('h2', { class: severity }, icon(severity), rule),
    element('p', {}, message),
    element('ul', { class: 'related' }, ...places),
  ];
}

function factsOf(trace: Trace, event: TraceEvent, actions: DetailActions): [string, Node | string][] {
  const { id, time, node, thread, irql, place, cause } = event;
  const facts: [string, Node | string][] = [['Event', `#${id} at ${formatTime(time)}`]];
  if (node !== undefined) facts.push(['Node', trace.nodes[node].name]);
  if (thread !== undefined) facts.push(['Thread', trace.threads[thread].name]);
  facts.push(['IRQL', irql]);
  if ('irp' in event) facts.push(['IRP', `${irpTitle(trace.irps[event.irp])} (${trace.irps[event.irp].wdkName})`]);
  if (event.kind === 'irp-completed') facts.push(['Status', event.status]);
  facts.push(['Source', sourceLink(place, actions)]);
  if (cause !== undefined)
    facts.push(['Cause', link(`#${cause} ${trace.events[cause].text}`, () => actions.choose(cause))]);
  return facts;
}

function sourceLink(place: Place, actions: DetailActions): HTMLElement {
  return link(`${fileName(place.file)}:${place.line}`, () => actions.reveal(place));
}

function link(text: string, follow: () => void): HTMLElement {
  return button({ class: 'link' }, follow, text);
}

function fileName(file: string): string {
  const name = file.split(/[/\\:]/).at(-1) ?? file;
  try {
    return decodeURIComponent(name);
  } catch {
    // A path, unlike a URI, may hold a bare percent sign.
    return name;
  }
}
