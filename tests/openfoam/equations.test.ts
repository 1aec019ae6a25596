// The typed language beside OpenFOAM itself.
import { expect, test } from 'vitest';
import { exportFormula } from '../../src/equation/exportFormula';
import { largestDifference, run, valuesOf } from '../../src/equation/testing/typedCase';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { setEntry } from '../../src/foam/edit';
import { FoamCase } from '../../src/foam/foamCase';
import { builtIn } from '../../src/share/testing/cases';
import { dimVelocity } from '../../src/tensor/dimensions';
import { readFolder, scratchFolder } from '../testing/folders';
import { openFoam } from './testing/openfoam';

const control = (files: CaseFiles, entries: Record<string, string>) =>
  Object.entries(entries).reduce((all, [key, value]) => setEntry(all, 'system/controlDict', [key], value), files);

/** A field's file after OpenFOAM has taken some steps. */
async function solved(files: CaseFiles, solver: string, steps: number, field: string) {
  const endTime = String(steps * new FoamCase(files).dictionary('controlDict').scalar('deltaT'));
  const folder = scratchFolder(
    control(files, { endTime, writeControl: 'timeStep', writeInterval: `${steps}`, writePrecision: '15' }),
  );
  openFoam(folder, 'blockMesh');
  openFoam(folder, solver);
  const result = new FoamCase(await readFolder(folder));
  return result.field(field, result.times().at(-1)?.name);
}

test("a typed convection-diffusion equation gives the result of OpenFOAM's scalarTransportFoam", async () => {
  const files = setEntry(
    await builtIn('convectionDiffusion'),
    'system/fvSolution',
    ['solvers', 'T', 'tolerance'],
    '1e-14',
  );
  const typed = new Map(control(files, { application: 'typedEquations' })).set(
    'system/equations',
    `volScalarField T [1]; volVectorField U [m/s]; constant DT [m^2/s]; let phi = fvc::flux(U);
    solve(fvm::ddt(T) + fvm::div(phi, T) == fvm::laplacian(DT, T));`,
  );
  const found = await valuesOf(await run(typed, 10), 'T');
  const expected = (await solved(files, 'scalarTransportFoam', 10, 'T')).field('internalField', 'scalar', found.length);
  expect(Math.max(...found) - Math.min(...found)).toBeGreaterThan(0.1);
  expect(largestDifference(found, [...expected])).toBeLessThan(1e-10);
});

test.each([
  '4*x*(1 - x)*sin(2*pi*t)',
  '(x < 0.5 ? -1e-7 : pow(x, 1.5)) + floor(3*x) + pow(-1 - x, -3) + atan2(x, y)',
  'erf(x) + j0(9*x) + lgamma(x + 0.1) + asinh(x)',
])('OpenFOAM reads the exported formula %s', async (speed) => {
  const formula = `vector(${speed}, 0, 0)`;
  const withLid = async (lid: Record<string, string>) =>
    setEntry(await builtIn('cavity'), '0/U', ['boundaryField', 'lid'], { ...lid, value: 'uniform (0 0 0)' });
  const { variables, expression } = exportFormula(formula, { type: 'vector', dimensions: dimVelocity });
  const exported = await withLid({
    type: 'exprFixedValue',
    variables: `(${variables.map((text) => `"${text}"`).join('\n')})`,
    valueExpr: `"${expression}"`,
  });
  const simulation = await run(await withLid({ type: 'formula', formula: `"${formula}"` }), 1);
  const [{ size }] = simulation.mesh.patches;
  const expected = (await solved(exported, 'icoFoam', 1, 'U'))
    .subDict('boundaryField')
    .subDict('lid')
    .field('value', 'vector', size);
  expect(largestDifference([...(await simulation.read('U')).boundary.slice(0, 3 * size)], [...expected])).toBeLessThan(
    1e-12,
  );
});
