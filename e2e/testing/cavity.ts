import type { Page } from '@playwright/test';
import { expect } from './page';
import { canvasPixels, drawn, unitSquare } from './view';

/** The value that the view reports under the pointer, at the middle of the cavity. */
export async function centreValue(page: Page): Promise<number> {
  await drawn(page);
  await page.mouse.move(0, 0);
  await expect(page.getByTestId('hover-values')).toHaveCount(0);
  await page.mouse.move(...(await unitSquare(page)).onPage(0.5, 0.5));
  return Number.parseFloat(await page.getByTestId('hover-values').locator('dd').first().textContent());
}

/** In the colours of speed: bright under the lid, and dark at the bottom. */
export async function expectLidDrivenPicture(page: Page): Promise<void> {
  const [square, picture] = [await unitSquare(page), await canvasPixels(page)];
  const greenAt = (x: number, y: number) => square.colour(picture, x, y)[1];
  const brightest = (y: number) => Math.max(...[0.4, 0.45, 0.5, 0.55].map((x) => greenAt(x, y)));
  const darkest = (y: number) => Math.min(...[0.4, 0.45, 0.5, 0.55].map((x) => greenAt(x, y)));
  expect(brightest(0.99)).toBeGreaterThan(150);
  expect(darkest(0.02)).toBeLessThan(60);
}
