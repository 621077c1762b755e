import assert from 'node:assert/strict';
import { reports } from './helpers';

const BLOCKING = 'blocking-at-dispatch';
const PASSIVE = 'passive-level-required';

describe('static rules: IRQL', () => {
  it('reports every way to block', () => {
    reports(
      `driver A {
        timer poll { }
        on io_complete {
          «wait io»; «wait poll»; «wait work»; «wait until state == D0»
          «send io and wait»; «send set_power D0 and wait»
          «lock power» { send io; send set_power D0; cancel io; start poll after 1s }
        }
      }`,
      BLOCKING,
    );
  });

  for (const header of ['on idle_complete', 'on wake_complete', 'on power_complete', 'on io_complete', 'timer poll']) {
    it(`knows that '${header}' runs at DISPATCH_LEVEL`, () => {
      reports(`driver A { ${header} { «wait io»; «send idle»; «send wait_wake» } }`, [BLOCKING, PASSIVE, PASSIVE]);
    });
  }

  it('leaves the other events alone', () => {
    for (const event of ['start', 'stop', 'surprise_remove', 'remove', 'idle', 'activity', 'sleep', 'resume']) {
      reports(`driver A { on ${event} { wait io; send idle; send set_power D3 and wait; send set_power D0 } }`);
    }
  });

  it('raises the IRQL inside atomic, and only there', () => {
    reports('driver A { on idle { wait io; atomic { atomic { }; «wait io» }; wait io } }', BLOCKING);
    reports('driver A { on io_complete { atomic { }; «wait io» } }', BLOCKING);
  });

  it('starts a work item at PASSIVE_LEVEL', () => {
    reports('driver A { on io_complete { work { wait io; atomic { «send idle» } } } }', PASSIVE);
  });

  it("does not take a work item's return for its routine's", () => {
    reports('driver A { on io_complete { work { return }; «wait io» } }', BLOCKING);
  });

  it('checks as blocks, with or without a driver, however deep in the scenario', () => {
    reports(
      `driver A { routine drain { «wait io» } }
      device a uses A
      device b
      scenario "s" {
        as a { atomic { call drain } }
        repeat 2 { race { steps { as b { wait io; atomic { «wait io» } } } } }
      }`,
      BLOCKING,
    );
  });

  it('checks a routine that nothing calls yet', () => {
    reports('driver A { routine later { wait io; atomic { «wait io» } } }', BLOCKING);
  });

  it('skips lines that cannot run', () => {
    reports('driver A { on io_complete { return; wait io } }');
    reports('driver A { on io_complete { if false { wait io }; while false { wait io } } }');
    reports('driver A { on io_complete { if can_wake { return } else { return }; wait io } }');
    reports('driver A { on io_complete { while true { }; wait io } }');
    reports('driver A { on io_complete { if can_wake { return }; «wait io» } }', BLOCKING);
  });

  it('reports the statement once, with the calls that lead to it', () => {
    const [{ message, related }] = reports(
      `driver A {
        routine inner { «wait io» }
        routine outer { call inner }
        on idle_complete { call outer }
        on io_complete { call inner }
      }`,
      BLOCKING,
    );
    assert.match(message, /^'wait io' can block.*DISPATCH_LEVEL.*driver A\. Move the blocking call/);
    assert.deepEqual(
      related!.map(({ place, message }) => `${place.line} ${message}`),
      ["3 reached through 'call inner'", "4 reached through 'call outer', from 'on idle_complete'"],
    );
  });

  it('trusts a condition in a routine that is also called at PASSIVE_LEVEL', () => {
    const driver = (body: string, passiveCaller: string) => `driver A {
      var may_block = true
      routine drain { ${body} }
      on io_complete { may_block = false; call drain }
      on idle { ${passiveCaller} }
    }`;
    reports(driver('if may_block { wait io }', 'call drain'));
    reports(driver('if !may_block { return }; wait io', 'call drain'));
    reports(driver('if may_block { cancel io }; «wait io»', 'call drain'), BLOCKING);
    reports(driver('if may_block { atomic { «wait io» } }', 'call drain'), BLOCKING);
    reports(driver('if may_block { «wait io» }', ''), BLOCKING);
  });
});
