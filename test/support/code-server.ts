import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Context } from 'mocha';
import type { Browser, Page } from 'playwright-core';
import { installCodeServer } from '../../scripts/lib/code-server-install.mjs';
import { startCodeServer, writeSettings } from '../../scripts/lib/code-server.mjs';
import { packageExtension } from '../../scripts/lib/vsix.mjs';
import { launchBrowser } from './browser';
import { skipLoudly } from './requirements';

export interface WindowOptions {
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
}

export interface Window {
  /** An empty temporary folder. */
  folder: string;
  page: Page;
  /** Opens a folder, by path or URI. `paths` are VS Code's options for developing extensions. */
  load(workspace: string, paths?: Record<string, string>): Promise<void>;
  close(): Promise<void>;
}

/** A browser, and a VS Code in which what is in dist/ now has been packaged and installed. */
interface Host {
  browser: Browser;
  home: string;
  url: string;
  password: string;
  stop(): Promise<void>;
}

/** With no graphics card, the processor draws each frame of an animation. */
const STILL = { 'workbench.reduceMotion': 'on', 'editor.cursorBlinking': 'solid' };

let sharedHost: Host | undefined;
let installFailure: string | undefined;

/**
 * A window with a fresh profile. In a test run, all windows share one VS Code and its settings file, so only one may be
 * open at a time. Without a `context`, the window has a VS Code of its own.
 */
export async function openWindow(context: Context | undefined, options: WindowOptions = {}): Promise<Window> {
  // The first run installs code-server.
  context?.timeout(900_000);
  const { browser, home, url, password, stop } = context ? await share(context) : await startHost();
  writeSettings(home, { ...STILL, ...options.settings });
  const profile = await browser.newContext({
    viewport: options.viewport ?? { width: 1400, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    // The server would compress the workbench's many megabytes anew for each window.
    extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
  });
  profile.setDefaultTimeout(60_000);
  await profile.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
  const page = await profile.newPage();
  return {
    folder: mkdtempSync(join(home, 'window-')),
    page,
    async load(workspace, paths = {}) {
      const remote = (path: string) => `vscode-remote://${new URL(url).host}${encodeURI(path)}`;
      const payload = JSON.stringify(Object.entries(paths).map(([option, path]) => [option, remote(path)]));
      await page.goto(`${url}/?folder=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(payload)}`);
    },
    async close() {
      // Leaving the page ends its extension host, which would otherwise wait for the window to reconnect.
      await page.goto('about:blank').catch(() => {});
      await profile.close();
      if (!context) await stop();
    },
  };
}

async function share(context: Context): Promise<Host> {
  if (sharedHost) return sharedHost;
  const host = (sharedHost = await startHost(context));
  let suite = context.runnable().parent!;
  while (suite.parent) suite = suite.parent;
  suite.afterAll('stop VS Code', host.stop);
  return host;
}

async function startHost(context?: Context): Promise<Host> {
  const browser = await launchBrowser(context);
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'usbpower-')));
  let stopServer: (() => Promise<void>) | undefined;
  const stop = async () => {
    await browser.close();
    await stopServer?.();
    // Its extension host may still be writing logs.
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };
  try {
    requireCodeServer(context);
    const server = await startCodeServer({ home, vsix: packageExtension(home) });
    stopServer = server.stop;
    return { ...server, browser, home, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function requireCodeServer(context?: Context) {
  try {
    if (!installFailure) return installCodeServer();
  } catch (error) {
    installFailure = `code-server could not be installed: ${(error as Error).message}`;
  }
  if (context) skipLoudly(context, installFailure);
  throw new Error(installFailure);
}
