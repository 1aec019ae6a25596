import { describe, expect, test, vi } from 'vitest';
import { setEntry } from '../../foam/edit';
import { builtIn } from '../../share/testing/cases';
import { createSimulation } from '../simulation';
import { carryFlow } from './carry.task';
import type { SessionEvent } from './protocol';
import { Session } from './session';

const withCells = (files, count) =>
  new Map(files).set(
    'system/blockMeshDict',
    files.get('system/blockMeshDict').replace(/\(\d+ \d+ 1\) simple/, `(${count} ${count} 1) simple`),
  );
const withControl = (files, key, value) => setEntry(files, 'system/controlDict', [key], value);
const cavity = withControl(withControl(withCells(await builtIn('cavity'), 8), 'endTime', '1'), 'writeInterval', '0.25');

async function started(files = cavity) {
  const seen: SessionEvent = { reports: [] };
  const afterSteps = [];
  const tasks = {
    carryFlow,
    read: async ({ simulation }, name) => [...(await simulation.read(name)).internal],
    afterStep: (_, report) => afterSteps.push(report.step),
  };
  const session = new Session({
    create: createSimulation,
    loadTasks: async () => tasks,
    send: ({ reports = [], ...event }) => Object.assign(seen, event, { reports: [...seen.reports, ...reports] }),
  });
  session.setPace(Infinity, undefined);
  await session.load(files, 'cpu');
  const until = (activity) => vi.waitFor(() => expect(seen.activity).toBe(activity), { timeout: 60_000, interval: 5 });
  const finish = () => session.run().then(() => until('finished'));
  const read = (name) => session.task('test', 'read', [name]) as Promise<number[]>;
  return { session, seen, until, finish, read, afterSteps };
}

describe('a session', () => {
  test('runs to the end time, reports every step once, and goes on for as long again when asked', async () => {
    const { seen, finish, read, afterSteps } = await started();
    await read('p');
    await finish();
    expect(seen.clock.time).toBeCloseTo(1);
    expect(seen.reports.map(({ step }) => step)).toEqual(Array.from({ length: 100 }, (_, i) => i + 1));
    expect(afterSteps).toHaveLength(100);
    await finish();
    expect(seen.clock.time).toBeCloseTo(2);
  });

  test('goes back to a stored time, and from there comes to the same end', async () => {
    const { session, seen, finish, read } = await started();
    await finish();
    const end = await read('U');
    await session.seek(0.5);
    expect(seen.clock.step).toBe(50);
    expect(await read('U')).not.toEqual(end);
    await session.step();
    expect(Math.max(...seen.timeline.times)).toBeLessThan(0.52);
    await finish();
    for (const [i, value] of (await read('U')).entries()) expect(value).toBeCloseTo(end[i], 5);
  });

  test('replays its stored states without solving', async () => {
    const { session, seen, finish, until } = await started();
    await finish();
    await session.replay();
    expect(seen.clock.step).toBe(0);
    await until('paused');
    expect([seen.clock.step, seen.reports.length]).toEqual([100, 100]);
  });

  test('takes a new viscosity without starting again, and keeps its flow when an edit is refused', async () => {
    const { session, seen } = await started();
    await session.step();
    expect(await session.update(setEntry(cavity, 'constant/transportProperties', ['nu'], '0.1'))).toBe('live');
    await expect(session.update(withCells(cavity, 0))).rejects.toThrow(/blockMeshDict/);
    await session.step();
    expect([seen.generation, seen.clock.step]).toEqual([1, 2]);
  });

  test('carries a flow over a series of remeshes', async () => {
    const { session, seen, finish, read } = await started();
    await finish();
    const before = await read('U.x()');
    await session.seek(1);
    await session.update(withCells(cavity, 12));
    await session.update(withCells(cavity, 24));
    expect([seen.setup.cellCount, seen.setup.canCarry, Math.max(...(await read('mag(U)')))]).toEqual([576, true, 0]);
    await session.task('test', 'carryFlow', []);
    const after = await read('U.x()');
    // The middle one of each three by three new cells has an old cell's centre.
    for (const [cell, value] of before.entries())
      expect(after[24 * (3 * (cell >> 3) + 1) + 3 * (cell % 8) + 1]).toBeCloseTo(value, 6);
    expect(seen.setup.canCarry).toBe(false);
  });

  test('stops a diverging run at its last good state, and says where it began', async () => {
    const unstable = setEntry(withControl(cavity, 'endTime', '5000'), 'constant/transportProperties', ['nu'], '1e-6');
    const { session, seen, until, read } = await started(withControl(withCells(unstable, 20), 'deltaT', '5'));
    await session.run();
    await until('stopped');
    expect(seen.failure[0].subject.cell).toBeGreaterThanOrEqual(0);
    expect(seen.timeline.times.at(-1)).toBe(seen.clock.time);
    expect((await read('U')).every(Number.isFinite)).toBe(true);
  });

  test('puts the time folders of a case on the timeline, and shows the latest', async () => {
    const simulation = await createSimulation(cavity, { backend: 'cpu' });
    const files = new Map(cavity);
    for (let step = 0; step < 2; step++) {
      await simulation.step();
      for (const [name, text] of await simulation.timeFolder()) files.set(`${simulation.timeName}/${name}`, text);
    }
    const { seen, read } = await started(files);
    expect([seen.timeline.times, seen.clock.time]).toEqual([[0, 0.01, 0.02], 0.02]);
    expect((await read('U')).at(-3)).toBeCloseTo((await simulation.read('U')).internal.at(-3), 7);

    const resumed = await started(withControl(files.set('0.01/U', 'damaged'), 'startFrom', 'latestTime'));
    expect(resumed.seen.timeline.times).toEqual([0, 0.02]);
    expect(resumed.seen.setup.problems.at(-1).message).toMatch(/results at 0.01 are left out/);
    expect(await resumed.read('U')).toEqual(await read('U'));
  });
});
