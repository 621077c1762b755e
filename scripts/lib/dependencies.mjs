import { npm, readJson } from './processes.mjs';

/** Installs what the lock file names, unless it is there. Scripts call this before they import any package. */
export function installDependencies() {
  const { packages } = readJson('package-lock.json');
  const isInstalled = name => installedVersion(name) === packages[`node_modules/${name}`].version;
  if (Object.keys(packages[''].devDependencies).every(isInstalled)) return;
  console.log('Installing dependencies.');
  npm(['install', '--no-save', '--include=dev', '--no-audit', '--no-fund']);
}

function installedVersion(name) {
  try {
    return readJson(`node_modules/${name}/package.json`).version;
  } catch {
    return undefined;
  }
}
