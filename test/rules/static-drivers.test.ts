import assert from 'node:assert/strict';
import { isExpected, isRunnable } from '../../server/src/engine';
import { BUILT_IN_PREFIX } from '../../server/src/language/place';
import { MAIN, times } from '../language/marked-source';
import { analyzeText, reports, rulesOf } from './helpers';

const BLOCKING = 'blocking-at-dispatch';

describe('static rules: drivers and files', () => {
  it('reports an inherited line once', () => {
    reports(
      `driver Base { on io_complete { «wait io» } }
      driver A extends Base { }
      driver B extends Base { on io_complete { call base } }
      device a uses A
      device b uses B`,
      BLOCKING,
    );
  });

  it('follows an inherited call into the override', () => {
    reports(
      `driver Base { routine done { }; on io_complete { call done } }
      driver A extends Base { routine done { «wait io» } }`,
      BLOCKING,
    );
  });

  it('honours allow, for that driver alone', () => {
    const heir = `\ndriver A extends Base { allow ${BLOCKING} }\ndevice a uses A`;
    reports(`driver Base { on io_complete { wait io } }${heir}\nscenario "s" { as a { atomic { wait io } } }`);
    reports(`driver Base { on io_complete { «wait io» } }${heir}\ndevice b uses Base`, BLOCKING);
    reports(`driver Base { on io_complete { «send idle» } }${heir}`, 'passive-level-required');
  });

  it('excuses an unused base whose heir has function suspend', () => {
    reports(`driver Base { on idle_callback { send set_power D3 and wait } }
      driver A extends Base { }
      composite dock { superspeed; function disk uses A }`);
  });

  it("reports the cancelling of another stack's IRP, wherever it stands", () => {
    reports(
      `driver A { on stop { work { «cancel dock.wait_wake» } } }
      hub dock { device a uses A; device b }
      scenario "s" { as b { «cancel a.idle» } }`,
      'cancel-not-owner',
    );
  });

  it("reports a built-in driver's line at the user's call", () => {
    const library = `${BUILT_IN_PREFIX}library`;
    const { diagnostics } = analyzeText(
      `import "${library}"\ndriver A extends Base { on io_complete { call outer } }`,
      {},
      { [library]: 'driver Base { routine inner { wait io }\nroutine outer { call inner } }' },
    );
    assert.deepEqual(
      diagnostics.map(({ place, related }) => [place.file, place.line, related!.map(({ place }) => place.line)]),
      [[MAIN, 2, [1, 2]]],
    );
  });

  it('names each fault once, however many paths of calls lead to it', () => {
    const routines = times(12, level => `routine r${level} { call r${level + 1}; call r${level + 1} }`);
    reports(`driver A { ${routines}\nroutine r12 { «wait io» }\non io_complete { call r0 } }`, BLOCKING);
  });
});

describe('analyze', () => {
  const driver = 'driver A { on io_complete { wait io } }\n';

  it('lets a file run despite static findings and warnings, and not despite a name error', () => {
    assert.ok(isRunnable(analyzeText(`${driver}driver B { var last_seen = STATUS_TIMEOUT }`)));
    const broken = analyzeText(`${driver}device a uses Missing`);
    assert.deepEqual(rulesOf(broken.diagnostics), [BLOCKING, 'unknown-name']);
    assert.ok(!isRunnable(broken));
  });

  it('adds nothing to a line that has an error already', () => {
    const { diagnostics } = analyzeText('driver A { on idle_callback { send set_power D22 } }');
    assert.deepEqual(rulesOf(diagnostics), ['unknown-name']);
  });

  it("replaces the file's Windows version", () => {
    assert.equal(analyzeText('windows 7').program.windows, '7');
    assert.equal(analyzeText('windows 7', { windows: 'xp' }).program.windows, 'xp');
  });

  it('tells which diagnostics a violates expects', () => {
    const { program, diagnostics } = analyzeText(
      `driver A { on io_complete { wait io; send idle } }\nscenario "s" violates ${BLOCKING} { }`,
    );
    assert.deepEqual(
      diagnostics.map(diagnostic => isExpected(program, diagnostic)),
      [true, false],
    );
  });
});
