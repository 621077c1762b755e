import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isSameMove, moveOf } from '../../server/src/explorer/counterexample/moves';
import { StateStore } from '../../server/src/explorer/encoding/state-store';
import { Reads } from '../../server/src/explorer/reduction/reads';
import { StubbornSets } from '../../server/src/explorer/reduction/stubborn-sets';
import { stageOf } from '../../server/src/explorer/stage';
import { keyOf } from '../../server/src/simulator/breach';
import { copyState } from '../../server/src/simulator/copy-state';
import { Machine } from '../../server/src/simulator/machine';
import { listChoices, startMachine, step } from '../../server/src/simulator/step';
import { files, numRuns, seed } from './generate';
import { load } from './programs';

const indexOf = (state, move) => listChoices(state).findIndex(choice => isSameMove(moveOf(state, choice), move));

function after(state, moves) {
  const machine = new Machine(copyState(state));
  const breaches = new Set();
  machine.onBreach = breach => breaches.add(keyOf(breach));
  for (const move of moves) {
    if (machine.state.ended) break;
    const choice = listChoices(machine.state)[indexOf(machine.state, move)];
    assert.ok(choice, 'one step disables the other');
    step(machine, choice);
  }
  return { state: machine.state, breaches: [...breaches].sort() };
}

// A footprint that leaves something out seldom changes a verdict, but shows here at once.
describe('a step in a stubborn set', () => {
  it('commutes with all that those outside the set can do before it', function () {
    this.timeout(numRuns * 1000);
    let pairs = 0;
    const property = fc.property(files, fc.infiniteStream(fc.noBias(fc.nat())), (text, dice) => {
      const { program, scenario } = load(text);
      const stage = stageOf(program, scenario);
      const reads = new Reads(stage);
      const stubborn = new StubbornSets(stage, reads, { areTwins: () => false });
      const store = new StateStore(stage, reads.parentHistory);
      const pick = list => list[dice.next().value % list.length];

      function overtake(state, set) {
        const free = pick(set);
        for (let count = 0; count < 12; count++) {
          const others = listChoices(state);
          for (const member of set) {
            const index = others.findIndex(choice => isSameMove(moveOf(state, choice), member));
            assert.ok(index >= 0, 'a step from outside disables one in the set');
            others.splice(index, 1);
          }
          if (others.length === 0) return;
          const other = moveOf(state, pick(others));
          const [one, two] = [after(state, [free, other]), after(state, [other, free])];
          if (one.state.ended || two.state.ended) return;
          assert.deepEqual([store.partsOf(one.state), one.breaches], [store.partsOf(two.state), two.breaches]);
          pairs++;
          state = after(state, [other]).state;
        }
      }

      const machine = startMachine(stage.tree, stage.script);
      for (let count = 0; count < 80; count++) {
        const choices = listChoices(machine.state);
        if (choices.length === 0) return;
        const set = stubborn.find(
          machine.state,
          choices.toSorted(() => pick([-1, 1])),
          pick([1, 2, 9]),
          false,
        );
        if (set)
          overtake(
            machine.state,
            set.map(choice => moveOf(machine.state, choice)),
          );
        step(machine, pick(choices));
      }
    });
    fc.assert(property, { seed, numRuns, endOnFailure: true });
    assert.ok(pairs > numRuns * 10);
  });
});
