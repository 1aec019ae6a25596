// Saves the README's picture of the built page, from a real run: `npm run screenshot`.
import { mkdirSync } from 'node:fs';
import { runTo, withBuiltPage } from './builtPage';

mkdirSync('docs/images', { recursive: true });

await withBuiltPage(
  async (page) => {
    await page.goto('./?case=vortexStreet');
    await runTo(page, 8);
    await page.getByLabel('Speed', { exact: true }).selectOption('1');
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(4000);
    await page.screenshot({ path: 'docs/images/screenshot.png' });
  },
  { deviceScaleFactor: 1.5 },
);
