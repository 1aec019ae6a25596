import { readdirSync, readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import type { Step } from '../src/lessons/lesson';
import { readLesson } from '../src/lessons/readLesson';
import { formatUnit } from '../src/ui/controls/format';
import { button, expect, test } from './testing/page';
import { type Changes, WALKTHROUGHS, type Walk } from './testing/walkthroughs';

const FOLDER = 'src/lessons/course';

async function change(panel: Locator, changes: Changes): Promise<void> {
  for (const [label, value] of Object.entries(changes)) {
    const control = panel.getByLabel(label, { exact: true });
    if (typeof value === 'string') await control.selectOption(value);
    else {
      await control.fill(String(value));
      await control.press('Enter');
    }
  }
}

/** Presses Check, and gives what the page says is wrong. */
async function check(page: Page, panel: Locator): Promise<string[]> {
  await button(page, 'Check').click();
  await expect(panel.locator('form [role=alert], [data-testid=closing]').first()).toBeVisible({ timeout: 60_000 });
  return panel.locator('form [role=alert]').allInnerTexts();
}

/** The figures that the step shows, once they hold still. */
async function figures(panel: Locator): Promise<Record<string, number>> {
  const read = () =>
    panel
      .locator('[data-measure]')
      .evaluateAll((found) => found.map(({ dataset }) => [dataset.measure, Number(dataset.value)]));
  for (let before = await read(); ; ) {
    await panel.page().waitForTimeout(before.length > 0 ? 300 : 0);
    const now = await read();
    if (String(now) === String(before)) return Object.fromEntries(now);
    before = now;
  }
}

async function walkStep(page: Page, step: Step, walk: Walk, seen: Record<string, number>): Promise<void> {
  const panel = page.getByTestId('lesson');
  const next = panel.getByRole('button', { name: /^(Next step|Finish)$/ });
  const questions = step.checks.filter((one) => one.kind === 'question');
  const rejections: string[] = [];
  const tryIt = async (): Promise<void> => {
    const said = await check(page, panel);
    expect(said).not.toEqual([]);
    await expect(next).toBeDisabled();
    rejections.push(...said);
  };

  await expect(panel.getByRole('heading', { level: 3 })).toHaveText(step.title);
  await expect(button(page, 'Check')).toBeHidden();
  await panel.getByRole('group', { name: 'Predict' }).getByRole('button').first().click();
  for (const changes of walk.change ? [{}, ...(walk.detours ?? [])] : []) {
    await change(panel, changes);
    await tryIt();
  }
  await change(panel, walk.change ?? {});
  if (questions.length > 0) {
    const fill = async (answers: Record<string, string | number>): Promise<void> => {
      for (const { name, label } of questions)
        await panel.getByLabel(formatUnit(label), { exact: true }).fill(String(answers[name]));
    };
    await fill(Object.fromEntries(questions.map(({ name }) => [name, '777'])));
    await tryIt();
    const right = (await walk.answers?.(Object.assign(seen, await figures(panel)), page)) ?? {};
    // A tenth too much, and of the right rank and units.
    await fill(Object.fromEntries(questions.map(({ name }) => [name, `1.1*(${right[name]})`])));
    expect(await check(page, panel)).toEqual(questions.map(({ hint }) => formatUnit(hint)));
    await fill(right);
  }
  const said = await check(page, panel);
  Object.assign(seen, await figures(panel));
  expect(said).toEqual([]);
  for (const { hint } of step.checks) expect(rejections.join('\n')).toContain(formatUnit(hint));
  await expect(panel.getByTestId('closing')).toContainText(
    `prediction was ${step.prediction?.right === 0 ? 'right' : 'wrong'}`,
  );
  await next.click();
}

for (const file of readdirSync(FOLDER)) {
  const id = file.replace(/^\d+-|\.md$/g, '');
  test(`lesson ${id}`, async ({ page }) => {
    const { steps, problems } = readLesson(readFileSync(`${FOLDER}/${file}`, 'utf8'));
    expect(problems).toEqual([]);
    await page.goto(`./?lesson=${id}&backend=cpu`);
    const seen = {};
    for (const [k, step] of steps.entries())
      await test.step(step.title, () => walkStep(page, step, WALKTHROUGHS[id][k], seen));
    await expect(page.getByText('You have finished this lesson.')).toBeVisible();
  });
}
