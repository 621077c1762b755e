import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Context } from 'mocha';
import type { Page } from 'playwright-core';
import { installCodeServer } from '../../scripts/lib/code-server-install.mjs';
import { startCodeServer } from '../../scripts/lib/code-server.mjs';
import { packageExtension } from '../../scripts/lib/vsix.mjs';
import { launchBrowser } from './browser';
import { skipLoudly } from './requirements';

export interface CodeServerOptions {
  /** Packages what is in dist/ now, and installs that. */
  installExtension: boolean;
  settings?: Record<string, unknown>;
  viewport?: { width: number; height: number };
}

export interface CodeServer {
  url: string;
  /** A temporary folder that `close` removes. */
  home: string;
  /** Blank, and logged in. */
  page: Page;
  close(): Promise<void>;
}

let installFailure: string | undefined;

/** A VS Code and a browser of the caller's own: any number can run at once. */
export async function launchCodeServer(context: Context | undefined, options: CodeServerOptions): Promise<CodeServer> {
  // The first run installs code-server.
  context?.timeout(900_000);
  const browser = await launchBrowser(context);
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'usbpower-')));
  let stopServer: (() => Promise<void>) | undefined;
  const close = async () => {
    await browser.close();
    await stopServer?.();
    // Its extension host may still be writing logs.
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };

  try {
    requireCodeServer(context);
    const vsix = options.installExtension ? packageExtension(home) : undefined;
    const { url, password, stop } = await startCodeServer({ home, vsix, settings: options.settings });
    stopServer = stop;
    const session = await browser.newContext({
      viewport: options.viewport ?? { width: 1400, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    session.setDefaultTimeout(60_000);
    await session.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
    return { url, home, page: await session.newPage(), close };
  } catch (error) {
    await close();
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
