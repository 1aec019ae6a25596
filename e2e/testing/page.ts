import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { PNG } from 'pngjs';

/** Playwright's `test`, which also fails if the page throws. */
export const test = base.extend<{ pageErrors: Error[] }>({
  pageErrors: [
    async ({ page }, use) => {
      const errors: Error[] = [];
      page.on('pageerror', (error) => errors.push(error));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

export async function simTime(page: Page): Promise<number> {
  return Number(await page.getByTestId('sim-time').textContent());
}

/** `phase` is one of: preparing, empty, running, paused, replaying, finished, converged, stopped. */
export async function expectPhase(page: Page, phase: string | RegExp): Promise<void> {
  await expect(page.getByTestId('phase')).toHaveAttribute('data-phase', phase);
}

/** Waits until the simulated time has reached `time`, or has simply left 0. */
export async function reachTime(page: Page, time = Number.MIN_VALUE): Promise<void> {
  await expect.poll(() => simTime(page), { intervals: [50, 100, 200] }).toBeGreaterThanOrEqual(time);
}

/** Opens a built-in case, and waits for its first step. */
export async function openCase(page: Page, name: string, backend: 'cpu' | 'gpu' | 'auto' = 'cpu'): Promise<void> {
  await page.goto(`./?case=${name}${backend === 'auto' ? '' : `&backend=${backend}`}`);
  await reachTime(page);
}

export function button(page: Page, name: string): Locator {
  return page.getByRole('button', { name, exact: true });
}

/** Leaves the run standing, whether or not it has ended by itself. */
export async function pause(page: Page): Promise<void> {
  await expectPhase(page, /^(?!preparing)/);
  await button(page, 'Pause').evaluateAll((found) => (found[0] as HTMLElement | undefined)?.click());
  await expectPhase(page, /paused|finished|converged|stopped/);
}

/** Runs as fast as the machine allows, to the case's end. */
export async function runToEnd(page: Page): Promise<void> {
  await page.getByLabel('Speed', { exact: true }).selectOption('Infinity');
  if ((await page.getByTestId('phase').getAttribute('data-phase')) === 'paused') await button(page, 'Run').click();
  await expectPhase(page, /finished|converged/);
}

/** Opens a tab of any panel, such as `Physics` or `Log`. */
export async function openTab(page: Page, name: string): Promise<void> {
  await page.getByRole('tab', { name: new RegExp(`^${name}\\s*\\d*$`) }).click();
}

/** Picks from a menu of the top bar. */
export async function chooseFromMenu(
  page: Page,
  menu: 'case' | 'backend' | 'Learn' | 'More',
  item: string,
): Promise<void> {
  const byTestId = { case: 'case-name', backend: 'backend' }[menu as string];
  await (byTestId ? page.getByTestId(byTestId) : page.getByRole('banner').getByRole('button', { name: menu })).click();
  await page.getByRole('menu').getByText(item).first().click();
}

/** Types into the box with this label, and commits. */
export async function setField(page: Page, label: string, value: number | string): Promise<void> {
  const box = page.getByLabel(label, { exact: true });
  await box.fill(String(value));
  await box.press('Enter');
}

/** Opens a file in the text editor, and returns the editor. */
export async function openFile(page: Page, path: string): Promise<Locator> {
  await openTab(page, 'Files');
  await page.getByLabel('File', { exact: true }).selectOption(path);
  return page.getByRole('textbox', { name: path });
}

/** The whole text of a file. The editor draws only the lines in view, so this copies them as a user would. */
export async function fileText(page: Page, path: string): Promise<string> {
  const editor = await openFile(page, path);
  await editor.press('ControlOrMeta+a');
  return editor.evaluate((element) => {
    const clipboardData = new DataTransfer();
    element.dispatchEvent(new ClipboardEvent('copy', { clipboardData, bubbles: true }));
    return clipboardData.getData('text/plain');
  });
}

/** Replaces the first match in a file, through the text editor. */
export async function editFile(page: Page, path: string, from: string | RegExp, to: string): Promise<void> {
  const before = await fileText(page, path);
  expect(before).toMatch(from);
  await page.keyboard.insertText(before.replace(from, to));
  await page.getByRole('textbox', { name: path }).blur();
}

export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** What the user sees of an element; the view by default. */
export async function pixels(page: Page, of: Locator = page.getByTestId('viewport')): Promise<Pixels> {
  return PNG.sync.read(await of.screenshot());
}

/** Red, green and blue at a place given as fractions of the width and height, from the top left. */
export function colourAt({ width, height, data }: Pixels, x: number, y: number): number[] {
  const at = 4 * (Math.floor(y * height) * width + Math.floor(x * width));
  return [...data.subarray(at, at + 3)];
}

/** The share of pixels whose colour passes `accept`; by default, those that are far from grey. */
export function shareOf(
  { data }: Pixels,
  accept = (...rgb: number[]) => Math.max(...rgb) - Math.min(...rgb) > 40,
): number {
  let count = 0;
  for (let at = 0; at < data.length; at += 4) if (accept(data[at], data[at + 1], data[at + 2])) count++;
  return count / (data.length / 4);
}

/** The share of pixels that differ visibly between two pictures of one size. */
export function shareChanged(a: Pixels, b: Pixels): number {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    if ([0, 1, 2].some((channel) => Math.abs(a.data[at + channel] - b.data[at + channel]) > 12)) count++;
  }
  return count / (a.data.length / 4);
}
