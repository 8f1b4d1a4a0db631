import { chromium } from 'playwright-core';
import { findOnPath } from './processes.mjs';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** A headless Chromium that can reach only loopback. */
export function launchBrowser() {
  const executablePath = process.env.EPP_BROWSER || findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('These tests need Chromium. Put it on the PATH, or name it in EPP_BROWSER.');
  return chromium.launch({ executablePath, args: OFFLINE });
}
