import { figure } from '../../language/phrases';
import type { Trace } from '../../trace/events';
import type { History } from '../runtime/history';

const OUTCOMES: Record<Trace['outcome'], string> = {
  finished: 'ran to its end',
  deadlock: 'ended in a deadlock',
  livelock: 'ended in a livelock',
  'cut-short': "was cut short at the limit on a trace's length",
};

/** The last words of a run, and the exit status that the command line would give it. */
export function endingOf(history: History): { text: string; exitCode: number } {
  const { title, outcome, events, findings } = history.complete();
  const rules = [...new Set(findings.map(({ rule }) => rule))];
  const soFar = outcome === 'cut-short' ? ' so far' : '';
  const broken = rules.length > 0 ? `breaks ${rules.join(', ')}` : `breaks no rule${soFar}`;
  const failed = findings.some(
    ({ rule, severity }) => severity === 'error' && !history.scenario.violates.includes(rule),
  );
  return {
    text: `"${title}" ${OUTCOMES[outcome]}, after ${figure(events.length)} events. This ordering ${broken}.`,
    exitCode: failed ? 1 : outcome === 'cut-short' ? 3 : 0,
  };
}
