// The built page in Chromium: `npm run bench:page [loading] [tasks] [memory]`. MINUTES sets the length of the last.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page, Request } from '@playwright/test';
import { runTo, withBuiltPage } from '../scripts/builtPage';
import { refineCase } from '../src/edit/refine';

const MINUTES = Number(process.env.MINUTES ?? 10);
const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

/** The script that page and worker ask for until the first flow moves in the view, and by the time all is quiet. */
async function loading(page: Page): Promise<void> {
  const requests: Request[] = [];
  page.context().on('requestfinished', (request) => request.url().endsWith('.js') && requests.push(request));
  await page.goto('./');
  const moved = await page.waitForFunction(
    () => performance.timeOrigin + performance.getEntriesByName('first flow')[0]?.startTime,
  );
  const movedAt = await moved.jsonValue();
  await page.waitForTimeout(5000);
  const report = (label: string, some: readonly Request[]): void => {
    const paths = [...new Set(some.map((request) => new URL(request.url()).pathname))];
    const bytes = paths.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/page${path}`)).length, 0);
    console.log(`${label}: ${(bytes / 1000).toFixed(0)} kB of gzipped script in ${paths.length} files`);
  };
  report(
    'Until the first flow moves',
    requests.filter((request) => request.timing().startTime <= movedAt),
  );
  report('With its plots and measurements', requests);
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Microseconds, by the wall clock and on the processor. */
  readonly dur?: number;
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

/** The main thread's longest task during `work`. Wall time also counts waits for the software renderer. */
async function longestTask(page: Page, label: string, work: () => Promise<unknown>): Promise<void> {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['toplevel'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const mains = events.filter(({ name, args }) => name === 'thread_name' && args?.name === 'CrRendererMain');
  const tasks = events.filter(
    (event) => event.name.endsWith('RunTask') && mains.some(({ pid, tid }) => pid === event.pid && tid === event.tid),
  );
  const most = (key: 'dur' | 'tdur'): string =>
    (tasks.reduce((top, task) => Math.max(top, task[key] ?? 0), 0) / 1000).toFixed(0);
  console.log(
    `${label}: longest of ${tasks.length} main-thread tasks ${most('tdur')} ms of CPU, ${most('dur')} ms of wall time`,
  );
}

/** Serves the cavity on 500 by 500 cells. */
async function enlargeCavity(page: Page): Promise<void> {
  await page.route('**/cavity.case.json', async (route) => {
    const files = new Map<string, string>(Object.entries(await (await route.fetch()).json()));
    await route.fulfill({ json: Object.fromEntries(refineCase(files, 12.5, { timeStep: true })) });
  });
}

async function tasks(page: Page): Promise<void> {
  await page.goto('./');
  await page.getByTestId('legend').waitFor();
  await longestTask(page, 'Opening case, running for 20 s', () => page.waitForTimeout(20_000));

  await enlargeCavity(page);
  await page.goto('./?case=cavity&backend=cpu');
  await longestTask(page, '250,000 cells, setting up', () => page.getByTestId('legend').waitFor());
  await longestTask(page, '250,000 cells, running and zooming', async () => {
    await page.getByTestId('viewport').hover();
    for (const amount of [-200, -200, 200, 200]) await page.mouse.wheel(0, amount);
    await runTo(page, 0.02);
  });
  await page.unrouteAll();
}

/** JavaScript objects and array buffers that survive a collection, in the page and in its workers. */
async function heldBytes(page: Page): Promise<number[]> {
  const session = await page.context().newCDPSession(page);
  const total = (usage: { usedSize: number; backingStorageSize: number }): number =>
    usage.usedSize + usage.backingStorageSize;
  await session.send('HeapProfiler.collectGarbage');
  const held = [total(await session.send('Runtime.getHeapUsage')), 0];
  for (const { type, targetId } of (await session.send('Target.getTargets')).targetInfos) {
    if (type !== 'worker') continue;
    const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
    const ask = (method: string): Promise<string> =>
      new Promise((resolve) => {
        // The worker's own notifications come the same way, and have no id.
        const hear = ({ message }: { message: string }): void => {
          if (JSON.parse(message).id === undefined) return;
          session.off('Target.receivedMessageFromTarget', hear);
          resolve(message);
        };
        session.on('Target.receivedMessageFromTarget', hear);
        void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) });
      });
    await ask('HeapProfiler.collectGarbage');
    held[1] += total(JSON.parse(await ask('Runtime.getHeapUsage')).result);
  }
  await session.detach();
  return held;
}

async function memory(page: Page): Promise<void> {
  await page.goto('./');
  await page.getByTestId('legend').waitFor();
  console.log('minute  time    page MB  worker MB');
  for (let minute = 1; minute <= MINUTES; minute++) {
    for (const end = Date.now() + 60_000; Date.now() < end; await page.waitForTimeout(1000)) {
      if ((await page.getByTestId('phase').getAttribute('data-phase')) === 'finished')
        await page.keyboard.press('Space');
    }
    const time = await page.getByTestId('sim-time').textContent();
    console.log(
      [minute, time, ...(await heldBytes(page)).map(megabytes)].map((cell) => String(cell).padEnd(8)).join(' '),
    );
  }
}

const wanted = process.argv.slice(2);
for (const [name, measure] of Object.entries({ loading, tasks, memory })) {
  if (wanted.length === 0 || wanted.includes(name)) await withBuiltPage(measure);
}
