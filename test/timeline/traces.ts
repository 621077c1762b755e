import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/processes.mjs';
import { checkScenario } from '../../server/src/explorer/check';
import { runScenario } from '../../server/src/explorer/run';
import { loadProgram } from '../../server/src/language/load';

export const CASES = join(root, 'test', 'cases');

export function programOf(text: string) {
  return loadProgram('file:///my%20driver.usbpower', { read: () => text, resolve: (_, path) => path }).program;
}

export function caseProgram(name: string) {
  return programOf(readFileSync(join(CASES, name), 'utf8'));
}

export function traceOf(text: string) {
  const program = programOf(text);
  return runScenario(program, program.scenarios[0]);
}

export function wakeChain(title: string) {
  const program = caseProgram('wake-chain.usbpower');
  return runScenario(
    program,
    program.scenarios.find(scenario => scenario.title === title)!,
  );
}

export function deadlock() {
  const program = caseProgram('race-lock-order.usbpower');
  const scenario = program.scenarios[1];
  const finding = checkScenario(program, scenario).findings.find(({ rule }) => rule === 'deadlock');
  assert.ok(finding);
  return runScenario(program, scenario, { schedule: finding.schedule });
}
