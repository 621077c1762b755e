import { searchScenario } from '../explorer/check';
import type { CheckOptions, Progress, ScenarioResult } from '../explorer/results';
import type { Program, Scenario } from '../language/program';
import { count, printable, printError } from './terminal';

const TURN_SECONDS = 0.2;
const CLEAR_LINE = '\r\x1b[K';

/** Searches with progress on a terminal. After Ctrl+C every search ends at once, as incomplete; a second one kills. */
export class InterruptibleSearch {
  private interrupted = false;
  private listening = false;

  constructor(private readonly options: CheckOptions) {}

  async check(program: Program, scenario: Scenario): Promise<ScenarioResult> {
    const search = searchScenario(program, scenario, this.options);
    let lastTurn = 0;
    let step = search.next();
    for (; !step.done; step = search.next(this.interrupted)) {
      if (step.value.seconds - lastTurn < TURN_SECONDS) continue;
      lastTurn = step.value.seconds;
      showStatus(describe(scenario, step.value));
      await this.hearSignals();
    }
    if (lastTurn > 0) showStatus('');
    return step.value;
  }

  private hearSignals(): Promise<void> {
    if (!this.listening) process.once('SIGINT', () => (this.interrupted = true));
    this.listening = true;
    return new Promise(resolve => setImmediate(resolve));
  }
}

function describe(scenario: Scenario, { states, seconds }: Progress): string {
  return `${count(states, 'state')} in ${Math.floor(seconds)} s (Ctrl+C stops): ${printable(scenario.title)}`;
}

function showStatus(text: string): void {
  if (process.stderr.isTTY) printError(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}
