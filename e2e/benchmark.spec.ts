import { button, chooseFromMenu, expect, openCase, pause, test } from './testing/page';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the benchmark times both backends, finds that they agree, and copies a report', async ({ page }) => {
  await openCase(page, 'cavity');
  await pause(page);
  await chooseFromMenu(page, 'backend', 'Benchmark this computer');
  await button(page, 'Run the benchmark').click();
  const cells = page.getByTestId('benchmark-row').first().getByRole('cell');
  await expect(cells.first()).toHaveText('1,024', { timeout: 120_000 });
  // On a slow machine it has ended by itself.
  await button(page, 'Stop').evaluateAll((found) => (found[0] as HTMLElement | undefined)?.click());
  await expect(button(page, 'Run the benchmark')).toBeVisible();

  const [, cpu, gpu, , difference] = (await cells.allTextContents()).map(Number);
  expect(Math.min(cpu, gpu, difference)).toBeGreaterThan(0);
  expect(difference).toBeLessThan(1e-3);
  await expect(page.getByRole('dialog')).toContainText('The backends agree');
  await button(page, 'Copy report').click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/WebGPU adapter: .*\| +1,024 \|/s);
});
