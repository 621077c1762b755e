import type { Lane } from '../../server/src/trace/timeline/model';
import type { Commands } from './commands';
import { element } from './dom';
import { FilterMenu } from './filter-menu';
import type { Pane } from './pane';
import { type SearchActions, SearchBox } from './search-box';
import { TABS, type ViewState } from './state';

const ZOOM_STEP = 1.5;
const PAN_STEP = 120;

export interface ToolbarActions extends SearchActions {
  /** Changes the state, and builds the pane again. */
  change(change: Partial<ViewState>): void;
  /** Selects the event that is so many on; an infinite number goes to either end. */
  step(by: number): void;
  clearSelection(): void;
  moves(): Pane['moves'];
}

/** The controls above the picture, and their keys. */
export class Toolbar {
  readonly element: HTMLElement;
  private readonly search: SearchBox;
  private readonly filters: FilterMenu;
  private readonly showsEvents = (): boolean => this.state.tab !== 'Summary';

  constructor(
    private readonly commands: Commands,
    private readonly state: ViewState,
    lanes: Lane[],
    private readonly actions: ToolbarActions,
  ) {
    this.search = new SearchBox(state.query, actions);
    this.filters = new FilterMenu(lanes, state.filter, () => actions.change({}));
    const group = (name: string, ...controls: HTMLElement[]): HTMLElement =>
      element('div', { class: 'group', role: 'group', 'aria-label': name }, ...controls);
    const tools = group(
      'Tools',
      this.filterButton(),
      ...this.stepButtons(),
      ...this.moveButtons(),
      this.detailsButton(),
    );
    const controls = [group('View', ...this.tabButtons()), this.search.element, tools];
    this.element = element('div', {}, element('div', { class: 'toolbar' }, ...controls), this.filters.element);
    this.addKeys();
  }

  refresh(matches: number[]): void {
    this.search.tell(matches, this.state.selected?.event);
    this.search.element.hidden = !this.showsEvents();
    if (this.filters.isOpen && !this.showsEvents()) this.filters.toggle();
    this.commands.refresh();
  }

  private tabButtons(): HTMLElement[] {
    return TABS.map((tab, index) =>
      this.commands.button({
        name: tab,
        text: tab,
        keys: [String(index + 1)],
        run: () => this.actions.change({ tab }),
        isOn: () => this.state.tab === tab,
      }),
    );
  }

  private filterButton(): HTMLElement {
    const { filter } = this.state;
    return this.commands.button({
      name: 'Filter by node and kind',
      icon: 'filter',
      keys: ['l'],
      run: () => {
        this.filters.toggle();
        this.commands.refresh();
      },
      applies: this.showsEvents,
      isOn: () => this.filters.isOpen || filter.lanes.length + filter.kinds.length > 0,
    });
  }

  private stepButtons(): HTMLElement[] {
    const { commands, actions } = this;
    return [
      { name: 'Previous event', icon: 'arrow-left', keys: ['arrowleft'], run: () => actions.step(-1) },
      { name: 'Next event', icon: 'arrow-right', keys: ['arrowright'], run: () => actions.step(1) },
    ].map(command => commands.button({ ...command, applies: this.showsEvents }));
  }

  private moveButtons(): HTMLElement[] {
    const { commands, actions, state } = this;
    const { moves } = actions;
    const applies = (): boolean => moves() !== undefined;
    const switchAxis = (): void =>
      actions.change({ axis: state.axis === 'time' ? 'order' : 'time', camera: undefined });
    return [
      { name: 'Zoom in', icon: 'zoom-in', keys: ['w', '+', '='], run: () => moves()?.zoomBy(ZOOM_STEP) },
      { name: 'Zoom out', icon: 'zoom-out', keys: ['s', '-'], run: () => moves()?.zoomBy(1 / ZOOM_STEP) },
      { name: 'Fit the whole run', icon: 'screen-full', keys: ['f'], run: () => moves()?.fit() },
      {
        name: 'Time axis',
        icon: 'watch',
        text: 'Time',
        keys: ['t'],
        run: switchAxis,
        isOn: () => state.axis === 'time',
      },
    ].map(command => commands.button({ ...command, applies }));
  }

  private detailsButton(): HTMLElement {
    const { state } = this;
    return this.commands.button({
      name: 'Show details',
      icon: 'layout-panel',
      keys: ['i'],
      run: () => this.actions.change({ showsDetails: !state.showsDetails }),
      isOn: () => state.showsDetails,
      applies: this.showsEvents,
    });
  }

  private addKeys(): void {
    const { commands, actions, filters } = this;
    const escape = (): void => {
      if (filters.isOpen) filters.toggle();
      else actions.clearSelection();
      commands.refresh();
    };
    commands.key({ name: 'Pan left', keys: ['a'], run: () => actions.moves()?.panBy(-PAN_STEP) });
    commands.key({ name: 'Pan right', keys: ['d'], run: () => actions.moves()?.panBy(PAN_STEP) });
    commands.key({ name: 'First event', keys: ['home'], run: () => actions.step(-Infinity) });
    commands.key({ name: 'Last event', keys: ['end'], run: () => actions.step(Infinity) });
    commands.key({ name: 'Search', keys: ['/'], run: () => this.search.focus() });
    commands.key({ name: 'Close or clear', keys: ['escape'], run: escape });
  }
}
