import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { button, expect, expectPhase, type Pixels } from './page';

export type Edit = readonly [path: string, from: string | RegExp, to: string];

/** Opens the cavity with some edits and an opening view, and waits for its short run to end and be drawn. */
export async function openCavity(
  page: Page,
  view: string,
  edits: readonly Edit[] = [],
  backend = 'cpu',
): Promise<void> {
  const files = JSON.parse(readFileSync('dist/page/cases/cavity.case.json', 'utf8'));
  const quick: Edit[] = [
    ['system/blockMeshDict', /\(\d+ \d+ 1\)/, '(20 20 1)'],
    ['system/controlDict', /^endTime.*/m, 'endTime 3;'],
    ['system/controlDict', /^deltaT.*/m, 'deltaT 0.05;'],
    ['system/frothDict', /$/, `\npace 1000;\n#remove view\nview { ${view} }\n`],
  ];
  for (const [path, from, to] of [...quick, ...edits]) {
    expect(files[path]).toMatch(from);
    files[path] = files[path].replace(from, to);
  }
  await page.route('**/cavity.case.json', (route) => route.fulfill({ json: files }));
  await page.goto(`./?case=cavity&backend=${backend}`);
  await expectPhase(page, 'finished');
  await drawn(page);
}

/** Waits until the view shows the present state and settings. */
export async function drawn(page: Page): Promise<void> {
  await page.waitForFunction(() => document.querySelector('[data-testid=viewport] canvas[data-drawn]'));
}

/** The canvas alone, without the legend or anything else that lies over it. */
export async function canvasPixels(page: Page): Promise<Pixels> {
  await drawn(page);
  const url = await page
    .getByTestId('viewport')
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  return PNG.sync.read(Buffer.from(url.split(',')[1], 'base64'));
}

/** The box that the mesh fills, in pixels: everything unlike the top left corner. */
export function meshBox({ width, data }: Pixels) {
  const box = { left: Infinity, right: 0, top: Infinity, bottom: 0 };
  for (let at = 0; at < data.length; at += 4) {
    if ([0, 1, 2].every((channel) => Math.abs(data[at + channel] - data[channel]) < 40)) continue;
    const [x, y] = [(at / 4) % width, Math.floor(at / 4 / width)];
    Object.assign(box, {
      left: Math.min(box.left, x),
      right: Math.max(box.right, x),
      top: Math.min(box.top, y),
      bottom: y,
    });
  }
  return { ...box, width: box.right - box.left, height: box.bottom - box.top };
}

/** Where the point (x, y) of a mesh that fills the unit square is, on the canvas and on the page. */
export async function unitSquare(page: Page) {
  const box = meshBox(await canvasPixels(page));
  const { x: left, y: top } = await page.getByTestId('viewport').boundingBox();
  const onCanvas = (x: number, y: number) => [
    Math.round(box.left + x * box.width),
    Math.round(box.bottom - y * box.height),
  ];
  return {
    colour: ({ width, data }: Pixels, x: number, y: number) => {
      const at = 4 * (onCanvas(x, y)[1] * width + onCanvas(x, y)[0]);
      return [...data.subarray(at, at + 3)];
    },
    onPage: (x: number, y: number): [number, number] => [left + onCanvas(x, y)[0], top + onCanvas(x, y)[1]],
  };
}

/** Opens one of the view's forms, uses it, and closes it. */
export async function inForm(page: Page, name: string, use: () => Promise<unknown>): Promise<void> {
  await button(page, name).click();
  await use();
  await page.keyboard.press('Escape');
}

export async function drag(page: Page, from: readonly [number, number], to: readonly [number, number]): Promise<void> {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** The file that `act` makes the page save. */
export async function saved(page: Page, act: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), act()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}
