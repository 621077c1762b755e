import assert from 'node:assert/strict';
import { URI } from 'vscode-uri';
import { BUILT_IN_DRIVERS } from '../../server/src/drivers/sources';
import { analyze } from '../../server/src/engine';
import { checkScenario } from '../../server/src/explorer/check';
import { runScenario } from '../../server/src/explorer/run';
import { formatText } from '../../server/src/language/format/format';
import {
  describeSetUp,
  readStressFile,
  setUpText,
  STRESS_SET_UPS,
  stressFile,
} from '../../server/src/language/stress-files';
import { passes, WAKES } from './helpers';

describe('built-in drivers under stress', function () {
  this.timeout(120_000);

  for (const driver of BUILT_IN_DRIVERS) {
    for (const setUp of STRESS_SET_UPS) {
      it(`${driver} ${describeSetUp(setUp)}`, () => assert.ok(passes(setUpText(driver, setUp)).length >= 2));
    }
  }

  // On XP a sibling cannot suspend without an idle request of its own, so the function is the composite's only one.
  for (const windows of ['xp', 'vista']) {
    for (const leaf of [`dev uses wdm ${WAKES}`, 'dev uses wdm']) {
      for (const tree of [`device ${leaf}`, `composite parent { function ${leaf} }`]) {
        it(`${tree} on ${windows}`, () => {
          passes(`windows ${windows}\n${tree}\nscenario "either start" { choose { resume; idle dev }; stress dev }`);
        });
      }
    }
  }

  it('two armed functions of one composite, with drivers of their own', () => {
    passes(`
      composite parent { function keys uses hid ${WAKES}; function pen uses kmdf ${WAKES} }
      scenario "any two things" {
        elapse 5s
        expect parent.suspended
        any 2 of { signal keys; activity pen; sleep S3; unplug parent }
      }`);
  });
});

describe('the set-ups of "Stress This Driver"', () => {
  const source = URI.file('/my "drivers"/100% 键盘 (1).usbpower').toString();
  const text = `
    windows xp
    driver 键盘 { on idle { send idle }; on idle_callback { send set_power D2 } }
    driver Nosy { on idle { assert other.state == D0 } }
    device dev uses 键盘
    device other uses Nosy
    scenario "its own" { idle dev }`;
  const file = URI.parse(stressFile(source, '键盘', STRESS_SET_UPS[0])).toString();
  const load = () =>
    analyze(file, {
      read: name => (assert.equal(name, source), text),
      resolve: () => assert.fail('only the set-up imports'),
    });

  it("take the driver from its file, and leave that file's tree and version behind", () => {
    const { program, diagnostics } = load();
    assert.deepEqual(diagnostics, []);
    assert.equal(program.windows, '11');
    assert.deepEqual(
      program.nodes.map(({ name }) => name),
      ['pci0', 'hc0', 'root0', 'dev'],
    );
  });

  it("show a finding in the driver's file, and replay it", () => {
    const { program } = load();
    const [scenario] = program.scenarios;
    const { place, schedule } = checkScenario(program, scenario).findings.find(
      ({ rule }) => rule === 'callback-returns-early',
    )!;
    assert.deepEqual([place.file, place.line], [source, 3]);
    assert.ok(
      runScenario(program, scenario, { schedule }).findings.some(({ rule }) => rule === 'callback-returns-early'),
    );
  });

  it('are in the one style', () => {
    for (const setUp of STRESS_SET_UPS) {
      const { text } = readStressFile(stressFile(source, 'Mine', setUp))!;
      assert.equal(formatText(text), text);
    }
  });

  it('are not read from a URI that names none', () => {
    for (const uri of [source, file.replace('alone', 'apart'), `${file}%`])
      assert.equal(readStressFile(uri), undefined);
  });
});
