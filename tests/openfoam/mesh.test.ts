import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CASES_FOLDER } from '../../src/cli/installation';
import { deleteBlock } from '../../src/edit/blocks/deleteBlock';
import { pullBlock } from '../../src/edit/blocks/pullBlock';
import { bendEdge } from '../../src/edit/blocks/shape';
import { splitBlock } from '../../src/edit/blocks/splitBlock';
import { editMesh } from '../../src/edit/editMesh';
import { caseFromTemplate } from '../../src/edit/new/fromTemplate';
import { TEMPLATES } from '../../src/edit/new/templates';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { setEntry } from '../../src/foam/edit';
import { FoamCase } from '../../src/foam/foamCase';
import { foamHeader } from '../../src/foam/header';
import { loadMesh } from '../../src/mesh/loadMesh';
import { formatPolyMesh, readPolyMesh } from '../../src/mesh/polyMeshFiles';
import { measureQuality } from '../../src/mesh/quality';
import { FEATURES } from '../../src/mesh/testing/dictionaries';
import { builtIn } from '../../src/share/testing/cases';
import { solvers } from '../../src/solvers';
import { readFolder, scratchFolder } from '../testing/folders';
import { openFoam } from './testing/openfoam';

const CONTROL = 'system/controlDict';
const precise = (files: CaseFiles) => setEntry(files, CONTROL, ['writePrecision'], '15');
const SYSTEM = [...precise(caseFromTemplate({ template: 'box' }))].filter(([path]) => path.startsWith('system/'));

async function expectBlockMesh(files: CaseFiles) {
  const folder = scratchFolder(precise(files));
  openFoam(folder, 'blockMesh');
  const [ours, theirs] = [loadMesh(new FoamCase(files)).mesh, readPolyMesh(await readFolder(folder))];
  const summary = (mesh: typeof ours) => ({
    owner: [...mesh.owner],
    neighbour: [...mesh.neighbour],
    faces: Array.from(mesh.owner, (_, f) =>
      mesh.facePoints
        .slice(mesh.faceStart[f], mesh.faceStart[f + 1])
        .sort()
        .join(),
    ),
    patches: mesh.patches.map(({ name, type, size, neighbourPatch }) => [name, type, size, neighbourPatch]),
    zones: mesh.cellZones,
  });
  expect(summary(ours)).toEqual(summary(theirs));
  expect(ours.points.reduce((worst, x, i) => Math.max(worst, Math.abs(x - theirs.points[i])), 0)).toBeLessThan(1e-12);
}

/** checkMesh reads the mesh that Froth wrote. */
function expectCheckMesh(files: CaseFiles) {
  const { mesh, geometry } = loadMesh(new FoamCase(files));
  const log = openFoam(scratchFolder([...SYSTEM, ...formatPolyMesh(mesh)]), 'checkMesh');
  const quality = measureQuality(mesh, geometry);
  const figure = (before: string) =>
    Number(new RegExp(`${before}\\s*(-?[\\d.]+(?:e[-+]?\\d+)?\\d*)`).exec(log)?.[1].replace(/\.$/, ''));
  expect(log).toContain('Mesh OK');
  expect(quality.maxNonOrthogonality).toBeCloseTo(figure('non-orthogonality Max:'), 3);
  expect(quality.meanNonOrthogonality).toBeCloseTo(figure('average:'), 3);
  expect(quality.maxSkewness).toBeCloseTo(figure('Max skewness ='), 6);
  expect(quality.maxAspectRatio / figure('Max aspect ratio =')).toBeCloseTo(1, 6);
  expect(quality.minVolume / figure('Min volume =')).toBeCloseTo(1, 6);
  expect(quality.maxVolume / figure('Max volume =')).toBeCloseTo(1, 6);
  expect(quality.totalVolume / figure('Total volume =')).toBeCloseTo(1, 6);
}

describe.each(Object.entries(FEATURES))('%s', (_, text) => {
  const files = new Map([...SYSTEM, ['system/blockMeshDict', foamHeader('dictionary', 'blockMeshDict') + text]]);
  test('is the mesh of blockMesh', () => expectBlockMesh(files));
  test('has the figures of checkMesh', () => expectCheckMesh(files));
});

test.each(readdirSync(CASES_FOLDER))('checkMesh accepts %s, with the same figures', async (name) => {
  expectCheckMesh(await builtIn(name));
});

test('blockMesh reads what the editor writes', async () => {
  const changes = [
    splitBlock({ block: 8, axis: 1 }, 0.3),
    splitBlock({ block: 8, axis: 0 }, 0.5),
    pullBlock({ block: 2, side: 2 }, 0.3),
    bendEdge(4, 5, 'spline'),
    deleteBlock(0, 'walls'),
  ];
  const start = caseFromTemplate({ template: 'cylinder', values: { cells: 12 } });
  await expectBlockMesh(changes.reduce((files, change) => editMesh(files, change), start));
});

const NEW_CASES = [
  ...solvers.all.flatMap(({ keyword }) => ['box', 'step'].map((template) => [template, keyword, 'laminar'])),
  ...TEMPLATES.map(({ id }) => [id, 'pimpleFoam', 'kOmegaSST']),
  ['step', 'simpleFoam', 'kEpsilon'],
  ['step', 'buoyantBoussinesqSimpleFoam', 'kEpsilon'],
];

test.each(NEW_CASES)('OpenFOAM runs a new %s with %s, %s', (template, application, turbulence) => {
  const files = caseFromTemplate({ template, application, turbulence, values: { cells: 8 } });
  const deltaT = new FoamCase(files).dictionary('controlDict').scalar('deltaT');
  const folder = scratchFolder(setEntry(files, CONTROL, ['endTime'], String(5 * deltaT)));
  openFoam(folder, 'blockMesh');
  expect(openFoam(folder, application)).toMatch(/^End/m);
});
