import { findChromium } from '../scripts/chromium.mjs';
import { expectLidDrivenPicture } from './testing/cavity';
import { button, chooseFromMenu, expect, openCase, pause, setField, test } from './testing/page';

test.use({ launchOptions: { executablePath: findChromium(), args: ['--enable-unsafe-swiftshader'] } });

test('with no WebGPU, the flow runs on the CPU and the page says why', async ({ page }) => {
  await openCase(page, 'cavity', 'gpu');
  await pause(page);
  await expect(page.getByTestId('backend')).toHaveText('CPU');
  await expect(page.getByTestId('backend-reason')).toContainText('WebGPU');
  await expectLidDrivenPicture(page);
  await setField(page, 'Viscosity', 0.002);
  await expect(page.getByTestId('Reynolds number')).toHaveText('500');

  for (const dismiss of await button(page, 'Dismiss').all()) await dismiss.dispatchEvent('click');
  await chooseFromMenu(page, 'backend', 'WebGPU');
  await expect(page.locator('.notice-card')).toContainText('WebGPU');
  await expect(page.getByTestId('backend')).toHaveText('CPU');
});
