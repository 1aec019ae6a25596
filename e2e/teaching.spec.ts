import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { layoutFaults, seriousFindings } from './testing/layout';
import { button, chooseFromMenu, expect, fileText, openCase, setField, shareOf, test } from './testing/page';

const LESSON = `# Thick and thin

## Viscosity

Is $\\nu$ the cause? <img src=x onerror="window.ran = 1"><script>window.ran = 1</script>
[Click](javascript:window.ran=1) ![picture](/picture.png) $\\href{javascript:window.ran=1}{x}$ [More](https://example.org/)

- [x] Yes
- [ ] No

\`\`\`froth
set ("system/controlDict:endTime" "0.2");
run again;
use viscosity;
show residuals;
measures { nu { entry "constant/transportProperties:nu"; } speed { label "Fastest"; max "mag(U)"; } }
checks { thick { holds "nu > 0.04"; hint "Thicker."; } re { ask "Reynolds number"; answer "1/nu"; } }
\`\`\`

Well done.
`;

async function write(page: Page, text: string) {
  await page.getByRole('textbox', { name: 'Lesson text' }).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function download(page: Page, name: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFileSync(await file.path());
}

test('a teacher writes a lesson and shares it, and a student hands in her answers', async ({ page, browser }) => {
  await openCase(page, 'cavity');
  await chooseFromMenu(page, 'Learn', 'Lessons');
  await button(page, 'Write one for this case').click();
  await write(page, LESSON.replace('run again', 'rum again'));
  await expect(page.getByRole('alert')).toContainText(/Line 13.*Did you mean 'run'/);
  await expect(button(page, 'Try it')).toBeDisabled();
  await write(page, LESSON);
  await button(page, 'Try it').click();
  await expect(page.getByRole('heading', { name: 'Viscosity' })).toBeVisible();
  await button(page, 'Lesson menu').click();
  await page.getByText('Edit the lesson').click();
  expect(String(await download(page, 'Save the text'))).toBe(LESSON);
  await button(page, 'Share as a link').click();
  const link = await page.getByLabel('Link', { exact: true }).inputValue();

  const student = await (
    await browser.newContext({ serviceWorkers: 'block', viewport: { width: 1366, height: 768 } })
  ).newPage();
  const asked: string[] = [];
  student.on('request', (request) => asked.push(request.url()));
  await student.goto(link);
  const lesson = student.getByTestId('lesson');
  await expect(lesson).toContainText('<script>window.ran = 1</script>');
  await expect(lesson.locator('img, script, a:not([href="https://example.org/"])')).toHaveCount(0);
  await lesson.getByText('Click').click();
  await button(student, 'Yes').click();
  await expect(lesson).not.toContainText('Well done.');
  await setField(student, 'Viscosity', 0.05);
  await setField(student, 'Reynolds number', 20);
  await expect(lesson).toContainText('Well done.');
  expect([await student.evaluate('window.ran'), asked.filter((url) => /picture\.png|\/x$/.test(url))]).toEqual([
    undefined,
    [],
  ]);

  await student.reload();
  await expect(lesson.getByLabel('Reynolds number')).toHaveValue('20');
  await expect(lesson.getByLabel('Viscosity', { exact: true })).toHaveValue('0.05');
  await button(student, 'Finish').click();
  const files = unzipSync(await download(student, 'Download my answers'));
  expect(strFromU8(files['answers.md'])).toMatch(
    /Prediction \(right\): Yes\n- Reynolds number: `20`\n- Fastest: 0\.\d+/,
  );
  expect(strFromU8(files['step-1-Initial_residuals.csv']).split('\n')).toHaveLength(22);
  expect(shareOf(PNG.sync.read(Buffer.from(files['step-1-Initial_residuals.png'])))).toBeGreaterThan(0.003);
  await student.context().close();
});

test('a lesson opens from a file, and presenter mode enlarges it and lets it be skipped through', async ({ page }) => {
  await openCase(page, 'cavity');
  await chooseFromMenu(page, 'Learn', 'Lessons');
  await page.getByLabel('Lesson file').setInputFiles('src/lessons/course/04-diffusion.md');
  await expect(page.getByTestId('cell-count')).toHaveText('5 cells');
  await expect(page.getByTestId('matrix-row')).toBeHidden();
  await expect(button(page, 'Next step')).toBeDisabled();
  await button(page, 'They are equal').click();
  await expect(page.getByTestId('matrix-row')).toBeVisible();
  expect([...(await layoutFaults(page)), ...(await seriousFindings(page))]).toEqual([]);

  const size = () =>
    page
      .locator('.lesson .prose p')
      .first()
      .evaluate((text) => Number.parseFloat(getComputedStyle(text).fontSize));
  const usual = await size();
  await chooseFromMenu(page, 'More', 'Presenter mode');
  expect(await size()).toBeGreaterThanOrEqual(1.25 * usual);
  await button(page, 'Next step').click();
  await button(page, 'To both').click();
  await expect(page.getByRole('table', { name: 'The whole matrix' })).toBeVisible();
  expect(await layoutFaults(page)).toEqual([]);
});

test('a lesson starts again from its own case after a reload, and Undo stops at the start of a step', async ({
  page,
}) => {
  await page.goto('./?lesson=diffusion&backend=cpu');
  await chooseFromMenu(page, 'More', 'Presenter mode');
  await button(page, 'Next step').click();
  await expect(button(page, 'Undo')).toBeDisabled();
  await button(page, 'Next step').click();
  await button(page, 'To both').click();
  await page.getByLabel('Right end').selectOption('fixedGradient');
  await page.reload();
  await expect(page.getByLabel('Right end')).toHaveValue('fixedGradient');
  await button(page, 'Lesson menu').click();
  await page.getByText('Start again').click();
  await expect(page.getByRole('heading', { name: 'A row in the middle' })).toBeVisible();
  expect(await fileText(page, '0/T')).not.toContain('fixedGradient');
});

test('two cases with the same lesson each get their own files back', async ({ page }) => {
  const addresses: string[] = [];
  for (const name of ['convectionDiffusion', 'quenchedBar']) {
    await openCase(page, name);
    await chooseFromMenu(page, 'Learn', 'Lessons');
    await button(page, 'Write one for this case').click();
    await button(page, 'Try it').click();
    await expect(page.getByRole('heading', { name: 'A shorter time step' })).toBeVisible();
    addresses.push(page.url());
  }
  await page.goto(addresses[0]);
  await expect(page.getByTestId('case-name')).toHaveText('convectionDiffusion');
  await button(page, 'Lesson menu').click();
  await page.getByText('Edit the lesson').click();
  expect(await fileText(page, 'system/controlDict')).toContain('scalarTransportFoam');
});
