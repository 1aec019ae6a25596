import { expect, test } from 'vitest';
import { setEntry } from '../../foam/edit';
import { foamHeader } from '../../foam/header';
import { problemsFrom } from '../../foam/testing/cases';
import { boundaryConditions } from '../../fv/boundary';
import { CONSTRAINT_TYPES } from '../../mesh/patchTypes';
import { formatPolyMesh } from '../../mesh/polyMeshFiles';
import { OLD_CYCLIC } from '../../mesh/testing/dictionaries';
import { createSimulation } from '../../simulation/simulation';
import { caseWith, conditionsOn, kindsIn, meshed, small } from '../testing/cases';
import { assignPatch, setConditionNumber, setConditionType, setKind } from './editPatches';
import { renamePatch } from './renamePatch';

const [LEFT, RIGHT, TOP] = [
  [0, 4, 7, 3],
  [1, 2, 6, 5],
  [3, 7, 6, 2],
];
const turbulent = small('box', { application: 'simpleFoam', turbulence: 'kEpsilon' });

const withVelocity = (entries: string) =>
  new Map(small('channel')).set(
    '0/U',
    `${foamHeader('volVectorField', 'U')}speed 2; dimensions [m/s]; internalField uniform (0 0 0);\nboundaryField { ${entries} }`,
  );

test('a kind gives every field its condition, turbulence included', () => {
  const files = assignPatch(assignPatch(turbulent, [RIGHT], 'in', 'inlet'), [LEFT], 'out', 'outlet');
  expect(kindsIn(files)).toMatchObject({ in: 'inlet', out: 'outlet', lid: 'movingWall', walls: 'wall' });
  expect(conditionsOn(files, 'in')).toMatchObject({
    U: 'type fixedValue; value uniform (-1 0 0);',
    p: 'type zeroGradient;',
    k: expect.stringContaining('turbulentIntensity'),
    epsilon: expect.stringContaining('mixingLength 0.07'),
  });
  expect(conditionsOn(files, 'out').p).toBe('type fixedValue; value uniform 0;');
  expect(conditionsOn(setKind(files, 'in', 'wall'), 'in')).toEqual(conditionsOn(files, 'walls'));
});

test('a patch that loses its last face leaves the fields', () => {
  const files = assignPatch(turbulent, [TOP], 'walls');
  expect([...files].filter(([path, text]) => path.startsWith('0/') && text.includes('lid'))).toEqual([]);
});

test('periodic patches come and go in pairs', () => {
  const periodic = setKind(small('channel'), 'inlet', 'periodic');
  expect(meshed(periodic).mesh.patches[1]).toMatchObject({ type: 'cyclic', neighbourPatch: 'inlet' });
  expect(kindsIn(setKind(periodic, 'outlet', 'symmetry'))).toMatchObject({ inlet: 'wall', outlet: 'symmetry' });
  expect(problemsFrom(() => setKind(turbulent, 'lid', 'periodic'))[0].message).toMatch(/No patch lies opposite 'lid'/);
});

test('the old form of patches, and the default patch, are edited too', () => {
  const files = setKind(
    renamePatch(renamePatch(caseWith(OLD_CYCLIC), 'sides_half0', 'floor'), 'walls', 'rest'),
    'rest',
    'symmetry',
  );
  expect(kindsIn(files)).toEqual({ in: 'inlet', floor: 'periodic', sides_half1: 'periodic', rest: 'symmetry' });
  expect(meshed(files).mesh.patches[2].neighbourPatch).toBe('floor');
});

test('a new name reaches fields of every time, macros, patterns and settings', () => {
  let files: ReadonlyMap<string, string> = withVelocity(
    'inlet { type slip; } outlet { $inlet; } "wall.*" { type noSlip; }',
  );
  files = setEntry(new Map(files).set('5/p', files.get('0/p') ?? ''), 'system/controlDict', ['functions', 'f'], {
    patches: '(inlet walls)',
  });
  const renamed = renamePatch(renamePatch(files, 'inlet', 'west'), 'walls', 'plates');
  expect([...renamed.values()].filter((text) => text.includes('inlet'))).toEqual([]);
  expect(renamed.get('system/controlDict')).toContain('(west plates)');
  expect(conditionsOn(renamed, 'plates').U).toBe('type noSlip;');
  expect(conditionsOn(renamed, 'outlet').U).toBe('type slip;');
  for (const name of ['outlet', 'two words', '', 'a;b'])
    expect(problemsFrom(() => renamePatch(files, 'inlet', name))[0].message).toMatch(/cannot be renamed/);
});

test('a ready mesh takes names and kinds', () => {
  const channel = small('channel');
  const files = setKind(
    renamePatch(new Map([...channel, ...formatPolyMesh(meshed(channel).mesh)]), 'walls', 'sides'),
    'sides',
    'symmetry',
  );
  expect(meshed(files).mesh.patches[2]).toMatchObject({ name: 'sides', type: 'symmetry', groups: ['symmetry'] });
  expect(conditionsOn(files, 'sides').p).toBe('type symmetry;');
});

test('a number follows its variable, but not the starting value or a shared pattern', () => {
  const files = withVelocity(
    '".*" { type fixedValue; value $internalField; } inlet { type fixedValue; value uniform ($speed 0 0); }',
  );
  expect(setConditionNumber(files, 'U', 'inlet', 'value', 0, 3).get('0/U')).toBe(
    files.get('0/U')?.replace('speed 2', 'speed 3'),
  );
  const moved = setConditionNumber(files, 'U', 'walls', 'value', 1, 5);
  expect([conditionsOn(moved, 'walls').U, conditionsOn(moved, 'outlet').U]).toEqual(
    ['(0 5 0)', '(0 0 0)'].map((v) => `type fixedValue; value uniform ${v};`),
  );
});

const VELOCITY_TYPES = boundaryConditions.all
  .filter(({ types = ['vector'], fields = ['U'] }) => types.includes('vector') && fields.includes('U'))
  .map(({ keyword }) => keyword)
  .filter((keyword) => ![...CONSTRAINT_TYPES, 'calculated', 'waveTransmissive'].includes(keyword));

test.each(VELOCITY_TYPES)('choosing %s writes all that it needs', async (type) => {
  const simulation = await createSimulation(setConditionType(small('channel'), 'U', 'inlet', type), { backend: 'cpu' });
  expect((await simulation.step()).step).toBe(1);
});
