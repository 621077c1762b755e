import assert from 'node:assert/strict';
import { rulesOf } from '../rules/helpers';
import { check, lineAt, run } from './programs';

const file = (driver: string, steps: string) =>
  `driver D {\n var done = false\n var n = 0\n ${driver} \n}\ndevice a uses D\ndevice b uses D\nscenario "s" { ${steps} }`;

for (const reduction of [true, false]) {
  describe(`livelock, searched ${reduction ? 'with' : 'without'} reductions`, () => {
    const rules = (driver: string, steps: string) => rulesOf(check(file(driver, steps), { reduction }).findings);

    it('is a loop that nothing ends', () => {
      const text = file('on activity {\n while !done { }\n }', 'activity a');
      const [{ rule, place, schedule }] = check(text, { reduction }).findings;
      assert.deepEqual([rule, lineAt(text, place)], ['livelock', 'while !done { }']);
      assert.equal(run(text, schedule).outcome, 'livelock');
    });

    it('is not a loop that another thread ends', () => {
      const driver = 'on activity { work { done = true }; while !done { } }';
      assert.deepEqual(rules(driver, 'activity a'), []);
      assert.equal(run(file(driver, 'activity a')).outcome, 'finished');
    });

    it('is found where only one ordering gets stuck', () => {
      const text = file('on idle { done = true }; on activity { while done { } }', 'race { activity a; idle a }');
      const [{ rule, ordering, schedule }] = check(text, { reduction }).findings;
      assert.deepEqual([rule, ordering, run(text, schedule).outcome], ['livelock', 'race', 'livelock']);
    });

    it('is IRPs that beget each other', () => {
      assert.deepEqual(rules('on power_complete { send set_power D0 }', 'as a { send set_power D0 }'), ['livelock']);
    });

    it('is more than 32 routines in flight, though each could have returned at once', () => {
      const flood = (count: number) => rules('on activity { return }', `race { repeat ${count} { activity a } }`);
      assert.deepEqual([flood(32), flood(33)], [[], ['livelock']]);
    });

    it('is not many routines, one after another', () => {
      assert.deepEqual(rules('on activity { while n < 50 { n = n + 1; work { }; wait work } }', 'activity a'), []);
    });

    it('is not a timer that sets itself for no time, and the steps after it still run', () => {
      const driver = 'timer t { start t after 0s }; on activity { start t after 0s }';
      assert.deepEqual(rules(driver, 'activity a; elapse 10us; expect a.done'), ['expectation-failed']);
    });

    it("does not hide another leaf's finding", () => {
      const driver = 'on sleep { while !done { } }';
      const steps = 'as b { done = true }; race { sleep S3; as b { wait until system == S3; assert false } }';
      assert.deepEqual(rules(driver, steps), ['assertion-failed', 'livelock']);
    });
  });
}
