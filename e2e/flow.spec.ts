import { centreValue, expectLidDrivenPicture } from './testing/cavity';
import {
  button,
  chooseFromMenu,
  editFile,
  expect,
  expectPhase,
  fileText,
  openCase,
  openFile,
  openTab,
  pause,
  reachTime,
  setField,
  simTime,
  test,
} from './testing/page';
import { openCavity } from './testing/view';

const U_X = 'component x; streamlines off;';

for (const [backend, label] of [
  ['cpu', 'CPU'],
  ['gpu', 'WebGPU'],
] as const) {
  test(`on ${label}, the cavity runs, is drawn, and follows an edit without starting again`, async ({ page }) => {
    await openCase(page, 'cavity', backend);
    await expect(page.getByTestId('backend')).toHaveText(label);
    await pause(page);
    await expectLidDrivenPicture(page);
    await expect(page.getByTestId('legend')).toContainText('m/s');

    // A creeping flow is steady within a few steps, and reverses exactly with its lid.
    const creeping = [
      ['constant/transportProperties', '0.01', '0.5'],
      ['system/controlDict', 'endTime 3', 'endTime 0.5'],
    ] as const;
    await openCavity(page, U_X, creeping, backend);
    expect(await centreValue(page)).toBeCloseTo(-0.2, 1);
    await setField(page, 'Lid speed', -0.5);
    await expect(page.getByTestId('sim-time')).toHaveText('1');
    expect(await centreValue(page)).toBeCloseTo(0.1, 1.7);
    await expect(page.getByTestId('Reynolds number')).toHaveText('1');
  });
}

test('a flow moves to WebGPU and carries on, and comes back to the CPU when the device is lost', async ({ page }) => {
  await openCavity(page, U_X);
  const before = await centreValue(page);
  await chooseFromMenu(page, 'backend', 'WebGPU');
  await expect(page.getByTestId('backend')).toHaveText('WebGPU');
  await button(page, 'Step').click();
  await expect(page.getByTestId('sim-time')).toHaveText('3.05');
  await page.workers()[0].evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...args) {
      this.destroy();
      return createCommandEncoder.apply(this, args);
    };
  });
  await button(page, 'Run').click();
  await expect(page.getByTestId('backend')).toHaveText('CPU');
  await expect(page.locator('.notices')).toContainText('The GPU was lost');
  await expectPhase(page, 'finished');
  expect(await centreValue(page)).toBeCloseTo(before, 1);
});

test('the timeline goes back, replays and goes on from there; step and reset do as they say', async ({ page }) => {
  await openCavity(page, U_X, [['system/controlDict', /writeInterval.*/, 'writeInterval 0.5;']]);
  const [time, timeline] = [page.getByTestId('sim-time'), page.getByLabel('Timeline')];
  const end = await centreValue(page);
  await timeline.fill('0.5');
  await expect(time).toHaveText('0.5');
  expect(await centreValue(page)).toBeGreaterThan(end + 0.02);
  await button(page, 'Replay').click();
  await expect(time).toHaveText('3');
  await timeline.press('Home');
  await expect(time).toHaveText('0');
  await timeline.fill('1');
  await expect(time).toHaveText('1');
  await button(page, 'Step').click();
  await expect(time).toHaveText('1.05');
  await openTab(page, 'Log');
  await expect(page.getByTestId('log')).toContainText(/Time = 1.05\nCourant[^=]*Solving for Ux, Initial residual/);
  await expect(page.getByTestId('log')).not.toContainText('Time = 1.1');
  await button(page, 'Run').click();
  await expectPhase(page, 'finished');
  expect(await centreValue(page)).toBeCloseTo(end, 3);
  await button(page, 'Reset').click();
  await expect(time).toHaveText('0');
});

test('a bad value is answered beside it, and the last good case stays', async ({ page }) => {
  await openCavity(page, U_X);
  await setField(page, 'Viscosity', '0,02');
  await expect(page.getByRole('alert')).toHaveText('Use a decimal point: 0.02');
  await expect(button(page, 'Undo')).toBeDisabled();

  await openTab(page, 'Numerics');
  await setField(page, 'Correctors', 500);
  await expect(page.getByLabel('Correctors', { exact: true })).toHaveAccessibleDescription(/'nCorrectors' is 500/);
  await expect(page.getByTestId('rejection')).toContainText('Showing the last case that worked');
  expect(await simTime(page)).toBe(3);
  await button(page, 'Go back').click();
  await expect(page.getByLabel('Correctors', { exact: true })).toHaveValue('2');

  await editFile(page, 'constant/transportProperties', '0.01', '0,02');
  await expect(page.locator('.cm-lintRange-error')).toHaveText('0,02');
  await openFile(page, 'system/fvSchemes');
  await openTab(page, 'Problems');
  await page.getByRole('button', { name: /constant\/transportProperties:\d+/ }).click();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('0,02');
  await page.getByRole('button', { name: 'Write 0.02' }).click();
  await expect(page.getByTestId('rejection')).toHaveCount(0);
  await openTab(page, 'Physics');
  await expect(page.getByTestId('Reynolds number')).toHaveText('50');
});

test('forms and text are two views of the same files, with one undo', async ({ page }) => {
  await openCavity(page, U_X);
  const original = await fileText(page, 'system/fvSchemes');
  await openTab(page, 'Numerics');
  await page.getByLabel('Convection of U').selectOption('limitedLinearV');
  await setField(page, 'Coefficient for U', 0.5);
  expect(await fileText(page, 'system/fvSchemes')).toBe(
    original.replace(/(div\(phi,U\) +Gauss) linear/, '$1 limitedLinearV 0.5'),
  );

  await page.locator('.cm-line').getByText('Euler').dblclick();
  await page.keyboard.type('back');
  await page.getByRole('option', { name: 'backward' }).click();
  await openTab(page, 'Numerics');
  await expect(page.getByLabel('Time', { exact: true })).toHaveValue('backward');
  while (await button(page, 'Undo').isEnabled()) await page.keyboard.press('ControlOrMeta+z');
  expect(await fileText(page, 'system/fvSchemes')).toBe(original);
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(page.getByRole('textbox', { name: 'system/fvSchemes' })).toContainText('limitedLinearV 1');
});

test('a new mesh starts again, and the old flow can be carried over to it', async ({ page }) => {
  await openCavity(page, U_X);
  const before = await centreValue(page);
  await page.getByLabel('Timeline').fill('2.99');
  await expectPhase(page, 'paused');
  await editFile(page, 'system/blockMeshDict', '(20 20 1) simpleGrading (1 1 1)', '(30 24 1) simpleGrading (1 0.5 1)');
  await expect(page.getByTestId('cell-count')).toHaveText('720 cells');
  expect(await simTime(page)).toBe(0);
  await button(page, 'Carry the flow over').click();
  await expect.poll(() => centreValue(page)).toBeCloseTo(before, 1.7);
});

test('long work shows its stage, and can be cancelled', async ({ page }) => {
  await openCavity(page, U_X);
  // Stands for a mesh that takes long, on a machine of any speed.
  await page.workers()[0].evaluate(() => {
    const post = self.postMessage;
    self.postMessage = (message, ...rest) => {
      post(message, ...rest);
      while (message.event?.stage === 'Meshing');
    };
  });
  await editFile(page, 'system/blockMeshDict', '(20 20 1)', '(30 30 1)');
  await expect(page.getByText('Meshing…')).toBeVisible();
  await button(page, 'Cancel').click();
  await button(page, 'Go back').click();
  await expect(page.getByTestId('cell-count')).toHaveText('400 cells');
  await button(page, 'Run').click();
  await reachTime(page);
});

test('a diverging run stops at its last good state, and says where and why', async ({ page }) => {
  await openCavity(page, U_X);
  await setField(page, 'Lid speed', 500);
  await expectPhase(page, 'stopped');
  await expect(page.getByTestId('failure')).toContainText(/diverged.*in cell \d+.*likely cause/);
  expect(Math.abs(await centreValue(page))).toBeLessThan(1e4);
  await button(page, 'Details').click();
  await expect(button(page, 'Show')).toHaveAttribute('aria-pressed', 'true');
});
