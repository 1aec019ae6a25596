import { expect, test } from 'vitest';
import type { CaseFiles } from '../foam/caseFiles';
import { setEntry } from '../foam/edit';
import { problemsFrom } from '../foam/testing/cases';
import { createSimulation } from '../simulation/simulation';
import { solvers } from '../solvers';
import { TEMPLATES } from './new/templates';
import { completeCase } from './newCase';
import { caseWith, conditionsOn, kindsIn, small, WRITTEN_BY_HAND } from './testing/cases';

/** The leading field after some steps. */
async function run(files: CaseFiles, steps: number) {
  const simulation = await createSimulation(files, { backend: 'cpu' });
  for (let i = 0; i < steps && simulation.status === 'running'; i++) await simulation.step();
  expect(simulation.problems).toEqual([]);
  const name = ['T', 'D', 'U'].find((wanted) => simulation.fields.some((field) => field.name === wanted)) ?? '';
  return (await simulation.read(name)).internal;
}

const spreadOf = (values: Float64Array) => Math.max(...values) - Math.min(...values);

test.each(solvers.all.map(({ keyword }) => keyword))(
  'a new step runs with %s, and something happens',
  async (application) => {
    expect(spreadOf(await run(small('step', { application }), 40))).toBeGreaterThan(1e-7);
  },
);

test.each(TEMPLATES.map(({ id }) => id))('a new %s runs with turbulence', async (template) => {
  expect(
    spreadOf(await run(small(template, { application: 'simpleFoam', turbulence: 'kOmegaSST' }), 10)),
  ).toBeGreaterThan(0.01);
});

test('the pipe reaches twice its mean speed', async () => {
  const pipe = small('pipe', { application: 'simpleFoam', values: { cells: 8 }, speed: 3, reynolds: 10 });
  expect(Math.max(...(await run(pipe, 150))) / 3).toBeCloseTo(2, 1);
});

test('a lone blockMeshDict becomes a flow, by the names of its patches', async () => {
  const files = caseWith(WRITTEN_BY_HAND);
  expect(kindsIn(files)).toEqual({ inlet: 'inlet', outlet: 'outlet', walls: 'wall', defaultFaces: 'empty' });
  expect(spreadOf(await run(files, 5))).toBeGreaterThan(0.9);
  expect(completeCase(files)).toEqual(files);
});

test('a case passes from solver to solver', async () => {
  let files = small('channel');
  for (const application of [
    'simpleFoam',
    'buoyantBoussinesqPimpleFoam',
    'sonicLiquidFoam',
    'laplacianFoam',
    'pisoFoam',
  ]) {
    files = completeCase(files, application);
    expect((await run(files, 3)).every(Number.isFinite)).toBe(true);
  }
  const model = { RASModel: 'kEpsilon', turbulence: 'on' };
  const file = 'constant/turbulenceProperties';
  files = completeCase(setEntry(setEntry(files, file, ['simulationType'], 'RAS'), file, ['RAS'], model));
  expect(conditionsOn(files, 'walls').nut).toContain('nutkWallFunction');
  expect(spreadOf(await run(files, 3))).toBeGreaterThan(0.5);
});

test('sizes that make no shape are refused', () => {
  expect(problemsFrom(() => small('step', { values: { stepHeight: 2 } }))[0].message).toMatch(/lower than the channel/);
  expect(problemsFrom(() => small('cylinder', { values: { diameter: 0.9 } }))[0].message).toMatch(/inside the channel/);
  expect(problemsFrom(() => small('box3d', { values: { cells: 5000 } }))[0].message).toMatch(/limit/);
});
