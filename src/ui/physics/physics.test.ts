import { describe, expect, test } from 'vitest';
import { refineCase } from '../../edit/refine';
import { setEntry } from '../../foam/edit';
import { builtIn } from '../../share/testing/cases';
import { createSimulation } from '../../simulation/simulation';
import { viscosityModels } from '../../solvers/viscosity';
import { readInlets, setInlet } from './inletTurbulence';
import { withSolver, withTurbulence, withViscosity } from './models';
import { measure } from './numbers.task';

const cavity = refineCase(await builtIn('cavity'), 0.25, { timeStep: false });

async function stepped(files) {
  const simulation = await createSimulation(files, { backend: 'cpu' });
  await simulation.step();
  return simulation;
}

describe('changing a model leaves a case that runs', () => {
  test('from laminar to each turbulence model, and back', async () => {
    let files = withSolver(cavity, 'pisoFoam');
    for (const [model, field] of [
      ['kEpsilon', 'epsilon'],
      ['kOmegaSST', 'omega'],
      ['laminar', undefined],
    ]) {
      files = withTurbulence(files, model);
      const names = (await stepped(files)).fields.map(({ name }) => name);
      expect(names.find((name) => /epsilon|omega/.test(name))).toBe(field);
    }
  });

  test.each(viscosityModels.all.slice(1).map(({ keyword }) => keyword))('to %s viscosity', async (name) => {
    const { internal } = await (await stepped(withViscosity(withSolver(cavity, 'nonNewtonianIcoFoam'), name))).read(
      'nu',
    );
    expect(Math.min(...internal)).toBeLessThan(0.9 * Math.max(...internal));
  });

  test('to a compressible solver, which cannot start from potential flow', async () => {
    const files = withSolver(setEntry(cavity, 'system/frothDict', ['initialise'], 'potentialFlow'), 'sonicFoam');
    expect((await stepped(files)).application).toBe('sonicFoam');
  });
});

test('inlet turbulence is read from plain values, and reaches the solver as an intensity and a length', async () => {
  const plain = (files, field, value) =>
    setEntry(files, `0/${field}`, ['boundaryField', 'inlet'], { type: 'fixedValue', value: `uniform ${value}` });
  const coarse = refineCase(await builtIn('pitzDaily'), 0.2, { timeStep: false });
  const files = plain(plain(plain(coarse, 'U', '(10 0 0)'), 'k', 0.375), 'epsilon', 14.855);
  expect(readInlets(files, 'epsilon')).toEqual([{ patch: 'inlet', intensity: 0.05, length: 0.00254 }]);

  const inlet = { patch: 'inlet', intensity: 0.1, length: 0.01 };
  const changed = setInlet(files, 'epsilon', inlet);
  expect(readInlets(changed, 'epsilon')).toEqual([inlet]);
  const simulation = await stepped(changed);
  await simulation.step();
  const face = simulation.mesh.patches.find(({ name }) => name === 'inlet').start - simulation.mesh.neighbour.length;
  expect((await simulation.read('k')).boundary[face]).toBeCloseTo(1.5);
  expect((await simulation.read('epsilon')).boundary[face]).toBeCloseTo((0.09 ** 0.75 * 1.5 ** 1.5) / 0.01);
});

test('the dimensionless numbers of a uniform flow', async () => {
  const simulation = await createSimulation(setEntry(cavity, '0/U', ['internalField'], 'uniform (0.5 0 0)'), {
    backend: 'cpu',
  });
  const { reynolds, mach, cellPeclet } = await measure({ simulation }, {});
  expect(reynolds).toMatchObject({ patch: 'lid', length: 1, value: expect.closeTo(100) });
  expect(cellPeclet).toBeCloseTo((0.5 * 0.1) / 0.01);
  expect(mach).toBeUndefined();
});
