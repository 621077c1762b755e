import { build } from './lib/bundles.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { main } from './lib/processes.mjs';
import { howToInstall, packageExtension } from './lib/vsix.mjs';

main(async () => {
  installDependencies();
  await build();
  console.log(howToInstall(packageExtension()));
});
