import assert from 'node:assert/strict';
import { BUILT_IN_DRIVERS } from '../../server/src/drivers/sources';
import { times } from '../language/marked-source';
import { fileWith, passes, WAKES } from './helpers';

const holds = (base: string, steps: string, properties = WAKES) => void passes(fileWith(base, '', steps, properties));

describe('built-in drivers: what they do', () => {
  for (const driver of BUILT_IN_DRIVERS.filter(name => name !== 'always_on')) {
    it(`${driver} suspends after 5 s, wakes on a signal or a request, and suspends again`, () => {
      holds(
        driver,
        `elapse 4999ms; expect dev.state == D0
        repeat 2 {
          elapse 5s; expect dev.state == D2 && dev.pending(wait_wake) && hc0.suspended
          choose { signal dev; activity dev }; expect dev.state == D0
        }`,
      );
    });

    it(`${driver} suspends unarmed where the device cannot wake`, () => {
      holds(
        driver,
        'elapse 5s; expect hc0.suspended && !dev.pending(wait_wake); activity dev; expect dev.state == D0',
        '',
      );
    });

    it(`${driver} loses no request that races the timeout, and still suspends afterwards`, () => {
      holds(driver, 'race { idle dev; activity dev; signal dev }; elapse 10s; expect dev.suspended');
      holds(driver, 'idle dev; race { activity dev; signal dev }; expect dev.state == D0');
    });

    it(`${driver} survives a failed allocation, on the way down and up`, () => {
      for (const properties of [WAKES, '']) {
        holds(
          driver,
          `fault dev allocation; idle dev; expect dev.state == D0 && !dev.pending(idle)
          idle dev; expect dev.suspended
          fault dev allocation; activity dev; expect dev.state == D0
          fault dev allocation; sleep S3; expect dev.state != D0`,
          properties,
        );
      }
    });

    it(`${driver} stays on where selective suspend is off`, () => {
      passes(`controller c { selective_suspend off; hub h { device dev uses ${driver} ${WAKES} } }
        scenario "it" { elapse 20s; expect dev.state == D0 }`);
    });
  }

  for (const driver of BUILT_IN_DRIVERS) {
    it(`${driver} wakes the system from S3 and not from S4, and is removed in any state`, () => {
      holds(
        driver,
        `choose { resume; idle dev }
        sleep S3; signal dev; expect system == S0 && dev.state == D0
        choose { resume; idle dev }
        sleep S4; signal dev; expect system == S4 && dev.state == D3
        resume; expect dev.state == D0
        race { idle dev; activity dev; remove dev }`,
      );
    });
  }

  it('always_on keeps the bus awake', () => holds('always_on', 'elapse 1min; idle dev; expect !hc0.suspended'));

  it('hid always has one read out in D0', () => {
    holds(
      'hid',
      `data dev; expect dev.pending(io) == 1
      race { idle dev; data dev }; expect dev.pending(io) == 0
      signal dev; expect dev.pending(io) == 1`,
    );
  });

  it('winusb takes a waiting read back for the power-down, and sends it again until it is answered', () => {
    holds(
      'winusb',
      `activity dev; expect dev.pending(io) == 1
      elapse 5s; expect dev.suspended && dev.read_waiting
      signal dev; expect dev.pending(io) == 1
      data dev; expect dev.pending(io) == 0 && !dev.read_waiting`,
    );
  });

  it('a machine of twenty settles in few states', () => {
    const leaf = (index: number) => `device d${index} uses ${BUILT_IN_DRIVERS[index % 5]} ${index % 3 ? '' : WAKES}`;
    const [{ states }] = passes(
      `${times(20, leaf)}\nscenario "it" { elapse 10s; sleep S3; signal d0; expect system == S0 }`,
    );
    assert.ok(states < 1000, `${states} states`);
  });
});
