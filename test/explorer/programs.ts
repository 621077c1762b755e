import assert from 'node:assert/strict';
import { preventsRunning } from '../../server/src/engine';
import { checkScenario } from '../../server/src/explorer/check';
import type { CheckOptions } from '../../server/src/explorer/results';
import { runScenario } from '../../server/src/explorer/run';
import { analyzeText } from '../rules/helpers';

export function load(text: string) {
  const { program, diagnostics } = analyzeText(text);
  assert.deepEqual(diagnostics.filter(preventsRunning), [], text);
  return { program, scenario: program.scenarios[0] };
}

export function check(text: string, options?: CheckOptions) {
  const { program, scenario } = load(text);
  return checkScenario(program, scenario, options);
}

export function run(text: string, schedule?: string) {
  const { program, scenario } = load(text);
  return runScenario(program, scenario, { schedule });
}

/** The text of the line that a place is on. */
export function lineAt(text: string, { line }: { line: number }) {
  return text.split('\n')[line - 1].trim();
}
