// The built page in Chromium, on the CPU backend.
import type { Page } from '@playwright/test';
import { hideTracers, runTo, withBuiltPage } from '../../scripts/builtPage';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { cavity, timeStepOf, withSteps } from './cases';
import { peakMegabytes, perStep, runFroth, type Seconds } from './programs';
import { median, printHead, printRow } from './table';

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Microseconds on the processor. */
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

/** Opens the page on `files`, and pauses after at least `steps` steps. Returns how many it took. */
async function open(page: Page, files: CaseFiles, steps: number): Promise<number> {
  await page.route('**/cavity.case.json', (route) => route.fulfill({ json: Object.fromEntries(files) }));
  await page.goto('./?case=cavity&backend=cpu');
  await hideTracers(page);
  await runTo(page, steps * timeStepOf(files));
  await page.locator('[data-testid=phase][data-phase=paused]').waitFor();
  return Math.round(Number(await page.getByTestId('sim-time').textContent()) / timeStepOf(files));
}

/** Runs on to the end. The CPU time is the worker's, with all that it does for the view. */
async function finish(page: Page, steps: number): Promise<Seconds> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['toplevel'] });
  const began = performance.now();
  await page.locator('.run-button').dispatchEvent('click');
  await runTo(page);
  const wall = (performance.now() - began) / 1000;
  const events: TraceEvent[] = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const workers = events.filter(
    ({ name, args }) => name === 'thread_name' && args?.name?.startsWith('DedicatedWorker'),
  );
  const microseconds = events
    .filter(
      (event) =>
        event.name.endsWith('RunTask') && workers.some(({ pid, tid }) => pid === event.pid && tid === event.tid),
    )
    .reduce((sum, { tdur = 0 }) => sum + tdur, 0);
  return { wall: wall / steps, cpu: microseconds / 1e6 / steps };
}

export async function inBrowser(runs: number): Promise<void> {
  const steps = 2400;
  const files = withSteps(await cavity(162, 2), steps);
  const both = async (): Promise<{ worker: Seconds; command: Seconds }> => {
    let [worker, skipped] = [{ wall: 0, cpu: 0 }, 0];
    await withBuiltPage(async (page) => {
      skipped = await open(page, files, 100);
      worker = await finish(page, steps - skipped);
    });
    return { worker, command: perStep(await runFroth(files), skipped) };
  };
  const { worker, command } = await median(runs, both, (pair) => pair.worker.cpu / pair.command.cpu);
  printHead('A step of a 162 x 162 cavity', 'Command line, ms', 'Worker, ms', 'Ratio');
  for (const [label, key] of [
    ['CPU time', 'cpu'],
    ['Wall time', 'wall'],
  ] as const)
    printRow(
      label,
      (1000 * command[key]).toFixed(1),
      (1000 * worker[key]).toFixed(1),
      (worker[key] / command[key]).toFixed(2),
    );
}

export async function millionCells(): Promise<void> {
  const steps = 20;
  const files = withSteps(await cavity(1000, 2), steps);
  await withBuiltPage(async (page) => {
    const began = performance.now();
    const skipped = await open(page, files, 1);
    const opening = (performance.now() - began) / 1000;
    const { wall, cpu } = await finish(page, steps - skipped);
    const session = await page.context().browser()?.newBrowserCDPSession();
    const { processInfo = [] } = (await session?.send('SystemInfo.getProcessInfo')) ?? {};
    const megabytes = Math.max(
      ...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakMegabytes(id)),
    );
    printHead('Cavity', 'To a drawn flow, s', 'A step, s', 'Of CPU time, s', 'Peak of the tab, MB');
    printRow('1000 x 1000', opening.toFixed(0), wall.toFixed(2), cpu.toFixed(2), Math.round(megabytes));
  });
}
