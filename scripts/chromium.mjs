import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** FROTH_CHROMIUM, then a browser on PATH, then one that Playwright has downloaded. */
export function findChromium() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return process.env.FROTH_CHROMIUM || [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}

/** The description of the software Vulkan driver that comes with Chromium. */
export function findSoftwareDriver() {
  const folders = [dirname(realpathSync(findChromium())), '/usr/lib/chromium', '/usr/lib64/chromium-browser'];
  return folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
}
