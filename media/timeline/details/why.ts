import type { Trace } from '../../../server/src/trace/events';
import { explainWhy } from '../../../server/src/trace/why';
import { element } from '../dom';

/** Why a node is as it is after an event, with a list to ask about any other. */
export function whyBox(trace: Trace, event: number, node: number, onAsk: (node: number) => void): HTMLElement {
  const picker = element(
    'select',
    { 'aria-label': 'Node to explain' },
    ...trace.nodes.map(({ name }) => element('option', {}, name)),
  );
  const answer = element('p', { 'aria-live': 'polite' });
  const explain = (): void => answer.replaceChildren(explainWhy(trace, picker.selectedIndex, event).join(' '));
  picker.selectedIndex = node;
  picker.addEventListener('change', () => {
    explain();
    onAsk(picker.selectedIndex);
  });
  explain();
  return element('div', { class: 'why', role: 'group', 'aria-label': 'Why' }, element('h2', {}, 'Why', picker), answer);
}
