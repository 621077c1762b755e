import type { Trace } from '../../server/src/trace/events';
import { button, element, icon } from './dom';

export interface Command {
  name: string;
  icon: string;
  /** As `KeyboardEvent.key`, in lower case; the first is shown in the tooltip. */
  keys: string[];
  run(): void;
}

const OUTCOMES: Record<Trace['outcome'], string> = {
  finished: 'ran to its end',
  deadlock: 'ended in a deadlock',
  livelock: 'ended in a livelock',
  'cut-short': 'cut short: the run is longer than a trace may be',
};

const KEY_NAMES: Record<string, string> = { arrowleft: '←', arrowright: '→' };

export function header(trace: Trace, commands: Command[]): HTMLElement {
  const windows = trace.windows.replace('xp', 'XP').replace('vista', 'Vista').replace('server', 'Server ');
  const facts = [`Windows ${windows}`, `${trace.events.length.toLocaleString('en')} events`, OUTCOMES[trace.outcome]];
  if (trace.findings.length === 0) facts.push('no rule broken in this ordering');
  const buttons = commands.map(({ name, keys: [key], ...command }) => {
    const title = `${name} (${KEY_NAMES[key] ?? key.toUpperCase()})`;
    return button({ class: 'tool', title, 'aria-label': name }, command.run, icon(command.icon));
  });
  return element(
    'header',
    {},
    element('h1', {}, trace.title),
    element('div', { class: 'tools' }, ...buttons),
    element('p', { class: 'facts' }, facts.join(' · ')),
  );
}

export function findingList({ findings }: Trace, choose: (event: number) => void): HTMLElement {
  const items = findings.map(({ rule, severity, device, message, event }) => {
    const text = device ? `${rule} on ${device}` : rule;
    const attributes = { class: `finding ${severity}`, title: message, 'aria-label': `${severity}: ${text}` };
    return element(
      'li',
      {},
      button(attributes, () => choose(event), icon(severity), text),
    );
  });
  return element('ul', { class: 'findings', 'aria-label': 'Findings' }, ...items);
}
