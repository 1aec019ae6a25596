import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CASES_FOLDER } from '../../src/cli/installation';
import { caseFromTemplate } from '../../src/edit/new/fromTemplate';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { removeEntry, setEntry } from '../../src/foam/edit';
import { FoamCase } from '../../src/foam/foamCase';
import { writeZip } from '../../src/share/archive';
import { type ExportOptions, exportCase } from '../../src/share/exportCase';
import { builtIn } from '../../src/share/testing/cases';
import { createSimulation } from '../../src/simulation/simulation';
import { solvers } from '../../src/solvers';
import { readFolder, scratchFolder } from '../testing/folders';
import { openFoam } from './testing/openfoam';

const EDITS: [string, string[], string][] = [
  ['system/blockMeshDict', ['blocks'], '(hex (0 1 2 3 4 5 6 7) (12 12 1) simpleGrading (1 1 1))'],
  ['system/controlDict', ['deltaT'], '0.01'],
  ['system/controlDict', ['endTime'], '0.2'],
  ['system/controlDict', ['writeInterval'], '0.1'],
  ['system/controlDict', ['writePrecision'], '12'],
  ['system/fvSolution', ['solvers', 'p', 'tolerance'], '1e-11'],
  ['system/fvSolution', ['solvers', 'p', 'relTol'], '0'],
  ['system/fvSolution', ['solvers', 'U', 'tolerance'], '1e-11'],
];
const cavity = EDITS.reduce((files: CaseFiles, edit) => setEntry(files, ...edit), await builtIn('cavity'));

/** Unpacks the zip and runs its script, as a user would. */
function runExported(files: CaseFiles, options: ExportOptions): string {
  const exported = exportCase('my cavity', files, options);
  const scratch = scratchFolder();
  writeFileSync(join(scratch, 'case.zip'), writeZip(exported.folder, exported.files, exported.executable));
  openFoam(scratch, 'unzip', 'case.zip');
  openFoam(join(scratch, exported.folder), './Allrun');
  return join(scratch, exported.folder);
}

/** Opens OpenFOAM's results in Froth, and compares them with Froth's own run of `original`. */
async function differenceFromFroth(folder: string, original?: CaseFiles): Promise<number> {
  const files = await readFolder(folder);
  const theirs = await createSimulation(files, { backend: 'cpu' });
  expect(theirs.storedTimes).toEqual(['0', '0.1', '0.2']);
  await theirs.load('0.2');
  const ours = await createSimulation(original ?? files, { backend: 'cpu' });
  while (ours.status === 'running') await ours.step();
  const [a, b] = [await theirs.read('U'), await ours.read('U')];
  expect(Math.max(...a.internal)).toBeGreaterThan(0.05);
  return Math.max(...a.internal.map((value, i) => Math.abs(value - b.internal[i])));
}

it('runs on two MPI ranks, and the result opens in Froth', async () => {
  const folder = runExported(cavity, { ranks: 2 });
  expect(readFileSync(join(folder, 'log.icoFoam'), 'utf8')).toMatch(/nProcs\s*: 2/);
  expect(await differenceFromFroth(folder, cavity)).toBeLessThan(1e-7);
  openFoam(folder, 'bash', '-n', 'job.slurm');
});

it('refines the mesh and the time step together', async () => {
  const folder = runExported(cavity, { ranks: 2, refinement: 2 });
  expect(readFileSync(join(folder, 'log.blockMesh'), 'utf8')).toContain('nCells: 576');
  expect(readFileSync(join(folder, 'log.icoFoam'), 'utf8')).toContain('Time = 0.005\n');
  expect(await differenceFromFroth(folder)).toBeLessThan(1e-7);
});

it('writes out cell counts that #eval gave', async () => {
  const text = cavity
    .get('system/blockMeshDict')
    ?.replace('(12 12 1)', '($n #eval{ $n } 1)')
    .replace(/^vertices/m, 'n #eval{ 3*4 };\n$&');
  const folder = runExported(new Map(cavity).set('system/blockMeshDict', text ?? ''), {});
  expect(await differenceFromFroth(folder, cavity)).toBeLessThan(1e-7);
});

const starts: [string, CaseFiles][] = [
  ...solvers.all.map(({ keyword }): [string, CaseFiles] => [
    `a new ${keyword} case`,
    caseFromTemplate({ template: 'step', application: keyword }),
  ]),
  ['a new kOmegaSST case', caseFromTemplate({ template: 'step', application: 'pimpleFoam', turbulence: 'kOmegaSST' })],
];
for (const name of readdirSync(CASES_FOLDER)) starts.push([name, await builtIn(name)]);

it.each(starts.filter(([, files]) => solvers.find(new FoamCase(files).application().name)))('starts %s', (_, files) => {
  const folder = runExported(setEntry(files, 'system/controlDict', ['stopAt'], 'writeNow'), {});
  expect(readFileSync(join(folder, `log.${new FoamCase(files).application().name}`), 'utf8')).toMatch(/^End$/m);
});

it('opens binary and compressed results', async () => {
  for (const [key, value] of [
    ['writeFormat', 'binary'],
    ['writeCompression', 'on'],
  ]) {
    const folder = runExported(setEntry(cavity, 'system/controlDict', [key], value), {});
    expect(await differenceFromFroth(folder, cavity)).toBeLessThan(1e-7);
  }
});

it('supplies what Froth could do without', async () => {
  const lax = [...removeEntry(cavity, 'system/fvSolution', ['solvers', 'pFinal'])].map(
    ([path, text], i): [string, string] => [
      path.replace(/^0\//, '0.orig/'),
      `\ufeff${text.replace(i % 2 ? /^FoamFile[^}]*\}/ : /^ +(class|version).*\n/m, '')}`,
    ],
  );
  expect(await differenceFromFroth(runExported(new Map(lax), {}), cavity)).toBeLessThan(1e-7);
});

it('translates formulas', async () => {
  const lid = setEntry(cavity, '0/U', ['boundaryField', 'lid'], {
    type: 'formula',
    formula: '"vector(4*x*(1 - x)*(1 + t), 0, 0)"',
  });
  const files = setEntry(lid, '0/U', ['internalFormula'], '"0.2*vector(sin(pi*x)*cos(pi*y), -cos(pi*x)*sin(pi*y), 0)"');
  expect(await differenceFromFroth(runExported(files, { ranks: 2 }), files)).toBeLessThan(1e-6);
});

it("lets OpenFOAM go on from Froth's results", async () => {
  const half = await createSimulation(cavity, { backend: 'cpu' });
  while (!(await half.step()).write);
  const results = new Map([...(await half.timeFolder())].map(([name, text]) => [`0.1/${name}`, text]));
  const folder = runExported(setEntry(cavity, 'system/controlDict', ['startFrom'], 'latestTime'), { results });
  expect(readFileSync(join(folder, 'log.icoFoam'), 'utf8').match(/^Time = .*/m)?.[0]).toBe('Time = 0.11');
  expect(openFoam(folder, 'checkMesh')).toContain('Mesh OK');
  expect(await differenceFromFroth(folder, cavity)).toBeLessThan(1e-6);
});
