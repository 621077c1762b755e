// npm run build [-- BUNDLE…]
import { build } from './lib/bundles.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { main } from './lib/processes.mjs';

main(async () => {
  const names = process.argv.slice(2);
  installDependencies();
  await build(names.length > 0 ? names : undefined);
});
