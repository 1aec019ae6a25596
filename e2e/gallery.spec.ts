import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { button, expect, expectPhase, openTab, pause, reachTime, shareChanged, shareOf, test } from './testing/page';
import { canvasPixels } from './testing/view';

test('a first visit sees the vortex street move, after at most 400 kB of script', async ({ page }) => {
  const scripts = [];
  page.context().on('requestfinished', (request) => request.url().endsWith('.js') && scripts.push(request));
  await page.goto('./');
  const moved = await page.waitForFunction(
    () => performance.timeOrigin + performance.getEntriesByName('first flow')[0]?.startTime,
  );
  const movedAt = await moved.jsonValue();
  await pause(page);
  await expect(page.getByRole('heading', { name: 'Vortex street' })).toBeVisible();
  expect(shareOf(await canvasPixels(page))).toBeGreaterThan(0.02);

  const paths = new Set(
    scripts
      .filter((request) => request.timing().startTime <= movedAt)
      .map((request) => new URL(request.url()).pathname),
  );
  expect([...paths].join()).toMatch(/simulation.*\.js/);
  expect(
    [...paths].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/page${path}`)).length, 0),
  ).toBeLessThanOrEqual(400_000);
});

test('the gallery pictures every case, and the guide’s five open from it and advance', async ({ page }) => {
  await page.goto('./?case=noSuchCase');
  await expect(page.locator('.notices')).toContainText('noSuchCase');
  const names = readdirSync('public/cases');
  await expect(page.locator('.gallery-card')).toHaveCount(names.length);
  expect(names.filter((name) => !existsSync(`dist/page/thumbnails/${name}.webp`))).toEqual([]);

  const solvers = {
    pitzDaily: 'simpleFoam',
    forwardStep: 'sonicFoam',
    decompressionTank: 'sonicLiquidFoam',
    hartmann: 'mhdFoam',
  };
  for (const [name, solver] of Object.entries(solvers)) {
    await page.locator(`[data-case=${name}]`).click();
    await expect(page.getByRole('contentinfo')).toContainText(solver);
    await reachTime(page);
    await pause(page);
    expect(shareOf(await canvasPixels(page))).toBeGreaterThan(0.002);
    await button(page, 'Gallery').click();
  }

  await page.locator('[data-case=cylinder]').click();
  await expect(page.getByRole('contentinfo')).toContainText('potentialFoam');
  await expectPhase(page, 'finished');
  const corrected = await canvasPixels(page);
  await openTab(page, 'Numerics');
  await page.getByLabel('Non-orthogonal correctors').fill('0');
  await page.keyboard.press('Enter');
  await expect.poll(async () => shareChanged(corrected, await canvasPixels(page))).toBeGreaterThan(0.01);
});
