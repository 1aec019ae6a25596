import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type BrowserContextOptions, chromium, type Page } from '@playwright/test';
import sirv from 'sirv';
import { findChromium } from './chromium.mjs';

/** Serves `dist/page` on loopback, and hands `work` a tab of Chromium. */
export async function withBuiltPage(
  work: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
): Promise<void> {
  const server = createServer(sirv('dist/page'));
  await new Promise<void>((resolve) => server.listen(Number(process.env.FROTH_PORT ?? 0), '127.0.0.1', resolve));
  const baseURL = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] });
  try {
    const page = await browser.newPage({
      baseURL,
      viewport: { width: 1366, height: 768 },
      serviceWorkers: 'block',
      ...options,
    });
    page.setDefaultTimeout(15 * 60_000);
    await work(page);
  } finally {
    await browser.close();
    server.close();
  }
}

/** Runs flat out to a simulated time, or to the case's end, and pauses there. */
export async function runTo(page: Page, time = Infinity): Promise<void> {
  await page.getByLabel('Speed', { exact: true }).selectOption('Infinity');
  await page.waitForFunction(
    (wanted) => {
      const { phase = '' } = document.querySelector<HTMLElement>('[data-testid=phase]')?.dataset ?? {};
      const isThere = Number(document.querySelector('[data-testid=sim-time]')?.textContent) >= wanted;
      if (isThere && phase === 'running') document.querySelector<HTMLElement>('.run-button')?.click();
      if (phase === 'stopped') throw new Error('The run stopped.');
      return isThere || phase === 'finished' || phase === 'converged';
    },
    time,
    { polling: 50 },
  );
}

/** Waits until the view holds still, and returns its picture. */
export async function stillView(page: Page): Promise<Buffer> {
  await page.getByTestId('legend').waitFor({ state: 'attached' });
  for (let before: Buffer = Buffer.alloc(0); ; ) {
    await page.waitForTimeout(1000);
    const now = await page.getByTestId('viewport').screenshot();
    if (now.equals(before)) return now;
    before = now;
  }
}

export async function hideTracers(page: Page): Promise<void> {
  await page.getByTestId('legend').waitFor({ state: 'attached' });
  const tracers = page.getByRole('button', { name: 'Tracers', pressed: true });
  if (await tracers.count()) await tracers.click();
}
