import assert from 'node:assert/strict';
import { summarize } from '../../server/src/trace/summary';
import { caseTraces, KEYBOARD, NAP, traceOf, wakeChain } from '../timeline/traces';

const millijoules = (source: string) => Number((summarize(traceOf(source)).nodes.at(-1)!.energy! * 1000).toFixed(3));

describe('the summary', () => {
  it('shares out a nap: 1 s awake, 3 ms a tier to suspend, 9 s asleep, 30 ms a tier to resume', () => {
    const { duration, nodes, wakes } = summarize(traceOf(NAP));
    assert.equal(duration, 10_066_000);
    assert.deepEqual(
      nodes[3].shares.map(({ state, time }) => [state, time]),
      [
        ['D0', 1_000_000],
        ['D2', 3_000],
        ['D2 suspended', 9_063_000],
      ],
    );
    assert.equal(nodes[1].suspendedTime, 9_000_000);
    assert.deepEqual(
      wakes.map(({ node, latency }) => [node, latency]),
      [[3, 60_000]],
    );
  });

  it('estimates energy at 5 V, from 100 mA and 2.5 mA or from the currents in the file', () => {
    assert.equal(millijoules(NAP), Number((5 * (100 * 1.003 + 2.5 * 9.063)).toFixed(3)));
    const given = NAP.replace('device_wake D2', 'device_wake D2; current D0 400mA; current D2 500uA');
    assert.equal(millijoules(given), 5 * (400 * 1 + 0.5 * 9.066));
  });

  it('counts no energy once a device is unplugged', () => {
    assert.equal(millijoules('device d\nscenario "s" { elapse 2s; unplug d; elapse 5s }'), 1000);
  });

  it("leaves the system's sleep out of global suspend", () => {
    const { nodes, system } = summarize(traceOf(`${KEYBOARD}\ndevice d\nscenario "s" { sleep S3; elapse 5s }`));
    assert.equal(nodes[1].suspendedTime, 0);
    assert.equal(system.at(-1)!.state, 'S3 asleep');
  });

  it('gives no latency for a wake that never reaches D0, and no wake for a lost signal', () => {
    assert.deepEqual(
      summarize(wakeChain('a wake changes no power state')).wakes.map(({ latency }) => latency),
      [undefined],
    );
    assert.deepEqual(summarize(wakeChain('a signal from an unarmed device is lost')).wakes, []);
  });

  it("accounts for all of every node's time in every case", () => {
    for (const { duration, system, nodes } of caseTraces().map(summarize)) {
      for (const shares of [system, ...nodes.map(node => node.shares)]) {
        assert.equal(
          shares.reduce((sum, { time }) => sum + time, 0),
          duration,
        );
      }
    }
  });
});
