import type { Trace } from '../../server/src/trace/events';
import { buildTimeline } from '../../server/src/trace/timeline/build';
import type { Timeline } from '../../server/src/trace/timeline/model';
import type { Command } from './commands';
import type { ViewState } from './state';

export interface ComparisonActions {
  /** Asks the editor for the nearest passing ordering. */
  request(): void;
  notify(text: string): void;
  change(change: Partial<ViewState>): void;
}

/** Asks for the passing ordering that is shown beside a failing one, and keeps it. */
export class Comparison {
  passing?: Timeline;
  private readonly fails: boolean;
  /** The user has just asked, as opposed to the page asking again after a refresh. */
  private isFresh = false;

  constructor(
    trace: Trace,
    private readonly state: ViewState,
    private readonly actions: ComparisonActions,
  ) {
    this.fails = trace.findings.length > 0;
    state.comparing &&= this.fails;
    if (state.comparing) actions.request();
  }

  command(): Command {
    return {
      name: 'Compare with the nearest passing ordering',
      icon: 'git-compare',
      text: 'Compare',
      keys: ['c'],
      run: () => this.toggle(),
      isOn: () => this.state.comparing,
      applies: () => this.fails,
    };
  }

  receive(trace: Trace | undefined, reason = ''): void {
    const { state, actions, isFresh } = this;
    if (!state.comparing) return;
    this.passing = trace && buildTimeline(trace);
    this.isFresh = false;
    if (isFresh || reason) actions.notify(reason);
    actions.change(trace && isFresh ? { tab: 'Lanes', camera: undefined, scrollTops: {} } : { comparing: !!trace });
  }

  private toggle(): void {
    const comparing = !this.state.comparing;
    this.passing = undefined;
    this.isFresh = comparing;
    this.actions.change(comparing ? { comparing } : { comparing, camera: undefined, scrollTops: {} });
    this.actions.notify(comparing ? 'Looking for the nearest ordering that passes…' : '');
    if (comparing) this.actions.request();
  }
}
