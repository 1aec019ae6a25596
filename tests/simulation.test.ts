import { describe, expect, test, vi } from 'vitest';
import { DeviceLostError } from '../src/backend/backend';
import { loadNodeGpu } from '../src/cli/nodeGpu';
import { setEntry } from '../src/foam/edit';
import { CaseError } from '../src/foam/problem';
import { createSimulation } from '../src/simulation/simulation';
import type { Simulation } from '../src/simulation/types';
import { type Duct, duct, fixed } from './testing/duct';

const start = (spec?: Duct) => createSimulation(duct(spec), { backend: 'cpu' });
const valuesOf = async (simulation: Simulation, name = 'U') => (await simulation.read(name)).internal;
const distance = (a: Float64Array, b: Float64Array) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

async function advance(simulation: Simulation, steps: number) {
  const reports = [];
  for (let i = 0; i < steps; i++) reports.push(await simulation.step());
  return reports;
}

async function finish(simulation: Simulation) {
  const written: string[] = [];
  while (simulation.status === 'running') if ((await simulation.step()).write) written.push(simulation.timeName);
  return written;
}

describe('an edit', () => {
  test('to a constant or a boundary value changes the running flow, with nothing compiled', async () => {
    const edited = { transport: 'nu 0.1;', fields: { U: { top: fixed('(2 0 0)') } } };
    const [live, fresh] = [await start({ fields: { U: { top: fixed('(0 0 0)') } } }), await start(edited)];
    const compile = vi.spyOn(live.engine.backend, 'compile');
    expect(await live.update(duct(edited))).toBe('live');
    await Promise.all([advance(live, 3), advance(fresh, 3)]);
    expect(compile).not.toHaveBeenCalled();
    expect(distance(await valuesOf(live), await valuesOf(fresh))).toBeLessThan(1e-10);
  });

  test('to a scheme keeps the flow and the time', async () => {
    const simulation = await start();
    await advance(simulation, 2);
    const before = await valuesOf(simulation);
    expect(await simulation.update(duct({ schemes: 'ddtSchemes { default backward; }' }))).toBe('live');
    expect([simulation.time, await valuesOf(simulation)]).toEqual([0.1, before]);
    await advance(simulation, 2);
    expect(distance(await valuesOf(simulation), before)).toBeLessThan(0.5);
  });

  test.each<[string, Duct]>([
    ['mesh', { mesh: { cells: [8, 6, 1] } }],
    ['type of a condition', { fields: { U: { top: 'slip' } } }],
    ['starting field', { fields: { U: { internal: '(0 0 0)' } } }],
    ['solver', { application: 'pisoFoam' }],
  ])('to the %s asks for a restart', async (_, spec) => {
    expect(await (await start()).update(duct(spec))).toBe('restart');
  });

  test('that is wrong leaves the run as it was', async () => {
    const simulation = await start();
    const { files } = simulation;
    await expect(simulation.update(duct({ transport: 'nu -1;' }))).rejects.toThrow(
      /transportProperties:\d+: 'nu' is -1/,
    );
    expect(simulation.files).toBe(files);
    expect((await simulation.step()).time).toBe(0.05);
  });
});

describe('time', () => {
  test.each([
    ['writeControl timeStep; writeInterval 3;', ['0.15', '0.3']],
    ['writeControl runTime; writeInterval 0.12;', ['0.1', '0.25', '0.35']],
    ['writeControl adjustable; writeInterval 0.175; adjustTimeStep yes; maxCo 0.5;', ['0.175', '0.35']],
    ['writeControl clockTime; writeInterval 1e6;', []],
    ['writeControl none;', []],
    ['stopAt nextWrite; writeInterval 2;', ['0.1']],
    ['stopAt writeNow;', ['0.05']],
    ['timeFormat fixed; timePrecision 3;', ['0.200']],
  ])('is written as "%s" asks', async (control, times) => {
    expect(await finish(await start({ control: `endTime 0.35; ${control}` }))).toEqual(times);
  });

  test('is written by the time spent, under cpuTime', async () => {
    const simulation = await start({ control: 'writeControl cpuTime; writeInterval 1e6;' });
    expect((await simulation.step()).write).toBe(false);
    simulation.clock.elapsed = 1e6;
    expect((await advance(simulation, 2)).map(({ write }) => write)).toEqual([true, false]);
  });

  test('settles at the Courant number that is asked for', async () => {
    const reports = await advance(await start({ control: 'deltaT 0.01; adjustTimeStep yes; maxCo 0.4;' }), 40);
    expect(reports[39].courant?.max).toBeCloseTo(0.4, 3);
  });

  test('goes on from the latest folder as if it had never stopped', async () => {
    const whole = await start();
    await advance(whole, 2);
    const folder = [...(await whole.timeFolder())].map(([name, text]) => [`0.1/${name}`, text] as const);
    const resumed = await createSimulation(new Map([...duct({ control: 'startFrom latestTime;' }), ...folder]), {
      backend: 'cpu',
    });
    expect([await finish(resumed), await finish(whole)]).toEqual([['0.2'], ['0.2']]);
    expect(distance(await valuesOf(resumed), await valuesOf(whole))).toBeLessThan(1e-10);
  });

  test('goes back to a checkpoint, with the history of its scheme', async () => {
    const simulation = await start({ schemes: 'ddtSchemes { default CrankNicolson 0.9; }' });
    await advance(simulation, 2);
    const checkpoint = structuredClone(await simulation.checkpoint());
    await advance(simulation, 2);
    const first = await valuesOf(simulation);
    await simulation.restore(checkpoint);
    await advance(simulation, 2);
    expect(distance(await valuesOf(simulation), first)).toBeLessThan(1e-10);
  });
});

const STEADY: Duct = {
  application: 'simpleFoam',
  control: 'deltaT 1; endTime 500; writeInterval 500;',
  schemes: 'ddtSchemes { default steadyState; } divSchemes { div(phi,U) bounded Gauss upwind; }',
  solution: 'SIMPLE { consistent yes; residualControl { "(p|U)" 1e-4; } } relaxationFactors { equations { U 0.9; } }',
};

describe('a steady run', () => {
  test('stops and writes once its residuals are below their controls', async () => {
    const simulation = await start(STEADY);
    const [last] = await finish(simulation);
    expect(simulation.status).toBe('converged');
    expect(Number(last)).toBeLessThan(200);
    expect(Math.max(...(await simulation.step()).solves.map(({ initialResidual }) => initialResidual))).toBeLessThan(
      1e-4,
    );
  });

  test('can start from potential flow', async () => {
    const imbalance = async (spec: Duct) => Math.max(...(await valuesOf(await start(spec), 'mag(fvc::div(phi))')));
    expect(await imbalance(STEADY)).toBeGreaterThan(1);
    expect(await imbalance({ ...STEADY, files: { 'system/frothDict': 'initialise potentialFlow;' } })).toBeLessThan(
      1e-9,
    );
  });
});

describe('starting fields', () => {
  const painted = async (region: string) => {
    const regions = `defaultFieldValues (volScalarFieldValue T 2); regions (${region} fieldValues (volScalarFieldValue T 5); });`;
    const mesh = { cells: [10, 10, 1], size: [1, 1, 0.1], grading: [1, 1, 1], shear: 0 } as const;
    const simulation = await start({
      application: 'laplacianFoam',
      mesh,
      fields: { T: {} },
      files: { 'system/setFieldsDict': regions },
    });
    const values = [...(await valuesOf(simulation, 'T'))];
    return [5, 2].map((value) => values.filter((one) => one === value).length);
  };

  test.each([
    ['boxToCell { box (0 0 0) (0.3 0.2 1);', 6],
    ['sphereToCell { centre (0.5 0.5 0.05); radius 0.2;', 12],
    ['cylinderToCell { p1 (0 0.5 0.05); p2 (0.7 0.5 0.05); radius 0.1;', 14],
  ])('are painted by %s', async (region, cells) => {
    expect(await painted(region)).toEqual([cells, 100 - cells]);
  });

  test('keep a large level apart, so that single precision sees small differences', async () => {
    const spec = (level: number): Duct => ({ fields: { p: { internal: `${level}`, right: fixed(level) } } });
    const [plain, raised] = [
      await start(spec(0)),
      await createSimulation(duct(spec(1e7)), { backend: 'gpu', gpu: await loadNodeGpu() }),
    ];
    await Promise.all([advance(plain, 3), advance(raised, 3)]);
    expect(
      distance(
        (await valuesOf(raised, 'p')).map((p) => p - 1e7),
        await valuesOf(plain, 'p'),
      ),
    ).toBeLessThan(1e-3);
  });
});

test('dye is carried downstream, and stays within its bounds', async () => {
  const simulation = await start();
  await simulation.write(
    'dye',
    Float64Array.from({ length: 60 }, (_, cell) => Number(cell % 10 < 3)),
  );
  const centre = async () => {
    const [dye, mass] = [await valuesOf(simulation, 'dye'), await valuesOf(simulation, 'dye*x')];
    return mass.reduce((a, b) => a + b) / dye.reduce((a, b) => a + b);
  };
  const before = await centre();
  await advance(simulation, 8);
  expect(await centre()).toBeGreaterThan(before + 0.25);
  expect([...(await valuesOf(simulation, 'dye'))].every((value) => value > -0.02 && value < 1.02)).toBe(true);
});

describe('trouble', () => {
  test('a diverging run stops at its last good state, and says where and why', async () => {
    const simulation = await start({ transport: 'nu 1e-4;', control: 'endTime 1000;' });
    await advance(simulation, 60);
    await simulation.update(setEntry(simulation.files, 'system/controlDict', ['deltaT'], '4'));
    const error = await advance(simulation, 200).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CaseError);
    expect(error.problems).toMatchObject([
      {
        message: expect.stringContaining('began to run away in cell'),
        remedy: expect.stringContaining('Courant'),
        source: { file: 'system/controlDict' },
      },
    ]);
    expect(error.problems[0].subject.cell).toBeLessThan(60);
    expect(simulation.status).toBe('diverged');
    expect(simulation.time).toBeGreaterThan(2.99);
    expect(Math.max(...(await valuesOf(simulation, 'mag(U)')))).toBeLessThan(5);
  });

  test('a run that loses its GPU carries on from a checkpoint on the CPU, and says so', async () => {
    const spec = { control: 'endTime 2.8;' };
    const [steady, unlucky] = [
      await start(spec),
      await createSimulation(duct(spec), { backend: 'cpu', gpu: await loadNodeGpu() }),
    ];
    await advance(unlucky, 49);
    await unlucky.switchBackend('gpu');
    await advance(unlucky, 3);
    expect(unlucky.backend.kind).toBe('gpu');
    vi.spyOn(unlucky.engine, 'step').mockRejectedValue(new DeviceLostError());
    const report = await unlucky.step();
    expect(report.step).toBe(50);
    expect(report.notices).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('GPU was lost') }),
    );
    expect(unlucky.backend.kind).toBe('cpu');
    await Promise.all([finish(steady), finish(unlucky)]);
    expect(distance(await valuesOf(unlucky), await valuesOf(steady))).toBeLessThan(1e-6);
  });

  test('asking for a GPU where there is none fails, and auto takes the CPU with a reason', async () => {
    await expect(createSimulation(duct(), { backend: 'gpu' })).rejects.toThrow(/WebGPU/);
    expect((await createSimulation(duct())).backend).toEqual({
      kind: 'cpu',
      reason: expect.stringContaining('WebGPU'),
    });
  });
});
