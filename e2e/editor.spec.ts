import type { Locator, Page } from '@playwright/test';
import {
  button,
  chooseFromMenu,
  expect,
  expectPhase,
  fileText,
  openCase,
  openTab,
  pause,
  pixels,
  reachTime,
  runToEnd,
  setField,
  shareChanged,
  test,
} from './testing/page';

const DICT = 'system/blockMeshDict';

type Pixel = [number, number];

async function middleOf(element: Locator): Promise<Pixel> {
  const { x = 0, y = 0, width = 0, height = 0 } = (await element.boundingBox()) ?? {};
  return [x + width / 2, y + height / 2];
}

/** The pixel at shares of the way across and up the box that vertices 0 and 2 span. */
async function within(page: Page, across: number, up: number, [low, high] = [0, 2]): Promise<Pixel> {
  const [[left, bottom], [right, top]] = [
    await middleOf(button(page, `Vertex ${low}`)),
    await middleOf(button(page, `Vertex ${high}`)),
  ];
  return [left + across * (right - left), bottom + up * (top - bottom)];
}

async function drag(page: Page, from: Pixel, to: Pixel): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 2 });
  await page.mouse.up();
}

/** Waits until the solver has taken the last edit, and the view has stopped fitting itself to it. */
async function settled(page: Page): Promise<void> {
  await expectPhase(page, /^(?!preparing)/);
  let last = '';
  const hasMoved = async (): Promise<boolean> => {
    const before = last;
    last = (await page.locator('.editor-overlay').innerHTML()) ?? '';
    return last !== before;
  };
  await expect.poll(hasMoved, { intervals: [250] }).toBe(false);
}

async function newCase(page: Page, template: string, sizes: Record<string, number>): Promise<void> {
  await openCase(page, 'cavity');
  await pause(page);
  await chooseFromMenu(page, 'case', 'New case');
  await button(page, template).click();
  for (const [label, value] of Object.entries(sizes)) await setField(page, label, value);
  await button(page, 'Create and run').click();
  await expect(button(page, 'Vertex 0')).toBeVisible();
  await reachTime(page);
  await pause(page);
  await settled(page);
}

async function velocityAt(page: Page, pixel: Pixel): Promise<number[]> {
  await page.mouse.move(1, 1);
  await page.mouse.move(...pixel);
  const card = page.getByTestId('hover-values').locator('dl');
  await expect(card).toContainText('m/s');
  return (/U\s*\(([^)]*)\)/.exec(await card.innerText())?.[1] ?? '').split(' ').map(Number);
}

test('a box becomes a channel with a step, recirculates, and undoes to the start', async ({ page }) => {
  await newCase(page, 'Box', { Width: 4, 'Cells across': 12 });
  const start = [await fileText(page, DICT), await fileText(page, '0/U')];
  await openTab(page, 'Geometry');
  await settled(page);

  await button(page, 'Split').click();
  await page.mouse.click(...(await within(page, 0.25, 0)));
  await expect(button(page, 'Block 1')).toBeVisible();
  await button(page, 'Split').click();
  await page.mouse.click(...(await within(page, 0, 0.5)));
  await expect(button(page, 'Block 3')).toBeVisible();
  const [eddy, stream, inlet, upperOutlet, lowerOutlet] = [
    await within(page, 0.38, 0.12),
    await within(page, 0.38, 0.7),
    await within(page, 0, 0.75),
    await within(page, 1, 0.75),
    await within(page, 1, 0.25),
  ];
  await button(page, 'Block 0').click();
  await button(page, 'Delete block 0').click();
  await expect(page.getByTestId('mesh-cells')).toHaveText('504 cells');

  await openTab(page, 'Boundaries');
  await page.getByLabel('Kind', { exact: true }).selectOption('wall');
  await page.mouse.click(...upperOutlet);
  await page.keyboard.down('Shift');
  await page.mouse.click(...lowerOutlet);
  await page.keyboard.up('Shift');
  await page.getByLabel('Make a new patch').selectOption('outlet');
  await page.mouse.click(...inlet);
  await page.getByLabel('Make a new patch').selectOption('inlet');
  await setField(page, 'Name', 'upstream');
  await expect(page.locator('.editor-tag')).toContainText(['outlet · outlet', 'upstream · inlet']);
  await expect(page.getByLabel('U value x')).toHaveValue('1');

  await settled(page);
  await runToEnd(page);
  expect((await velocityAt(page, eddy))[0]).toBeLessThan(-0.02);
  expect((await velocityAt(page, stream))[0]).toBeGreaterThan(1);

  const undo = page.getByRole('button', { name: /^Undo/ });
  for (let step = 0; step < 7; step++) await undo.click();
  await expect(undo).toBeDisabled();
  expect([await fileText(page, DICT), await fileText(page, '0/U')]).toEqual(start);
});

test('vertices drag, edges bend, blocks pull out, and counts spread', async ({ page }) => {
  await newCase(page, 'Channel', { Length: 2, 'Cells across': 6 });
  await drag(page, await within(page, 1, 1), await within(page, 1.01, 0.8));
  await expect(page.getByLabel('Position x')).toHaveValue('2');
  await expect(page.getByLabel('Position y')).toHaveValue('0.8');
  await setField(page, 'Position y', 1);
  await settled(page);

  await page.mouse.click(...(await within(page, 0.25, 0)));
  await drag(page, await middleOf(button(page, 'Bend point 1')), await within(page, 0.5, 0.2));
  await expect(page.getByLabel('Shape')).toHaveValue('arc');
  await button(page, 'Block 0').click();
  await button(page, 'Pull a block out of (1 2 6 5)').click();

  await setField(page, 'Cells x2', 1e7);
  await expect(page.getByRole('alert').filter({ hasText: 'the limit is' })).toBeVisible();
  await setField(page, 'Cells x2', 10);
  await setField(page, 'Grading x1', 3);
  await expect(page.getByText('First cell 0.135 m, last 0.406 m')).toBeVisible();
  await button(page, 'Refine').click();
  await expect(page.getByTestId('mesh-cells')).toHaveText('640 cells');
  await settled(page);

  const flow = await pixels(page);
  await button(page, 'Colour by non-orthogonality').click();
  await expect(page.getByTestId('viewport')).toContainText('Non-orthogonality');
  await expect.poll(async () => shareChanged(flow, await pixels(page))).toBeGreaterThan(0.02);
  const text = await fileText(page, DICT);
  expect(text).toContain('arc 4 5 (1 0.2 0.1)');
  expect(text.match(/\(16 20 1\)/g)).toHaveLength(2);
});

test('in 3D, faces are picked in the view, and the table sets any condition', async ({ page }) => {
  await newCase(page, '3D box', { 'Cells across': 4 });
  await page.mouse.click(...(await within(page, 0.3, 0.3, [4, 6])));
  await expect(page.getByRole('heading', { name: 'Face (4 5 6 7)' })).toBeVisible();
  await button(page, 'Pull out a block').click();
  await expect(page.getByTestId('mesh-cells')).toHaveText('128 cells');
  await settled(page);
  await button(page, 'Vertex 9').click();
  await setField(page, 'Position z', 2.5);

  await openTab(page, 'Boundaries');
  await button(page, 'All fields').click();
  await page.getByLabel('U on walls').selectOption('slip');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'walls Slip wall' })).toBeVisible();
  expect(await fileText(page, DICT)).toContain('(1 0 2.5)');
});
