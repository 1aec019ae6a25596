import { interpolateViridis } from 'd3-scale-chromatic';
import { button, expect, expectPhase, type Pixels, setField, shareChanged, shareOf, test } from './testing/page';
import { canvasPixels, drag, type Edit, inForm, meshBox, openCavity, unitSquare } from './testing/view';

const viridis = (position: number) => [...Buffer.from(interpolateViridis(position).slice(1), 'hex')];
const apart = (a: number[], b: number[]) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));
const isPale = (r: number, g: number, b: number) => Math.min(r, g, b) > 150 && Math.max(r, g, b) < 235;
const isOrange = (r: number, g: number, b: number) => r > 230 && Math.abs(g - 122) < 20 && b < 60;

/** The colours that fill more than a trace of a picture. */
function mainColours({ data }: Pixels): number {
  const counts = new Map<number, number>();
  for (const colour of new Uint32Array(Uint8Array.from(data).buffer)) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  return [...counts.values()].filter((count) => count > data.length / 400).length;
}

test('colours follow the field, its range and its map', async ({ page }) => {
  await openCavity(page, 'field "x"; streamlines off;');
  const square = await unitSquare(page);
  const expectColours = async (positionAt: (x: number) => number) => {
    const picture = await canvasPixels(page);
    for (const x of [0.11, 0.46, 0.84])
      expect(apart(square.colour(picture, x, 0.5), viridis(positionAt(x)))).toBeLessThan(5);
    return picture;
  };
  const smooth = await expectColours((x) => x);
  await expect(page.getByTestId('legend')).toHaveText('x (m)00.20.40.60.81');

  await button(page, 'Contours').click();
  const contours = await canvasPixels(page);
  expect(shareChanged(smooth, contours) * contours.width).toBeGreaterThan(8);
  expect(apart(square.colour(contours, 0.35, 0.5), viridis(0.35))).toBeLessThan(5);
  await button(page, 'Contours').click();

  await button(page, 'Colours').click();
  await page.getByLabel('Bands').check();
  expect(mainColours(await expectColours((x) => (Math.floor(10 * x) + 0.5) / 10))).toBe(11);
  await page.getByLabel('Bands').uncheck();
  await setField(page, 'Highest', 2);
  await button(page, 'Cell values').click();
  await expectColours((x) => (Math.floor(20 * x) + 0.5) / 40);
  await button(page, 'Smooth').click();
  await setField(page, 'Lowest', 0.02);
  await page.getByLabel('Logarithmic').check();
  await expectColours((x) => Math.log10(x / 0.02) / 2);
  await page.keyboard.press('Escape');

  await page.getByLabel('Field', { exact: true }).selectOption('U');
  await page.getByLabel('Component').selectOption('y');
  const signed = await canvasPixels(page);
  const [[upRed, , upBlue], [downRed, , downBlue]] = [0.1, 0.9].map((x) => square.colour(signed, x, 0.8));
  expect([upRed > upBlue + 40, downBlue > downRed + 40]).toEqual([true, true]);

  await page.getByLabel('Field', { exact: true }).selectOption({ label: 'Expression…' });
  await setField(page, 'Expression', 'U + p');
  await expect(page.getByTestId('viewport').locator('.callout')).toContainText(/vector.*scalar/);
});

test('each layer draws, the camera moves, and a still view draws nothing', async ({ page }) => {
  await openCavity(page, 'streamlines off;');
  const square = await unitSquare(page);
  const plain = await canvasPixels(page);
  for (const layer of ['Mesh', 'Streamlines', 'Arrows']) {
    await button(page, layer).click();
    const changed = shareChanged(plain, await canvasPixels(page));
    expect(changed, layer).toBeGreaterThan(0.008);
    expect(changed, layer).toBeLessThan(0.15);
    await button(page, layer).click();
  }
  await button(page, 'Tracers').click();
  await expect
    .poll(async () => shareOf(await canvasPixels(page), isPale))
    .toBeGreaterThan(shareOf(plain, isPale) + 0.002);
  const earlier = await canvasPixels(page);
  await expect.poll(async () => shareChanged(earlier, await canvasPixels(page))).toBeGreaterThan(0.004);
  await button(page, 'Tracers').click();

  await inForm(page, 'More layers', () => page.getByLabel('Schlieren').check());
  const shaded = await canvasPixels(page);
  const darkening = (y: number) => square.colour(shaded, 0.5, y)[1] / square.colour(plain, 0.5, y)[1];
  expect([darkening(0.97) < 0.3, darkening(0.15) > 0.7]).toEqual([true, true]);

  await button(page, 'Seed a streamline').click();
  await page.mouse.click(...square.onPage(0.5, 0.5));
  await expect.poll(async () => shareOf(await canvasPixels(page), isOrange)).toBeGreaterThan(0.001);
  await page.keyboard.press('Escape');

  await drag(page, square.onPage(0.5, 0.5), [square.onPage(0.5, 0.5)[0] + 100, square.onPage(0.5, 0.5)[1]]);
  expect(meshBox(await canvasPixels(page)).left - meshBox(plain).left).toBe(100);
  await page.keyboard.press('-');
  expect(meshBox(await canvasPixels(page)).width / meshBox(plain).width).toBeCloseTo(0.8, 1);
  await button(page, 'Fit the view').click();
  expect(meshBox(await canvasPixels(page))).toEqual(meshBox(plain));

  const drawCalls = await page.evaluate(async () => {
    let calls = 0;
    WebGL2RenderingContext.prototype.clear = () => void calls++;
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
    return calls;
  });
  expect(drawCalls).toBe(0);
});

/** How much dye shows on white, and how far to the right its middle lies, as a share of the mesh's width. */
function dyeIn(picture: Pixels) {
  const { data, width } = picture;
  const box = meshBox(picture);
  let [amount, moment] = [0, 0];
  for (let at = 0; at < data.length; at += 4) {
    const pinkness = Math.max(0, data[at] - data[at + 1]) / 210;
    amount += pinkness;
    moment += pinkness * ((at / 4) % width);
  }
  return { amount: amount / box.width ** 2, x: (moment / amount - box.left) / box.width };
}

for (const backend of ['cpu', 'gpu']) {
  test(`painted dye is carried by the flow on the ${backend}`, async ({ page }) => {
    await openCavity(page, 'streamlines off; fill off;', [['system/controlDict', 'endTime 3', 'endTime 0.2']], backend);
    const square = await unitSquare(page);
    await button(page, 'Paint dye').click();
    await page.mouse.click(...square.onPage(0.325, 0.975));
    await expect(button(page, 'Remove the dye')).toBeVisible();
    expect(dyeIn(await canvasPixels(page)).x).toBeCloseTo(0.325, 1.7);
    await button(page, 'Run').click();
    await expect(page.getByTestId('sim-time')).toHaveText('0.4');
    await expectPhase(page, 'finished');
    // The cells under the lid move at about two thirds of its speed.
    expect(dyeIn(await canvasPixels(page)).x).toBeCloseTo(0.325 + 0.2 * 0.67, 1.2);
    await button(page, 'Remove the dye').click();
    await expect(button(page, 'Remove the dye')).toBeHidden();
    expect(dyeIn(await canvasPixels(page)).amount).toBe(0);
  });
}

test('a mirror doubles the picture, and turns the sign of the velocity across it', async ({ page }) => {
  const floor: Edit[] = [
    ['system/blockMeshDict', ' (0 1 5 4)', ''],
    ['system/blockMeshDict', /^ {4}walls/m, 'floor { type symmetryPlane; faces ((0 1 5 4)); } walls'],
    ...['0/U', '0/p'].map((path): Edit => [path, /^ {4}walls/m, 'floor { type symmetryPlane; } walls']),
  ];
  await openCavity(page, 'component y; streamlines off;', floor);
  await inForm(page, 'More layers', () => page.getByLabel('Mirror in floor').check());
  const picture = await canvasPixels(page);
  expect(meshBox(picture).height / meshBox(picture).width).toBeCloseTo(2, 1);
  const square = await unitSquare(page);
  const [[red, , blue], [mirroredRed, , mirroredBlue]] = [0.9, 0.1].map((y) => square.colour(picture, 0.9, y));
  expect([blue > red + 40, mirroredRed > mirroredBlue + 40]).toEqual([true, true]);
});

test('a 3D flow has movable slices, iso-surfaces and streamlines, and can be orbited', async ({ page }) => {
  const cube: Edit[] = [
    ['system/blockMeshDict', '(20 20 1)', '(8 8 8)'],
    ['system/blockMeshDict', / 0\.1\)/g, ' 1)'],
    ['system/blockMeshDict', /type\s+empty/, 'type wall'],
    ['0/U', /type\s+empty/, 'type noSlip'],
    ['0/p', /type\s+empty/, 'type zeroGradient'],
  ];
  await openCavity(page, 'field "z"; range (0 1); streamlines off; camera { centre (0.5 0.5 0.5); size 1.8; }', cube);
  const shareOfLevel = async (z: number) =>
    shareOf(
      await canvasPixels(page),
      (r, g, b) =>
        apart(
          [r, g, b],
          viridis(z).map((value) => 0.97 * value),
        ) < 6,
    );
  const faceOn = await shareOfLevel(0.5);
  expect(faceOn).toBeGreaterThan(0.1);
  await button(page, 'More layers').click();
  await page.getByLabel('Slice 1 position').fill('80');
  expect([await shareOfLevel(0.5), await shareOfLevel(0.8)]).toEqual([0, expect.closeTo(faceOn, 2)]);
  await page.keyboard.press('Escape');

  const { x, y } = await page.getByTestId('viewport').boundingBox();
  await drag(page, [x + 300, y + 200], [x + 450, y + 200]);
  expect(shareOf(await canvasPixels(page)) / faceOn).toBeCloseTo(Math.cos(Math.PI / 3), 1);

  await inForm(page, 'More layers', () => button(page, 'Remove slice 1').click());
  expect(shareOf(await canvasPixels(page))).toBe(0);
  await button(page, 'Streamlines').click();
  expect(shareOf(await canvasPixels(page))).toBeGreaterThan(0.01);
  await button(page, 'Streamlines').click();
  await inForm(page, 'More layers', () => button(page, 'Add an iso-surface').click());
  expect(shareOf(await canvasPixels(page)) / faceOn).toBeCloseTo(Math.cos(Math.PI / 3), 1);
});
