import { installDependencies } from './lib/dependencies.mjs';
import { main, npm } from './lib/processes.mjs';

main(() => {
  installDependencies();
  npm(['exec', '--', 'eslint', '--max-warnings=0', '.']);
  npm(['exec', '--', 'tsc']);
  npm(['exec', '--', 'prettier', '--check', '--log-level=warn', '.']);
});
