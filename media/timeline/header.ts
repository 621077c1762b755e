import type { Trace } from '../../server/src/trace/events';
import { runFacts } from '../../server/src/trace/names';
import { button, element, icon } from './dom';

export function header(trace: Trace, choose: (event: number) => void, actions: HTMLElement[]): HTMLElement {
  const facts = runFacts(trace) + (trace.findings.length === 0 ? ' · no rule broken in this ordering' : '');
  return element(
    'header',
    {},
    element('h1', {}, trace.title),
    element('div', { class: 'group' }, ...actions),
    element('div', { class: 'facts' }, findingList(trace, choose), element('p', {}, facts)),
  );
}

export function notice(text: string): HTMLElement {
  return element('p', { class: 'notice' }, icon('info'), text);
}

function findingList({ findings }: Trace, choose: (event: number) => void): HTMLElement {
  const items = findings.map(({ rule, severity, device, message, event }) => {
    const text = device ? `${rule} on ${device}` : rule;
    const attributes = { class: `finding ${severity}`, title: message, 'aria-label': `${severity}: ${text}` };
    const chip = button(attributes, () => choose(event), icon(severity), text);
    return element('li', {}, chip);
  });
  return element('ul', { class: 'findings', 'aria-label': 'Findings' }, ...items);
}
