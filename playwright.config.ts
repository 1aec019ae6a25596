import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.mjs';

const port = Number(process.env.FROTH_PORT ?? 4173);

/** Tests the built page: run `npm run build:page` first. */
export default defineConfig({
  testDir: 'e2e',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1366, height: 768 },
    serviceWorkers: 'block',
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: ['--enable-unsafe-webgpu', '--enable-unsafe-swiftshader'] },
  },
  webServer: {
    command: `node scripts/vite.mjs preview --host 127.0.0.1 --port ${port} --strictPort`,
    port,
  },
});
