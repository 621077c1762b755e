// The entry that VS Code loads into its extension host, under either launcher.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Mocha from 'mocha';

export interface Outcome {
  title: string;
  /** The stack of a test that failed. */
  failure?: string;
  skipped?: true;
}

/** Runs the bundled suites beside this file, and leaves their outcomes there too. */
export async function run(): Promise<void> {
  const outcomes = await runSuites().catch((error): Outcome[] => [failed('the suites load', error)]);
  writeFileSync(join(__dirname, 'outcomes.json'), JSON.stringify(outcomes));
  const failures = outcomes.filter(({ failure }) => failure).map(({ title, failure }) => `${title}: ${failure}`);
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

async function runSuites(): Promise<Outcome[]> {
  const mocha = new Mocha({ timeout: 60_000, color: false });
  const files = readdirSync(__dirname).filter(name => name.endsWith('.suite.js'));
  for (const name of files) mocha.addFile(join(__dirname, name));
  const outcomes: Outcome[] = [];
  await new Promise(resolve =>
    mocha
      .run(resolve)
      .on('pass', test => outcomes.push({ title: test.fullTitle() }))
      .on('pending', test => outcomes.push({ title: test.fullTitle(), skipped: true }))
      .on('fail', (test, error) => outcomes.push(failed(test.fullTitle(), error))),
  );
  return outcomes;
}

function failed(title: string, error: Error): Outcome {
  return { title, failure: String(error.stack ?? error) };
}
