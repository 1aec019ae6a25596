import { expect, it } from 'vitest';
import { FoamCase } from './foamCase';
import { filesOf, problemsFrom } from './testing/cases';

const caseOf = (files: Record<string, string>) => new FoamCase(filesOf(files));

it('finds dictionaries where each generation keeps them', () => {
  const old = { 'constant/polyMesh/blockMeshDict': 'a 1;', 'constant/physicalProperties': 'nu 2;' };
  expect(caseOf(old).dictionary('blockMeshDict').scalar('a')).toBe(1);
  expect(
    caseOf({ ...old, 'system/blockMeshDict': 'a 3;' })
      .dictionary('blockMeshDict')
      .scalar('a'),
  ).toBe(3);
  expect(caseOf(old).dictionary('transportProperties').scalar('nu')).toBe(2);
  expect(problemsFrom(() => caseOf(old).dictionary('fvSchemes'))[0].message).toBe('The case has no system/fvSchemes.');
});

it.each(['0/T', '0.orig/T', '0.org/T', '0/T.orig'])('finds a field in %s', (path) => {
  const found = caseOf({ [path]: 'a 1;' });
  expect([found.field('T').name, found.fieldNames(), found.times()]).toEqual([path, ['T'], [{ name: '0', value: 0 }]]);
});

it('chooses the start time', () => {
  const start = (control: string) =>
    caseOf({ 'system/controlDict': control, '0/U': '', '1e-05/U': '', '10/U': '', '9/U': '' }).startTime().name;
  expect(['startFrom latestTime;', 'startFrom firstTime;', 'startTime 0.00001;'].map(start)).toEqual([
    '10',
    '0',
    '1e-05',
  ]);
  expect(problemsFrom(() => start('startTime 3;'))[0].remedy).toContain('0, 1e-05, 9, 10');
});

it.each([
  [{ RASProperties: 'RASModel kEpsilon; turbulence on;' }, 'kEpsilon'],
  [{ turbulenceProperties: 'simulationType RASModel;', RASProperties: 'RASModel kEpsilon;' }, 'kEpsilon'],
  [{ turbulenceProperties: 'simulationType RAS; RAS { RASModel kEpsilon; }' }, 'kEpsilon'],
  [{ momentumTransport: 'simulationType RAS; RAS { model kOmegaSST; }' }, 'kOmegaSST'],
  [{ RASProperties: 'RASModel laminar;' }, 'laminar'],
  [{ momentumTransport: 'simulationType laminar; laminar { model Stokes; }' }, 'laminar'],
  [{ turbulenceProperties: 'simulationType laminar; RAS { RASModel kEpsilon; }' }, 'laminar'],
  [{}, 'laminar'],
])('finds the turbulence model in %j', (files, model) => {
  const inConstant = Object.fromEntries(Object.entries(files).map(([name, text]) => [`constant/${name}`, text]));
  expect(caseOf(inConstant).turbulence()).toMatchObject({ model, active: model !== 'laminar' });
});

it.each([
  ['steadyState', 'simpleFoam'],
  ['Euler', 'pimpleFoam'],
])('runs incompressibleFluid with %s as %s', (scheme, name) => {
  const files = {
    'system/controlDict': 'application foamRun; solver incompressibleFluid;',
    'system/fvSchemes': `ddtSchemes { default ${scheme}; }`,
  };
  expect(caseOf(files).application().name).toBe(name);
});
