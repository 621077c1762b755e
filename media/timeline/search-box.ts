import { element } from './dom';

export interface SearchActions {
  search(query: string): void;
  /** To the next match (1) or the one before (-1). */
  advance(direction: number): void;
}

export class SearchBox {
  private readonly input = element('input', {
    type: 'search',
    placeholder: 'Search',
    'aria-label': 'Search events',
    title: 'Search events (/). Enter goes to the next match, Shift+Enter to the one before.',
  });
  private readonly count = element('span', { class: 'count', role: 'status' });
  readonly element = element('div', { class: 'search', role: 'search' }, this.input, this.count);

  constructor(query: string, actions: SearchActions) {
    const { input } = this;
    input.value = query;
    input.addEventListener('input', () => actions.search(input.value));
    input.addEventListener('keydown', ({ key, shiftKey }) => {
      if (key === 'Enter') actions.advance(shiftKey ? -1 : 1);
      if (key !== 'Escape') return;
      input.value = '';
      input.blur();
      actions.search('');
    });
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  tell(matches: number[], selected: number | undefined): void {
    const rank = matches.indexOf(selected ?? -1) + 1;
    const found = rank > 0 ? `${rank} of ${matches.length}` : `${matches.length || 'none'} found`;
    this.count.textContent = this.input.value.trim() ? found : '';
  }
}
