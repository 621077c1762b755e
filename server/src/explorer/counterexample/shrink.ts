/** Makes a failing ordering short, with few changes of thread. */
import type { Budget, Turns } from '../search/budget';
import { movesOf, type Replay, type Replayer, type Taken } from './replay';

/** Tries one small change after another, and keeps each that lowers the cost, until none does or `mostSteps` are spent. */
export function* shrink(first: Replay, replayer: Replayer, mostSteps: number, budget: Budget): Turns<Replay> {
  let best = first;
  for (let cost = Infinity; best.cost < cost;) {
    cost = best.cost;
    for (let window = best.windows.length - 1; window >= 0; window--) {
      // The position counts from the end, so a change that is kept does not send the pass back to its start.
      for (let fromEnd = 0; fromEnd <= (best.windows[window]?.length ?? -1); fromEnd++) {
        for (const changed of changesOf(best.windows[window], fromEnd)) {
          if (replayer.steps > mostSteps || (yield* budget.giveWay())) return best;
          const replay = replayer.replay(movesOf(best.windows.with(window, changed)));
          if (!replay || replay.cost >= best.cost) continue;
          best = replay;
          fromEnd--;
          break;
        }
      }
    }
  }
  return best;
}

function* changesOf(steps: Taken[], fromEnd: number): Generator<Taken[]> {
  if (fromEnd === 0) {
    if (steps.length > 0) yield [];
    return;
  }
  const at = steps.length - fromEnd;
  const { actor, move } = steps[at];
  const beginsRun = steps[at - 1]?.actor !== actor;
  const end = steps.findIndex((other, index) => index > at && other.actor !== actor);
  if (move.kind === 'choose' || end === at + 1) yield steps.toSpliced(at, 1);
  if (!beginsRun) return;
  yield steps.filter((other, index) => index < at || other.actor !== actor);

  // The run joins its actor's run before, or that one joins it.
  const run = steps.slice(at, end < 0 ? steps.length : end);
  const after = steps.slice(at + run.length);
  const earlierEnd = steps.findLastIndex((other, index) => index < at && other.actor === actor) + 1;
  if (earlierEnd === 0) return;
  const earlierStart = steps.findLastIndex((other, index) => index < earlierEnd && other.actor !== actor) + 1;
  const [earlier, between] = [steps.slice(earlierStart, earlierEnd), steps.slice(earlierEnd, at)];
  yield [...steps.slice(0, earlierEnd), ...run, ...between, ...after];
  yield [...steps.slice(0, earlierStart), ...between, ...earlier, ...run, ...after];
}
