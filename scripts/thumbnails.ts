// Runs built-in cases in the built page, and saves the gallery's pictures: `npm run thumbnails [name ...]`.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { setEntry } from '../src/foam/edit';
import { hideTracers, runTo, stillView, withBuiltPage } from './builtPage';

const SIZE = { width: 400, height: 225 };

/** The time that shows a case best, where that is not its end. */
const MOMENTS: Record<string, number> = {
  carriedShapes: 0.3,
  cavity: 8,
  cavity3D: 5,
  cavityRe1000: 500,
  convectionCells: 15,
  convectionDiffusion: 4,
  decompressionTank: 1e-4,
  diffusionCrankNicolson: 0.4,
  diffusionExplicit: 0.2,
  diffusionImplicit: 0.8,
  forwardStep: 3,
  heatedCavity: 400,
  pitzDaily: 400,
  powerLawChannel: 4,
  quenchedBar: 12,
  shockTube: 0.15,
  steadyWake: 200,
  supersonicWedge: 1.5,
  taylorGreen: 1,
  vortexStreet: 4,
  wave: 0.9,
};

/** In the page: makes the background clear, so that the picture suits both themes, and crops to the flow. */
async function toThumbnail({ png, width, height }: typeof SIZE & { png: string }): Promise<string> {
  const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
  const whole = new OffscreenCanvas(image.width, image.height).getContext('2d') as OffscreenCanvasRenderingContext2D;
  whole.drawImage(image, 0, 0);
  const pixels = whole.getImageData(0, 0, image.width, image.height);
  const colours = new Uint32Array(pixels.data.buffer);
  const background = colours[2 * image.width + 2];
  let [left, top, right, bottom] = [image.width, image.height, 0, 0];
  colours.forEach((colour, at) => {
    const [x, y] = [at % image.width, Math.floor(at / image.width)];
    if (colour === background || Math.min(x, y, image.width - 1 - x, image.height - 1 - y) < 2) colours[at] = 0;
    else [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  });
  whole.putImageData(pixels, 0, 0);
  const tall = bottom - top + 1;
  // Of a very long channel, the upstream part says the most.
  const wide = right - left > 5.2 * tall ? 3.2 * tall : right - left + 1;
  const scale = 0.92 * Math.min(width / wide, height / tall);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const small = Object.assign(canvas.getContext('2d') as CanvasRenderingContext2D, { imageSmoothingQuality: 'high' });
  small.drawImage(
    whole.canvas,
    left,
    top,
    wide,
    tall,
    (width - scale * wide) / 2,
    (height - scale * tall) / 2,
    scale * wide,
    scale * tall,
  );
  return canvas.toDataURL('image/webp', 0.82).split(',')[1];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : readdirSync('public/cases');
mkdirSync('public/thumbnails', { recursive: true });

await withBuiltPage(
  async (page) => {
    for (const name of names) {
      await page.route(`**/${name}.case.json`, async (route) => {
        const files = new Map<string, string>(Object.entries(await (await route.fetch()).json()));
        const shortened =
          name in MOMENTS ? setEntry(files, 'system/controlDict', ['endTime'], String(MOMENTS[name])) : files;
        await route.fulfill({ json: Object.fromEntries(shortened) });
      });
      await page.goto(`./?case=${name}&backend=cpu`);
      await page.addStyleTag({ content: '.viewport-overlay, .notices { visibility: hidden }' });
      await page.getByRole('button', { name: 'Hide the results' }).click();
      await hideTracers(page);
      await runTo(page);
      const webp = await page.evaluate(toThumbnail, { png: (await stillView(page)).toString('base64'), ...SIZE });
      writeFileSync(`public/thumbnails/${name}.webp`, Buffer.from(webp, 'base64'));
      console.log(`${name} at ${await page.getByTestId('sim-time').textContent()}`);
    }
  },
  { viewport: { width: 1366, height: 560 } },
);
