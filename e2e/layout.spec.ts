import type { Page } from '@playwright/test';
import { layoutFaults, seriousFindings } from './testing/layout';
import { button, chooseFromMenu, expect, openTab, test } from './testing/page';
import { openCavity } from './testing/view';

/** Tabs of the settings, the results and the classroom, in sets that are open together. */
const TAB_SETS = [
  ['Case', 'Residuals'],
  ['Geometry', 'Plots'],
  ['Boundaries', 'Measurements'],
  ['Physics', 'Log', 'Inspector'],
  ['Numerics', 'Problems', 'Matrix'],
  ['Equations', 'Stepper'],
  ['Files', 'Lessons'],
];

const DIALOGS = [
  ['case', 'Gallery'],
  ['case', 'New case'],
  ['case', 'My cases'],
  ['case', 'Import'],
  ['case', 'Export'],
  ['Learn', 'Tensor calculator'],
] as const;

/** Opens every panel and dialog in turn, and gathers what `inspect` finds in each. */
async function tour(page: Page, inspect: (within?: string) => Promise<string[]>): Promise<string[]> {
  const found = new Set<string>();
  const look = async (within?: string) => {
    await expect(page.locator('.slot-loading')).toHaveCount(0);
    await expect(page.locator('.slot-error')).toHaveCount(0);
    for (const finding of await inspect(within)) found.add(finding);
  };
  await openCavity(page, '');
  for (const tabs of TAB_SETS) {
    if (tabs.includes('Inspector')) await chooseFromMenu(page, 'Learn', 'Inspect a cell');
    for (const tab of tabs) await openTab(page, tab);
    await look();
  }
  for (const open of [
    ...DIALOGS.map(
      ([menu, item]) =>
        () =>
          chooseFromMenu(page, menu, item),
    ),
    () => button(page, 'Share').click(),
  ]) {
    await open();
    await look('dialog');
    await button(page, 'Close').click();
  }
  return [...found];
}

test.describe('at 1366 by 768, in the light theme', () => {
  test.use({ colorScheme: 'light' });
  test('nothing overlaps or is cut off, and axe finds nothing serious', async ({ page }) => {
    expect(
      await tour(page, async (within) => [...(await layoutFaults(page)), ...(await seriousFindings(page, within))]),
    ).toEqual([]);

    await page.addStyleTag({ content: '.transport { margin-left: -400px } .help { color: #bbb }' });
    await openTab(page, 'Physics');
    expect((await layoutFaults(page)).join()).toContain('overlaps');
    expect((await seriousFindings(page, '.left-dock')).join()).toContain('color-contrast');
  });
});

test.describe('on a phone, in the dark theme', () => {
  test.use({ colorScheme: 'dark', viewport: { width: 375, height: 667 }, hasTouch: true });
  test('nothing overlaps or is cut off, and axe finds nothing serious', async ({ page }) => {
    expect(
      await tour(page, async (within) => [...(await layoutFaults(page)), ...(await seriousFindings(page, within))]),
    ).toEqual([]);
    await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  });
});

test('the page can be run from the keyboard, and remembers its theme', async ({ page }) => {
  await openCavity(page, '');
  await page.keyboard.press('.');
  await expect(page.getByTestId('sim-time')).toHaveText('3.05');
  await page.keyboard.press('Space');
  await expect(page.getByTestId('sim-time')).toHaveText('6.05');
  await page.getByLabel('Lid speed slider').press('ArrowRight');
  await expect(page.getByLabel('Lid speed', { exact: true })).toHaveValue('1.05');
  await button(page, 'More').press('Enter');
  await expect(page.getByRole('menuitemcheckbox', { name: 'Dark theme' })).toBeFocused();
  await page.keyboard.press('Enter');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
});
