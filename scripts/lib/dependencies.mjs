import { npm, readJson } from './processes.mjs';

/** Installs what the lock file names, unless it is there. Scripts call this before they import any package. */
export function installDependencies() {
  const { packages } = readJson('package-lock.json');
  const isInstalled = name => installedVersion(name) === packages[`node_modules/${name}`].version;
  if (Object.keys(packages[''].devDependencies).every(isInstalled)) return;
  // Under `npm pack`, standard output is the tarball's name; and the calling npm's settings reach this one.
  console.error('Installing dependencies.');
  const flags = ['--no-save', '--include=dev', '--no-audit', '--no-fund', '--global=false', '--dry-run=false'];
  npm(['install', ...flags], { stdio: ['ignore', process.stderr, 'inherit'] });
}

function installedVersion(name) {
  try {
    return readJson(`node_modules/${name}/package.json`).version;
  } catch {
    return undefined;
  }
}
