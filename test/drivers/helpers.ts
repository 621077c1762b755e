import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { analyze, isExpected } from '../../server/src/engine';
import { checkScenario } from '../../server/src/explorer/check';
import type { LoadResult } from '../../server/src/language/load';
import { MAIN } from '../language/marked-source';

export const WAKES = '{ device_wake D2; system_wake S3 }';

export function analyzeText(text: string) {
  return analyze(MAIN, { read: () => text, resolve: (_, relative) => posix.resolve('/', relative) });
}

export function passes(text: string) {
  return assertPasses(analyzeText(text));
}

/** As `check --strict`, where a `violates` has to list exactly the rules that are broken. */
export function assertPasses({ program, diagnostics }: LoadResult) {
  assert.deepEqual(
    diagnostics.filter(diagnostic => !isExpected(program, diagnostic)),
    [],
  );
  return program.scenarios.map(scenario => {
    const result = checkScenario(program, scenario, { strict: true });
    const unexpected = result.findings.filter(({ expected }) => !expected);
    const report = [
      ...unexpected.map(({ place, rule, message }) => `line ${place.line}: ${rule}: ${message}`),
      ...result.unmet,
    ];
    assert.equal(result.verdict, 'pass', `"${scenario.title}": ${result.cutShort?.message ?? report.join('\n')}`);
    return result;
  });
}

/** One scenario for the device `dev`, whose driver extends `base` with these members. */
export function fileWith(base: string, members: string, steps: string, properties = WAKES) {
  return `driver Mine extends ${base} {\n${members}\n}\ndevice dev uses Mine ${properties}\nscenario "it" {\n${steps}\n}`;
}
