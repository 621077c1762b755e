import { analyze } from '../../server/src/engine';
import { checkScenario } from '../../server/src/explorer/check';

export function programOf(text: string) {
  return analyze('test.usbpower', { read: () => text, resolve: (_, path) => path }).program;
}

/** What the search finds in a file's scenarios. */
export function findingsOf(text: string) {
  const program = programOf(text);
  return program.scenarios.flatMap(scenario => checkScenario(program, scenario).findings);
}
