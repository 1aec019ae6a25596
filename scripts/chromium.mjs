import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** FROTH_CHROMIUM, then a browser on PATH, then one that Playwright has downloaded. */
export function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.FROTH_CHROMIUM || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}
