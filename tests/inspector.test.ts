import { readdirSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { CASES_FOLDER } from '../src/cli/installation';
import { loadNodeGpu } from '../src/cli/nodeGpu';
import { builtIn } from '../src/share/testing/cases';
import type { CellInspection } from '../src/simulation/inspect/inspector';
import { Inspector } from '../src/simulation/inspect/inspector';
import { createSimulation, type RunningCase } from '../src/simulation/simulation';
import { duct, fixed } from './testing/duct';
import { VARIANTS } from './testing/variants';

const start = async (files: ReadonlyMap<string, string>, backend: 'cpu' | 'gpu' = 'cpu') =>
  createSimulation(files, { backend, gpu: backend === 'gpu' ? await loadNodeGpu() : undefined });

// Five cells of 0.2 m and unit area, with u = 0.1 and DT = 0.1: F = 0.1 and D = DT / dx = 0.5, or 1 at an end.
const fiveCells = (level: number) =>
  duct({
    application: 'scalarTransportFoam',
    mesh: { cells: [5, 1, 1], size: [1, 1, 1], grading: [1, 1, 1], shear: 0, types: { top: 'empty', bottom: 'empty' } },
    fields: {
      U: { internal: '(0.1 0 0)', left: 'zeroGradient' },
      T: { internal: `${level}`, left: fixed(level + 1), right: fixed(level) },
    },
    transport: 'DT 0.1;',
    schemes: 'ddtSchemes { default steadyState; }',
  });

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));
const numbersOf = ({ diagonal, neighbours, source }: CellInspection['row']) => [diagonal, ...neighbours, source];

describe.each(['cpu', 'gpu'] as const)('on the %s, five cells of convection and diffusion', (backend) => {
  test('have the rows that a calculation by hand gives', async () => {
    const inspector = new Inspector(await start(fiveCells(0), backend));
    const [first, middle, last] = [await inspector.cell(0), await inspector.cell(2), await inspector.cell(4)];
    // a_W = -(D + F/2), a_E = -(D - F/2). The inlet adds 2D to the diagonal, and (2D + F) T to the source.
    expect(numbersOf(middle.row)).toEqual(near([1, -0.55, -0.45, 0]));
    expect(numbersOf(first.row)).toEqual(near([1.55, -0.45, 0, 1.1]));
    expect(numbersOf(last.row)).toEqual(near([1.45, -0.55, 0, 0]));

    const [, convection, diffusion] = first.terms;
    expect(
      convection.faces.map(({ details, diagonal, neighbour, source }) => [details.flux, diagonal, neighbour, source]),
    ).toEqual([near([0.1, 0.05, 0.05, 0]), near([-0.1, 0, 0, 0.1])]);
    expect(
      diffusion.faces.map(({ details, diagonal, neighbour, source }) => [details.delta, diagonal, neighbour, source]),
    ).toEqual([near([5, 0.5, -0.5, 0]), near([10, 1, 0, 1])]);
    expect([first.conditions[1], first.residual, middle.dominance]).toEqual(['fixedValue', ...near([1.1, 1])]);
  });

  test('show their sources in the field’s own values, whatever level the engine holds apart', async () => {
    const { terms } = await new Inspector(await start(fiveCells(100), backend)).cell(0);
    expect(terms.map(({ source }) => source)).toEqual(near([0, 10.1, 101]));
  });
});

/** Checks every equation of the coming step, in a corner cell, the one behind it, and one in the middle. */
async function expectTermsToSum(simulation: RunningCase, tolerance: number) {
  const inspector = new Inspector(simulation);
  const { choices, stencil } = await inspector.cell(0);
  const cells = [
    0,
    stencil.faces.findLast(({ patch }) => !patch)?.neighbour ?? 0,
    Math.floor(simulation.mesh.cellCount * 0.43),
  ];
  for (const choice of choices.filter(({ pass, component }) => pass === 1 && !/[yz]$/.test(component)))
    for (const cell of cells) {
      const { terms, row, chosen, value, beyond } = await inspector.cell(cell, choice);
      expect(chosen).toEqual(choice);
      const parts = terms.map(numbersOf);
      const largest = Math.max(...parts.flatMap((part) => part.slice(0, -1)).map(Math.abs));
      const sourceSize = Math.max(
        ...parts.map((part) => Math.abs(part.at(-1) ?? 0)),
        ...[value, ...beyond].map((x) => largest * Math.abs(x ?? 0)),
      );
      for (const [k, whole] of numbersOf(row).entries()) {
        const size = k > row.neighbours.length ? sourceSize : largest;
        const gap = Math.abs(parts.reduce((sum, part) => sum + part[k], 0) - whole);
        expect(gap, `${choice.component} in cell ${cell}`).toBeLessThanOrEqual(tolerance * size);
      }
    }
  await inspector.close();
}

describe('the terms sum to the row that the solver gets', () => {
  test.each(readdirSync(CASES_FOLDER))('in %s', async (name) => {
    const simulation = await start(await builtIn(name));
    await simulation.step();
    await expectTermsToSum(simulation, 1e-9);
  });

  test('inside a loop of outer passes', async () => {
    await expectTermsToSum(await start(duct(VARIANTS['outer passes under residual control'])), 1e-9);
  });

  test('on the GPU', async () => {
    await expectTermsToSum(await start(duct(VARIANTS['steady k-epsilon']), 'gpu'), 1e-5);
  });
});

test('the inspected row is the one that the step then satisfies', async () => {
  const simulation = await start(duct(VARIANTS['linearUpwind grad(T)']));
  await simulation.step();
  const { row, stencil } = await new Inspector(simulation).cell(24);
  await simulation.step();
  const T = (await simulation.read('T')).internal;
  const left = stencil.faces.reduce(
    (sum, { neighbour }, k) => sum + row.neighbours[k] * T[neighbour ?? 0],
    row.diagonal * T[24],
  );
  expect(left / row.source).toBeCloseTo(1, 10);
});

test('the stages show the flux correction restoring continuity, and end where the step does', async () => {
  const simulation = await start(duct());
  const { stages, shown } = await new Inspector(simulation).stage(Infinity, 'p');
  const passes = ['Pressure equation', 'Flux correction', 'Velocity correction'];
  expect(stages.map(({ name }) => name)).toEqual(['Start of the step', 'Momentum predictor', ...passes, ...passes]);
  expect(stages[1].continuity).toBeGreaterThan(0.01);
  expect(stages[3].continuity).toBeLessThan(1e-10);
  await simulation.step();
  expect([...shown.values]).toEqual(near([...(await simulation.read('p')).internal]));
});

test('inspecting leaves the results exactly as they were, and a closed inspector costs nothing', async () => {
  const files = duct({ schemes: 'ddtSchemes { default CrankNicolson 0.9; }' });
  const [watched, alone] = [await start(files), await start(files)];
  const inspector = new Inspector(watched);
  for (let step = 0; step < 4; step++) {
    await inspector.cell(7, { component: 'p', pass: 2 });
    await inspector.stage(2, 'p');
    await Promise.all([watched.step(), alone.step()]);
  }
  expect(await watched.checkpoint()).toEqual(await alone.checkpoint());

  await inspector.close();
  const calls = (['compile', 'read'] as const).map((method) => vi.spyOn(watched.engine.backend, method));
  await watched.step();
  for (const call of calls) expect(call).not.toHaveBeenCalled();
  expect(watched.model.step).toEqual(alone.model.step);
});
