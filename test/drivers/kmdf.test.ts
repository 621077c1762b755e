import assert from 'node:assert/strict';
import { checkScenario } from '../../server/src/explorer/check';
import { runScenario } from '../../server/src/explorer/run';
import { mark, unmark } from '../language/marked-source';
import { analyzeText, fileWith, passes, WAKES } from './helpers';

const holds = (members: string, steps: string, properties = WAKES) =>
  void passes(fileWith('kmdf', members, steps, properties));

/** The one finding, with and without wake, is at the mark. */
function finds(rule: string, message: RegExp, members: string, steps: string) {
  for (const properties of [WAKES, '']) {
    const marked = fileWith('kmdf', members, steps, properties);
    const { program } = analyzeText(unmark(marked));
    const { findings } = checkScenario(program, program.scenarios[0]);
    assert.deepEqual(
      findings.map(finding => finding.rule),
      [rule],
    );
    assert.match(findings[0].message, message);
    assert.equal(mark(unmark(marked), [findings[0].place]), marked);
  }
}

const CALLBACKS = `d0_entry d0_exit io_request io_stop arm_wake_from_s0 disarm_wake_from_s0 wake_from_s0_triggered
  arm_wake_from_sx disarm_wake_from_sx wake_from_sx_triggered`.split(/\s+/);

function callbacksIn(steps: string) {
  const members = CALLBACKS.map(name => `var in_${name} = 0; routine ${name} { in_${name} = in_${name} + 1 }`);
  const { program } = analyzeText(fileWith('kmdf', members.join('\n'), steps));
  const { events } = runScenario(program, program.scenarios[0]);
  return events.flatMap(event => (event.kind === 'variable' && /^in_(.*)/.exec(event.name)?.[1]) || []).join(' ');
}

const READER = 'routine d0_entry { call start_reader }\nroutine d0_exit { call stop_reader }';
const REQUESTS = 'routine io_request { send io }\nroutine io_stop { cancel io }';

describe('kmdf: what it does', () => {
  it("runs the callbacks in the framework's order", () => {
    const suspended = 'd0_entry arm_wake_from_s0 d0_exit d0_entry';
    assert.equal(callbacksIn('idle dev; signal dev'), `${suspended} wake_from_s0_triggered disarm_wake_from_s0`);
    assert.equal(callbacksIn('idle dev; activity dev'), `${suspended} disarm_wake_from_s0 io_request`);
    assert.equal(callbacksIn('idle dev; stop dev; unplug dev'), `${suspended} disarm_wake_from_s0 d0_exit`);
    assert.equal(
      callbacksIn('idle dev; sleep S3; signal dev'),
      `${suspended} disarm_wake_from_s0 arm_wake_from_sx d0_exit d0_entry wake_from_sx_triggered disarm_wake_from_sx`,
    );
    assert.equal(callbacksIn('idle dev; unplug dev'), 'd0_entry arm_wake_from_s0 d0_exit');
  });

  it('pairs d0_entry with d0_exit, and presents requests only between them', () => {
    holds(
      `var up = false
      routine d0_entry { assert !up && state == D0; up = true }
      routine d0_exit { assert up; up = false }
      routine io_request { assert up }`,
      'stress dev',
    );
  });

  it('goes to D3 with no idle request where the device cannot wake', () => {
    holds('', 'elapse 5s; expect dev.state == D3 && dev.last(idle) == STATUS_PENDING', '');
  });

  it('stays awake for a request, but not for the reader', () => {
    holds(
      `${READER}\n${REQUESTS}`,
      `activity dev; elapse 20s; expect dev.state == D0
      data dev; expect dev.pending(io) == 1
      elapse 5s; expect dev.suspended`,
    );
  });

  it('stays awake from stop_idle to the last resume_idle, but not against sleep', () => {
    holds(
      '',
      `race { idle dev; as dev { call stop_idle; call stop_idle } }; expect dev.state == D0
      as dev { call resume_idle }; elapse 10s; expect dev.state == D0 && dev.power_references == 1
      sleep S3; expect dev.state == D2; resume
      as dev { call resume_idle }; elapse 5s; expect dev.suspended`,
    );
  });

  it('returns from stop_idle_and_wait only in D0', () => {
    for (const properties of [WAKES, '']) {
      holds('', 'race { idle dev; as dev { call stop_idle_and_wait; assert state == D0; send io } }', properties);
    }
  });

  it('returns from stop_idle_and_wait when the device is gone', () => {
    holds('', 'idle dev; race { as dev { call stop_idle_and_wait }; remove dev; unplug dev }');
  });

  const sound = {
    'a reader and requests': `${READER}\n${REQUESTS}`,
    'requests that block': 'routine io_request { send io and wait }\nroutine io_stop { cancel io }',
    'a worker that d0_exit flushes': `var running = false
      routine d0_entry { running = true; work { atomic { if running { send io } }; wait io } }
      routine d0_exit { running = false; cancel io; wait work }`,
  };
  for (const [name, members] of Object.entries(sound)) {
    it(`finds nothing in a driver with ${name}`, () => holds(members, 'stress dev'));
  }
});

describe("kmdf: findings in the framework's words", () => {
  it('an unbalanced resume_idle', () => {
    const members = 'routine io_request { call stop_idle; call resume_idle; «call resume_idle» }';
    finds('assertion-failed', /WdfDeviceResumeIdle .* no WdfDeviceStopIdle/, members, 'activity dev');
  });

  it('a request held across power-down, with no io_stop', () => {
    const message = /holds a request from a power-managed queue .* no EvtIoStop.* 0x9F/;
    finds('deadlock', message, 'routine io_request { «send io» }', 'activity dev; sleep S3');
  });

  it('a request that io_stop leaves pending', () => {
    const members = 'routine io_request { send io }\n«routine io_stop» { }';
    finds('deadlock', /EvtIoStop has not ended it.* PnP IRP/, members, 'activity dev; stop dev');
  });

  it('an io_request that does not return', () => {
    const members = 'var ready = false\nroutine io_request { «wait until ready» }';
    finds('deadlock', /EvtIoDefault has not returned/, members, 'activity dev; sleep S3');
  });

  it('a d0_exit that waits for a read', () => {
    const members = 'routine d0_entry { send io }\nroutine d0_exit { «wait io» }';
    finds('deadlock', /EvtDeviceD0Exit waits for its I\/O/, members, 'elapse 5s');
  });

  it('a d0_exit that flushes a worker which is reading', () => {
    const members = 'routine d0_entry { work { send io and wait } }\nroutine d0_exit { «wait work» }';
    finds('deadlock', /EvtDeviceD0Exit waits for its work items.* waits for its I\/O/, members, 'elapse 5s');
  });

  it('a d0_entry that waits for D0', () => {
    finds('deadlock', /EvtDeviceD0Entry waits/, 'routine d0_entry { «call stop_idle_and_wait» }', '');
  });

  it('a reader that is not stopped', () => {
    const members = 'routine d0_entry { «call start_reader» }';
    finds('io-pending-at-power-down', /EvtDeviceD0Exit .*WdfIoTargetStop/, members, 'elapse 5s');
  });
});
