import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import sirv from 'sirv';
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

const PROPERTIES = 'constant/transportProperties';
const viscosity = (page: Page) => page.getByLabel('Viscosity', { exact: true });
const savedCases = (page: Page) => page.getByRole('dialog').getByRole('listitem');

async function openPaused(page: Page) {
  await openCase(page, 'cavity');
  await pause(page);
}

/** The residuals of the first three steps, to six digits. */
async function firstNumbers(page: Page) {
  await pause(page);
  await button(page, 'Reset').click();
  await expect.poll(() => simTime(page)).toBe(0);
  for (let step = 0; step < 3; step++) await button(page, 'Step').click();
  await reachTime(page, 0.03);
  await openTab(page, 'Log');
  const log = page.getByRole('tabpanel').filter({ hasText: 'Solving for' });
  await expect(log).toContainText('Time = 0.03');
  return (await log.innerText()).match(/Initial residual = \S+/g);
}

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return unzipSync(readFileSync(await download.path()));
}

test('a link opens the same case, view and numbers in a clean browser', async ({ page, browser }) => {
  await openPaused(page);
  await setField(page, 'Viscosity', 0.0234);
  await page.getByLabel('Field', { exact: true }).selectOption('p');
  const numbers = await firstNumbers(page);
  await button(page, 'Share').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  const [, embedded] = /src="([^"]+)"/.exec(await page.getByLabel('Embed').inputValue()) ?? [];
  await expect(page.getByRole('img', { name: 'QR code' })).toBeVisible();

  const other = await browser.newPage();
  await other.goto(link);
  await reachTime(other);
  await expect(other.getByLabel('Field', { exact: true })).toHaveValue('p');
  expect(numbers?.length).toBeGreaterThan(9);
  expect(await firstNumbers(other)).toEqual(numbers);

  await other.goto(link.slice(0, -20));
  await expect(other.getByRole('alert')).toContainText('This link is cut off');
  await other.goto(embedded);
  await reachTime(other);
  await expect(viscosity(other)).toHaveValue('0.0234');
  await expect(other.getByRole('tab')).toHaveCount(0);
  await other.close();

  await page.goto(link);
  await expect(page.getByTestId('phase')).toHaveAttribute('data-phase', 'running');
  await pause(page);
  await page.keyboard.press('Escape');
  await setField(page, 'Viscosity', 0.05);
  await chooseFromMenu(page, 'case', 'My cases');
  await expect(savedCases(page)).toHaveCount(2);
});

test('a reload in mid-edit loses nothing, and two tabs keep their own edits', async ({ page, context }) => {
  await openPaused(page);
  await (await openFile(page, PROPERTIES)).press('ControlOrMeta+End');
  await page.keyboard.insertText('// half a thou');
  await page.reload();
  await reachTime(page);
  await pause(page);
  expect(await fileText(page, PROPERTIES)).toContain('// half a thou');

  const second = await context.newPage();
  await second.goto(page.url());
  await reachTime(second);
  await setField(second, 'Viscosity', 0.03);
  await chooseFromMenu(second, 'case', 'My cases');
  await expect(savedCases(second)).toHaveCount(1);
  await second.close();
  await editFile(page, PROPERTIES, 'thou', 'thought');
  await expect(page.getByTestId('case-name')).toHaveText('cavity (copy)');

  await chooseFromMenu(page, 'case', 'My cases');
  await button(page, 'Rename cavity').click();
  await setField(page, 'Name', '<b>thick</b>');
  await button(page, 'Duplicate <b>thick</b>').click();
  await button(page, 'Delete <b>thick</b>').click();
  await button(page, 'Delete for good').click();
  await expect(savedCases(page)).toHaveCount(2);
  await page.getByText('<b>thick</b> (copy)').click();
  await expect(page.getByTestId('case-name')).toHaveText('<b>thick</b> (copy)');
  expect(await fileText(page, PROPERTIES)).toMatch(/0\.03;[\s\S]*half a thou$/);
});

test('full storage is reported, with a download', async ({ page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await openPaused(page);
  await setField(page, 'Viscosity', 0.07);
  await expect(page.getByRole('alert')).toContainText('storage is full');
  expect(strFromU8((await downloaded(page, 'Download the case'))[`cavity/${PROPERTIES}`])).toContain('0.07');
});

test('an exported zip imports again, with its results and without its litter', async ({ page }) => {
  await openPaused(page);
  const time = await simTime(page);
  await chooseFromMenu(page, 'case', 'Export');
  await page.getByLabel('Include results').check();
  const exported = await downloaded(page, 'Download the zip');
  expect(Object.keys(exported)).toEqual(
    expect.arrayContaining(['cavity/Allrun', `cavity/${time}/U`, 'cavity/constant/polyMesh/owner']),
  );
  await page.keyboard.press('Escape');

  await chooseFromMenu(page, 'case', 'Import');
  const buffer = Buffer.from(zipSync({ homework: { ...exported, 'cavity/log.icoFoam': strToU8('Time = 1') } }));
  await page.getByTestId('import-file').setInputFiles({ name: 'homework.zip', mimeType: 'application/zip', buffer });
  await expect(page.getByRole('row', { name: 'log.icoFoam a log' })).toBeVisible();
  await expectPhase(page, 'paused');
  await expect.poll(() => simTime(page)).toBe(time);

  await button(page, 'Import another').click();
  await page.getByLabel('Or paste a blockMeshDict').fill(strFromU8(exported['cavity/system/blockMeshDict']));
  await button(page, 'Import the text').click();
  await button(page, 'Show the case').click();
  await expectPhase(page, /running|finished/);
  await expect(page.getByTestId('case-name')).toHaveText('blockMesh');
  await pause(page);
});

test.describe('from a folder of a static host', () => {
  test.use({ serviceWorkers: 'allow' });

  test('the whole page works offline after one visit', async ({ page }) => {
    const serve = sirv('dist/page');
    const host = createServer((request, response) => {
      if (request.url?.startsWith('/course/cfd/'))
        serve(Object.assign(request, { url: request.url.slice('/course/cfd'.length) }), response);
      else response.writeHead(404).end();
    }).listen(0, '127.0.0.1');
    await new Promise((resolve) => host.once('listening', resolve));
    const address = `http://127.0.0.1:${(host.address() as AddressInfo).port}/course/cfd/`;
    try {
      await page.goto(`${address}?case=cavity&backend=cpu`);
      await reachTime(page);
      await pause(page);
      await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    } finally {
      host.close().closeAllConnections();
    }
    await page.goto(`${address}?case=hartmann&backend=cpu`);
    await reachTime(page);
    await pause(page);
    expect(await fileText(page, 'system/controlDict')).toContain('mhdFoam');
    await button(page, 'Share').click();
    await expect(page.getByLabel('Link', { exact: true })).toHaveValue(/course\/cfd\/#case=1\./);
  });
});
