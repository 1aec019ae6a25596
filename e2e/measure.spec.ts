import { strFromU8, unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { button, expect, expectPhase, openTab, pixels, shareOf, test } from './testing/page';
import { canvasPixels, drag, openCavity, saved, unitSquare } from './testing/view';

const tableOf = (bytes: Buffer) =>
  bytes
    .toString()
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));

test('hover, probes, lines and patches give the flow’s numbers', async ({ page }) => {
  const functions = 'functions { lidForce { type forces; patches (lid); } other { type streamLine; } }';
  await openCavity(page, 'component x; streamlines off;', [['system/controlDict', /$/, functions]]);
  const square = await unitSquare(page);
  const csv = async (title: string) =>
    tableOf((await saved(page, () => button(page, `Save ${title} as CSV`).click())).bytes);

  const residuals = await csv('Initial residuals');
  expect(residuals[0]).toEqual(['t (s)', 'Ux', 'Uy', 'p']);
  expect(residuals).toHaveLength(61);
  expect(shareOf(await pixels(page, page.getByTestId('residuals')))).toBeGreaterThan(0.005);

  await page.mouse.move(...square.onPage(0.5, 0.5));
  const hovered = Number.parseFloat(await page.getByTestId('hover-values').locator('dd').first().textContent());
  expect(hovered).toBeCloseTo(-0.19, 1);

  await button(page, 'Pin a probe').click();
  await page.mouse.click(...square.onPage(0.5, 0.5));
  await button(page, 'Plot along a line').click();
  await drag(page, square.onPage(0.5, -0.02), square.onPage(0.5, 1.02));
  await expect(page.getByRole('figure', { name: 'Line A' })).toContainText('Ghia');
  await button(page, 'Run').click();
  await expect(page.getByTestId('sim-time')).toHaveText('6');
  await expectPhase(page, 'finished');

  await expect.poll(async () => (await csv('Probes')).length).toBe(61);
  expect(Number((await csv('Probes'))[1][1])).toBeCloseTo(hovered, 2);
  const [heading, ...line] = await csv('Line A');
  expect(heading).toEqual(['y (m)', 'Ux (m/s)', 'Ghia et al. (m/s)']);
  expect([line[0], line.at(-1)].map(([y, u]) => [Number(y), Number(u)])).toEqual(
    [0, 1].map((end) => [expect.closeTo(end, 6), expect.closeTo(end, 6)]),
  );
  const difference = page.locator('[data-figure^="Largest difference"]');
  expect(Number(await difference.getAttribute('data-value'))).toBeLessThan(0.03);

  await openTab(page, 'Measurements');
  const [titles, lid, walls] = tableOf((await saved(page, () => button(page, 'Save the table as CSV').click())).bytes);
  const [mean, force] = ['Mean Ux (m/s)', 'Force x (m^4/s^2)'].map((title) => titles.indexOf(title));
  expect([lid[0], lid[mean], walls[mean]]).toEqual(['lid', '1', '0']);
  expect(Number(lid[force])).toBeCloseTo(
    Number(await page.locator('[data-figure="lidForce: Fx"]').getAttribute('data-value')),
    9,
  );
  // In a steady flow, the walls take what the lid gives.
  expect(Number(walls[force]) / Number(lid[force])).toBeCloseTo(-1, 1);
  await openTab(page, 'Problems');
  await expect(page.getByText("Froth has no 'streamLine'")).toBeVisible();
});

test('the view is saved as a picture, a clip and a VTU series', async ({ page }) => {
  await openCavity(page, 'streamlines off;', [['system/controlDict', /^writeInterval.*/m, 'writeInterval 0.5;']]);
  const before = await canvasPixels(page);
  await button(page, 'Save the view').click();

  const picture = PNG.sync.read((await saved(page, () => button(page, 'Picture with legend (PNG)').click())).bytes);
  expect(picture.width).toBe(2 * before.width);
  const foot = { ...picture, data: picture.data.subarray(8 * picture.width * before.height) };
  expect(shareOf(picture)).toBeGreaterThan(0.25);
  expect(shareOf(foot)).toBeGreaterThan(0.04);

  const series = unzipSync((await saved(page, () => page.getByRole('button', { name: /stored times/ }).click())).bytes);
  const listed = [...strFromU8(series['cavity.pvd']).matchAll(/timestep="(.*?)" file="(.*?)"/g)];
  expect(listed.map(([, time]) => time)).toEqual(expect.arrayContaining(['0', '0.5', '1.5', '3']));
  for (const [, time, file] of listed) {
    expect(Number(/TimeValue.*?>(.*?)</.exec(strFromU8(series[file], true))[1])).toBeCloseTo(Number(time), 9);
  }
  expect((await saved(page, () => button(page, 'This time (VTU)').click())).bytes).toEqual(
    Buffer.from(series[listed.at(-1)[2]]),
  );

  const clip = await saved(page, () => button(page, 'Video clip').click());
  expect(clip.name).toMatch(/^cavity\.(mp4|webm)$/);
  const frame = await page.evaluate(async (bytes) => {
    const video = Object.assign(document.createElement('video'), {
      src: URL.createObjectURL(new Blob([Uint8Array.fromBase64(bytes)])),
      muted: true,
    });
    await video.play();
    await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
    const canvas = Object.assign(document.createElement('canvas'), {
      width: video.videoWidth,
      height: video.videoHeight,
    });
    canvas.getContext('2d').drawImage(video, 0, 0);
    return canvas.toDataURL().split(',')[1];
  }, clip.bytes.toString('base64'));
  expect(shareOf(PNG.sync.read(Buffer.from(frame, 'base64')))).toBeGreaterThan(0.25);
});
