import { join } from 'node:path';
import type { Context } from 'mocha';
import { type Browser, chromium } from 'playwright-core';
import { findOnPath, isFile } from '../../scripts/lib/processes.mjs';
import { skipLoudly } from './requirements';

const NAMES_ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  join(process.env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
];

/**
 * Starts a headless Chromium that reaches only this machine. In a `before(async function () { … })`, pass `this`, and
 * the suite is skipped where there is no browser. The caller closes it.
 */
export async function launchBrowser(context?: Context): Promise<Browser> {
  const executablePath =
    process.env.USBPOWER_BROWSER ?? NAMES_ON_PATH.map(findOnPath).find(Boolean) ?? USUAL_PLACES.find(isFile);
  if (!executablePath) {
    const reason = 'No Chromium, Chrome or Edge was found. Install one, or name it in USBPOWER_BROWSER.';
    if (context) skipLoudly(context, reason);
    throw new Error(reason);
  }
  return chromium.launch({ executablePath, args: OFFLINE });
}
