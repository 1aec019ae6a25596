import type { Page } from '@playwright/test';
import {
  button,
  chooseFromMenu,
  expect,
  openCase,
  openTab,
  pause,
  pixels,
  runToEnd,
  shareChanged,
  simTime,
  test,
} from './testing/page';

const editorOf = (page: Page) => page.getByRole('textbox', { name: 'Equations' });

async function replaceText(page: Page, label: string, text: string) {
  await page.getByRole('textbox', { name: label }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test('a convection-diffusion equation is typed, mended, and runs', async ({ page }) => {
  await openCase(page, 'diffusionImplicit');
  await pause(page);
  await openTab(page, 'Equations');
  await replaceText(
    page,
    'Equations',
    `constant kappa [m^2/s];
volScalarField T [K] = exp(-magSqr(vector(x, y, 0)/1 [m] - vector(0.25, 0.5, 0))/0.01);
let phi = vector(0.1, 0, 0) [m/s] & mesh.Sf();
`,
  );
  await page.keyboard.type('solve(fvm::ddt(T) + fvm::div(phi, T) == fvm::lapl');
  await page.getByRole('option', { name: /fvm::laplacian/ }).click();
  await page.keyboard.type('T');

  await expect(editorOf(page).locator('.cm-lintRange-error').first()).toBeVisible();
  await expect(page.getByRole('tabpanel', { name: 'Equations' }).getByRole('alert')).toContainText(
    'equality (==) to a scalar [K/s] and a scalar [K/m²]',
  );
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('kappa/10, ');
  await expect(editorOf(page).locator('.cm-lintRange-error')).toHaveCount(0);
  await expect(page.getByLabel('Typeset equations').locator('annotation').last()).toContainText('\\nabla\\cdot');

  await expect.poll(() => simTime(page)).toBe(0);
  const start = await pixels(page);
  await runToEnd(page);
  await expect.poll(async () => shareChanged(start, await pixels(page))).toBeGreaterThan(0.01);
});

test('equations are added to a built-in solver, and undone', async ({ page }) => {
  await openCase(page, 'cavity');
  await openTab(page, 'Equations');
  await button(page, 'Add equations to this case').click();
  await expect(editorOf(page)).toContainText('fvm::div(phi, C');
  await expect(page.getByLabel('Field', { exact: true }).getByRole('option', { name: /^C\b/ })).toHaveCount(1);
  await expect(editorOf(page).locator('.cm-lintRange-error')).toHaveCount(0);
  await page.getByRole('button', { name: /^Undo/ }).click();
  await expect(button(page, 'Add equations to this case')).toBeVisible();
});

test('the tensor calculator shows results with units, and explains a mistake', async ({ page }) => {
  await openCase(page, 'diffusionImplicit');
  await pause(page);
  await chooseFromMenu(page, 'Learn', 'Tensor calculator');
  await replaceText(page, 'Expressions', 'a = vector(1, 2, 2) [m/s]\na & a\na + mag(a)');
  await expect(page.getByLabel('Results').locator('annotation').last()).toContainText('= 9\\;\\mathrm{m^{2}/s^{2}}');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('a vector [m/s] and a scalar [m/s]');
});
