import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkScenario } from '../../server/src/explorer/check';
import { runScenario } from '../../server/src/explorer/run';
import { rulesOf } from '../rules/helpers';
import { files, numRuns, seed } from './generate';
import { load } from './programs';

describe('the reductions', () => {
  it('change no answer on generated files, and every schedule replays its finding', function () {
    this.timeout(numRuns * 1000);
    const seen = new Set();
    let compared = 0;
    const property = fc.property(files, text => {
      const { program, scenario } = load(text);
      const limits = { maxStates: 4_000, maxSeconds: Infinity, coverage: true };
      const plain = checkScenario(program, scenario, { ...limits, reduction: false });
      if (plain.cutShort) return;
      const reduced = checkScenario(program, scenario, { ...limits, maxStates: 100_000 });
      compared++;
      assert.equal(reduced.cutShort, undefined);
      assert.deepEqual(rulesOf(reduced.findings), rulesOf(plain.findings));
      assert.deepEqual(reduced.coverage, plain.coverage);
      for (const { rule, device, message, schedule } of [...plain.findings, ...reduced.findings]) {
        seen.add(rule);
        const { findings } = runScenario(program, scenario, { schedule });
        assert.ok(
          findings.some(shown => shown.rule === rule && shown.device === device && shown.message === message),
          `${schedule} does not show: ${message}`,
        );
      }
    });
    fc.assert(property, { seed, numRuns, endOnFailure: true });
    assert.ok(compared > numRuns * 0.8, `only ${compared} files were small enough`);
    assert.ok(seen.has('deadlock') && seen.has('livelock') && seen.size > 20, [...seen].join());
  });
});
