// npm test [-- FILE… and mocha's options]
import { spawnSync } from 'node:child_process';
import { build } from './lib/bundles.mjs';
import { installDependencies } from './lib/dependencies.mjs';
import { main, root } from './lib/processes.mjs';

main(async () => {
  installDependencies();
  await build();
  const args = process.argv.slice(2);
  if (!args.some(arg => arg.endsWith('.ts'))) args.unshift('test/**/*.test.ts');
  if (process.env.USBPOWER_NO_SKIP) args.push('--forbid-pending', '--forbid-only');
  const mocha = ['node_modules/mocha/bin/mocha.js', '--import=tsx', ...args];
  process.exitCode = spawnSync(process.execPath, mocha, { cwd: root, stdio: 'inherit' }).status ?? 1;
});
