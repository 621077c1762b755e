// npm run bench [-- NAME and its options]: runs bench/NAME.bench.ts, by default the search's.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build } from './lib/bundles.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { main, root, run } from './lib/processes.mjs';

const ENDING = '.bench.ts';

main(async () => {
  const args = process.argv.slice(2);
  const name = args[0] === undefined || args[0].startsWith('-') ? 'search' : args.shift();
  const names = readdirSync(join(root, 'bench')).flatMap(file =>
    file.endsWith(ENDING) ? file.slice(0, -ENDING.length) : [],
  );
  if (!names.includes(name)) throw new Error(`There is no benchmark "${name}". There are: ${names.join(', ')}.`);
  installDependencies();
  await build();
  run(process.execPath, ['--import=tsx', join('bench', name + ENDING), ...args]);
});
