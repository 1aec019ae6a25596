import { expect, test } from 'vitest';
import { applyEdits } from '../src/foam/edit';
import { CaseError, formatProblem, type Problem } from '../src/foam/problem';
import { createSimulation } from '../src/simulation/simulation';
import { type Duct, duct, fixed } from './testing/duct';

async function problemsOf(files: Map<string, string>): Promise<readonly Problem[]> {
  const error = await createSimulation(files, { backend: 'cpu' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CaseError);
  return error.problems;
}

function edited(path: string, from: string, to: string, spec?: Duct): Map<string, string> {
  const files = duct(spec);
  expect(files.get(path)).toContain(from);
  return files.set(path, `${files.get(path)?.replace(from, to)}`);
}

const CLOSED: Duct = { fields: { U: { right: 'noSlip' }, p: { right: 'zeroGradient' } } };

test.each<[string, () => Map<string, string>, RegExp]>([
  [
    'a misspelt patch',
    () => edited('0/U', 'bottom {', 'botom {'),
    /0\/U:\d+: .*'U'.*'bottom'[\s\S]*'botom' a misspelling/,
  ],
  [
    'a type that contradicts the mesh',
    () => edited('0/p', 'front { type empty', 'front { type slip'),
    /0\/p:\d+: .*see also system\/blockMeshDict:\d+/,
  ],
  [
    'an unknown condition',
    () => duct({ fields: { U: { top: 'noslip' } } }),
    /0\/U:\d+: .*'noslip'[\s\S]*Did you mean 'noSlip'/,
  ],
  [
    'a condition for another rank',
    () => duct({ fields: { p: { top: 'noSlip' } } }),
    /0\/p:\d+: 'noSlip' is for vector fields/,
  ],
  [
    'solving for a calculated patch',
    () => duct({ fields: { p: { top: 'calculated; value uniform 0' } } }),
    /0\/p:\d+: .*cannot be 'calculated'/,
  ],
  ['wrong dimensions', () => edited('0/p', '[0 2 -2 0', '[1 -1 -2 0'), /0\/p:\d+: .*kg\/\(m s\^2\).*m\^2\/s\^2/],
  [
    'an unknown scheme',
    () => duct({ schemes: 'divSchemes { div(phi,U) Gauss vanleer; }' }),
    /fvSchemes:\d+: .*'vanleer'[\s\S]*Did you mean 'vanLeer'/,
  ],
  [
    'a missing scheme',
    () => duct({ schemes: 'divSchemes { default none; }' }),
    /fvSchemes:\d+: divSchemes has no scheme for div\(phi,U\)/,
  ],
  ['an unknown solver', () => duct({ application: 'interFoam' }), /controlDict:\d+: Froth has no solver 'interFoam'/],
  [
    'an unknown model',
    () =>
      duct({
        application: 'pisoFoam',
        files: { 'constant/turbulenceProperties': 'simulationType LES; LES { LESModel WALE; }' },
      }),
    /turbulenceProperties:\d+: Froth has no turbulence model 'WALE'/,
  ],
  [
    'an unknown source',
    () => duct({ application: 'pisoFoam', files: { 'constant/fvOptions': 'porous { type explicitPorositySource; }' } }),
    /fvOptions:\d+: .*'explicitPorositySource'/,
  ],
  [
    'a rotating frame',
    () =>
      duct({ application: 'simpleFoam', files: { 'constant/MRFProperties': 'rotor { cellZone rotor; omega 5; }' } }),
    /MRFProperties:\d+: Froth has no rotating frames/,
  ],
  [
    'a moving mesh',
    () =>
      duct({
        application: 'pimpleFoam',
        files: { 'constant/dynamicMeshDict': 'dynamicFvMesh dynamicMotionSolverFvMesh;' },
      }),
    /dynamicMeshDict:\d+: Froth has no moving meshes/,
  ],
  ['a missing field', () => duct({ application: 'laplacianFoam' }), /controlDict:\d+: The field file 0\/T is missing/],
  [
    'inflow with no way out',
    () => duct({ ...CLOSED, solution: 'PISO { pRefCell 0; }' }),
    /0\/U:\d+: .*no outlet[\s\S]*zeroGradient for 'U'/,
  ],
])('%s is reported with its place and a remedy', async (_, files, message) => {
  const problems = await problemsOf(files());
  expect(problems.map(formatProblem)).toEqual([expect.stringMatching(message)]);
  expect(problems[0].remedy).toBeTruthy();
});

test('a missing pressure reference comes with a fix that works', async () => {
  const files = duct({ fields: { ...CLOSED.fields, U: { left: 'noSlip', right: 'noSlip', top: fixed('(1 0 0)') } } });
  const [{ message, fix }] = await problemsOf(files);
  expect(message).toMatch(/No patch fixes the level of 'p'/);
  const mended = await createSimulation(applyEdits(files, fix?.edits ?? []), { backend: 'cpu' });
  expect((await mended.step()).continuity?.local).toBeLessThan(1e-10);
});

test('mistakes in several files are reported together', async () => {
  const spec = {
    transport: 'nu [0 1 0 0 0 0 0] 1;',
    control: 'deltaT 0,01;',
    schemes: 'ddtSchemes { default Eular; }',
  };
  const problems = await problemsOf(edited('0/U', 'top {', 'lid {', { ...spec, fields: { p: { top: 'zeroGrad' } } }));
  expect(problems.map(({ source }) => source?.file).sort()).toEqual([
    '0/U',
    '0/p',
    'constant/transportProperties',
    'system/controlDict',
    'system/fvSchemes',
  ]);
});
