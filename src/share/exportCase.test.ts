import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { filesOf } from '../foam/testing/cases';
import { writeZip } from './archive';
import { takeView, withView } from './caseFile';
import { executableEntries } from './executableEntries';
import { exportCase, exportProblems } from './exportCase';
import { divisions } from './runScripts';
import { builtIn, refusal } from './testing/cases';

const cavity = await builtIn('cavity');
const stepsOf = (script = '') => [...script.matchAll(/^run (\w+)/gm)].map(([, step]) => step);

it('adds only a script to a case that needs nothing', () => {
  const { files } = exportCase('cavity', new Map(cavity).set('5/U', 'a result'));
  expect([...files].filter(([path, text]) => cavity.get(path) !== text).map(([path]) => path)).toEqual([
    'Allrun',
    'cavity.foam',
  ]);
  expect(stepsOf(files.get('Allrun'))).toEqual(['blockMesh', 'icoFoam']);
  expect(exportProblems(cavity)).toEqual([]);
});

it('prepares a refined parallel run', () => {
  const { files } = exportCase('cavity', cavity, { ranks: 6, refinement: 4 });
  const foamCase = new FoamCase(files);
  expect(stepsOf(files.get('Allrun'))).toEqual(['blockMesh', 'decomposePar', 'icoFoam', 'reconstructPar']);
  expect(files.get('job.slurm')).toContain('--ntasks=6');
  expect(foamCase.dictionary('system/decomposeParDict').subDict('hierarchicalCoeffs').vector('n')).toEqual([3, 2, 1]);
  expect(foamCase.dictionary('controlDict').scalar('deltaT')).toBe(
    new FoamCase(cavity).dictionary('controlDict').scalar('deltaT') / 4,
  );
  expect([divisions(8, [1, 1, 1]), divisions(4, [10, 1, 0]), divisions(7, [0, 1, 2])]).toEqual([
    [2, 2, 2],
    [4, 1, 1],
    [1, 1, 7],
  ]);
});

it('lets nothing from a case into a script', async () => {
  const sent = new Map(cavity).set('Allrun', 'touch x').set('system/Allrun.pre', 'touch x').set('job.slurm', 'touch x');
  const { folder, files } = exportCase('../$(touch x)\n`y`', sent, { ranks: 2 });
  expect(folder).toMatch(/^\w+$/);
  expect([...files.values()].join()).not.toContain('touch x');
  expect(Object.keys(unzipSync(writeZip(folder, files))).every((path) => path.startsWith(`${folder}/`))).toBe(true);
  const renamed = setEntry(cavity, 'system/controlDict', ['application'], '"touch x"');
  expect(await refusal(() => exportCase('a', renamed))).toContain("no solver 'touch x'");
});

it('says plainly that typed equations cannot go', async () => {
  const typed = await builtIn('grayScott');
  expect(await refusal(() => exportCase('a', typed))).toContain('Typed equations cannot be exported');
  expect(exportProblems(new Map(cavity).set('system/equations', ''))).toMatchObject([{ severity: 'warning' }]);
});

it.each([
  'a #calc "1";',
  'vertices #codeStream { code #{ #}; };',
  'inlet { type codedFixedValue; }',
  'f { type systemCall; }',
  'libs ("/tmp/libx.so");',
  'o oded; f { type c$o; }',
  'url "a//b"; f { type coded; }',
])('warns of %s', (text) => {
  expect(executableEntries(filesOf({ 'system/controlDict': `\n${text}` }))).toMatchObject([
    { severity: 'warning', source: { file: 'system/controlDict' } },
  ]);
});

it('does not warn of comments, #eval or the usual libraries', () => {
  expect(executableEntries(filesOf({ f: '// #calc\n/* coded */ a #eval{ 1 }; libs ("libforces.so");' }))).toEqual([]);
});

it('carries the view in a file', () => {
  expect(takeView(withView({ name: '', files: cavity, view: { field: 'p' } }))).toEqual({
    files: cavity,
    view: { field: 'p' },
  });
});
