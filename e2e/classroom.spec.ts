import type { Page } from '@playwright/test';
import { layoutFaults, seriousFindings } from './testing/layout';
import {
  button,
  chooseFromMenu,
  expect,
  expectPhase,
  openCase,
  openTab,
  pause,
  pixels,
  setField,
  shareChanged,
  simTime,
  test,
} from './testing/page';

const numbersIn = async (cells: ReturnType<Page['locator']>) => (await cells.allInnerTexts()).map(Number);
const faults = async (page: Page) => [...(await layoutFaults(page)), ...(await seriousFindings(page))];

for (const backend of ['cpu', 'gpu'] as const) {
  test(`a click opens a cell's row, and a pointer lights a face, on the ${backend}`, async ({ page }) => {
    await openCase(page, 'convectionDiffusion', backend);
    await pause(page);
    await setField(page, 'Cells', 5);
    await expect(page.getByTestId('cell-count')).toHaveText('5 cells');
    await chooseFromMenu(page, 'Learn', 'Inspect a cell');
    await page.getByTestId('viewport').click();
    await expect(page.getByLabel('Cell', { exact: true })).toHaveValue('2');
    // V/deltaT is 0.4. Each face has a conductance of 0.005, and carries half of a flux of 0.02.
    const row = page.getByRole('table', { name: 'The terms of the row' }).getByRole('row', { name: /^Row/ });
    await expect.poll(async () => (await numbersIn(row.getByRole('cell'))).slice(0, 2)).toEqual([0.41, -0.01]);
    const toCell3 = page
      .getByRole('region', { name: 'Convection, face by face' })
      .getByRole('row', { name: /^cell 3/ });
    expect(await numbersIn(toCell3.getByRole('cell'))).toEqual([0.02, 0.5, 0.01, 0.01, 0]);
    await toCell3.hover();
    await expect(page.getByTestId('stencil').locator('[data-lit=true]')).toContainText('3');

    await openTab(page, 'Matrix');
    const last = page.getByRole('table', { name: 'The whole matrix' }).getByRole('row', { name: /^cell 4/ });
    await expect.poll(async () => (await numbersIn(last.getByRole('cell'))).slice(3, 5)).toEqual([-0.015, 0.405]);
    await page.locator('.sparsity').click({ position: { x: 5, y: 5 } });
    await openTab(page, 'Inspector');
    await expect(page.getByLabel('Cell', { exact: true })).toHaveValue('0');
    await expect(page.getByRole('region', { name: 'Diffusion, face by face' })).toContainText('fixedValue');
  });
}

test('multigrid leaves less error than Jacobi, and the stepper leaves the run alone', async ({ page }) => {
  await openCase(page, 'cavity');
  await chooseFromMenu(page, 'Learn', 'See the matrix');
  await page.getByLabel('Equation').selectOption('p, solve 1 of 2');
  await button(page, 'Watch the error fall').click();
  const leftBy = async (method: string) => {
    await button(page, method).click();
    await page.getByLabel('Iteration', { exact: true }).fill('4');
    await expect(page.getByTestId('study-error')).toContainText('After 4 iterations');
    return Number(/([\d.e-]+)%/.exec(await page.getByTestId('study-error').innerText())?.[1]);
  };
  expect(await leftBy('Jacobi')).toBeGreaterThan(80);
  expect(await leftBy('multigrid')).toBeLessThan(5);
  await expect(page.getByTestId('legend')).toContainText('Error in p');
  expect(await faults(page)).toEqual([]);

  await button(page, 'Reset').click();
  await openTab(page, 'Stepper');
  await page.getByLabel('Show', { exact: true }).selectOption('continuity error');
  const stage = page.getByRole('list', { name: 'Stages' }).locator('[aria-current]');
  const errors: number[] = [];
  for (const name of ['Momentum predictor', 'Pressure equation', 'Flux correction']) {
    await button(page, 'Next stage').click();
    await expect(stage).toContainText(name);
    await expect(stage.locator('.katex')).toBeVisible();
    errors.push(Number(await stage.locator('.numeric').innerText()));
  }
  expect(errors[2]).toBeLessThan(errors[0] / 10);
  await expect(page.getByTestId('legend')).toContainText('continuity error');
  expect(await simTime(page)).toBe(0);
  await page
    .getByRole('button', { name: /^Velocity correction/ })
    .last()
    .click();
  await button(page, 'Take this step').click();
  await expect.poll(() => simTime(page)).toBe(0.01);
});

test('variants run side by side, with one camera, shared plots and their difference', async ({ page }) => {
  await openCase(page, 'convectionDiffusion');
  await chooseFromMenu(page, 'Learn', 'Compare variants');
  await button(page, 'Run flat out').click();
  await expect(page.getByLabel('Convection scheme of B')).toHaveValue('upwind');
  const errors = page.getByRole('row', { name: /^Largest error in T/ }).getByRole('cell');
  await expect(errors).toHaveCount(2);
  await expectPhase(page, 'finished');
  expect(await simTime(page)).toBe(30);
  const change = page
    .getByRole('row', { name: /^RMS change/ })
    .getByRole('cell')
    .first();
  expect(Number(await change.innerText())).toBeGreaterThan(0.01);
  await expect(page.locator('.chart-key').first().getByRole('listitem')).toHaveText(['A', 'B', 'Exact']);
  await expect(page.getByTestId('difference').getByTestId('legend')).toContainText('T: B − A');
  expect(await faults(page)).toEqual([]);

  const second = page.getByTestId('variant-B');
  const before = await pixels(page, second);
  await page.getByTestId('variant-A').hover();
  await page.mouse.wheel(0, -600);
  await expect.poll(async () => shareChanged(before, await pixels(page, second))).toBeGreaterThan(0.05);

  await page.getByLabel('Convection scheme of B').selectOption('linear');
  await expect(change).toHaveText('0');

  await page.getByLabel('What to vary').selectOption('Any entry…');
  await setField(page, 'Entry to vary', 'system/blockMeshDict:cells');
  await setField(page, 'system/blockMeshDict: cells of B', 'many');
  await expect(page.getByRole('region', { name: 'Variant B' }).getByRole('alert')).toContainText('many');
  await button(page, 'Close the comparison').click();
  await expect(page.getByTestId('cell-count')).toHaveText('20 cells');
});

test('one click runs a refinement study, which finds the second order', async ({ page }) => {
  await openCase(page, 'quenchedBar');
  await chooseFromMenu(page, 'Learn', 'Compare variants');
  await button(page, 'Refinement study').click();
  await expect(page.getByRole('region', { name: 'Variant C' })).toContainText('10,000 cells');
  await expectPhase(page, 'finished');
  // Against the exact solution in two norms, and from mesh to mesh.
  const orders = (await numbersIn(page.getByTestId('observed-order').getByRole('cell'))).filter(Boolean);
  expect(orders).toHaveLength(5);
  for (const order of orders) expect(Math.abs(order - 2)).toBeLessThan(0.15);
  await expect(page.getByRole('figure', { name: 'Convergence' })).toBeVisible();
});

test('a variant that diverges says so, and gives no order', async ({ page }) => {
  await openCase(page, 'diffusionExplicit');
  await chooseFromMenu(page, 'Learn', 'Compare variants');
  await button(page, 'Refinement study').click();
  await expect(page.getByRole('region', { name: 'Variant C' }).getByRole('alert')).toContainText('diverged');
  await expectPhase(page, 'finished');
  await expect(page.getByRole('row', { name: /^RMS change/ }).getByRole('cell')).toHaveText([/\d/, '', '']);
  await expect(page.getByTestId('observed-order')).toHaveCount(0);
});
