import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeServerEntry } from './code-server-install.mjs';
import { run } from './processes.mjs';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.enabled': false,
  // VS Code's own extensions go by this, and not by --disable-telemetry.
  'telemetry.telemetryLevel': 'off',
  'git.enabled': false,
  'chat.commandCenter.enabled': false,
};

/** Would override the address or the password, or hand the call to an editor that is already running. */
const OVERRIDING_VARIABLES = /^(PORT|PASSWORD|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

/**
 * Starts VS Code for a browser, on a free loopback port and behind a fresh password. All that it writes goes under
 * `home`. Resolves to its `url` and `password`, and `stop`, which resolves once it has ended.
 */
export async function startCodeServer({ home, vsix }) {
  const password = randomBytes(12).toString('hex');
  const { args, env } = prepare(home, password);
  if (vsix) {
    run(process.execPath, [...args, '--force', '--install-extension', vsix], { env, stdio: ['ignore', 'ignore', 2] });
  }

  const flags = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
  const server = spawn(process.execPath, [...args, ...flags], { env, stdio: ['ignore', 'pipe', 'pipe'] });
  const ended = once(server, 'exit');
  const kill = () => server.kill();
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await ended;
  };
  return { url: await listeningUrl(server), password, stop };
}

/** Replaces the user's settings of the code-server in `home`. */
export function writeSettings(home, settings) {
  const folder = join(home, 'data', 'User');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));
}

function prepare(home, password) {
  const data = join(home, 'data');
  const config = join(home, 'config.yaml');
  writeSettings(home, {});
  writeFileSync(config, `bind-addr: 127.0.0.1:0\nauth: password\npassword: "${password}"\n`, { mode: 0o600 });
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRIDING_VARIABLES.test(name));
  return {
    args: [codeServerEntry, '--config', config, '--user-data-dir', data, '--extensions-dir', join(home, 'extensions')],
    env: { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home, XDG_CONFIG_HOME: home },
  };
}

function listeningUrl(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const listen = chunk => {
      output += chunk;
      const url = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (url) resolve(url);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    server.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}
