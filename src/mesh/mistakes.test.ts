import { describe, expect, test } from 'vitest';
import { applyEdits } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import type { Problem } from '../foam/problem';
import { problemsFrom } from '../foam/testing/cases';
import { loadMesh } from './loadMesh';
import { formatPolyMesh } from './polyMeshFiles';
import { cube, FEATURES, SECOND, twoBlocks } from './testing/dictionaries';
import { boxDict, boxMesh, caseOfDict } from './testing/meshes';

const problemsOf = (text: string) => problemsFrom(() => loadMesh(caseOfDict(text)));
const mended = (text: string, { fix }: Problem) => new FoamCase(applyEdits(caseOfDict(text).files, fix?.edits ?? []));
const PLAIN = '(2 2 2) simpleGrading (1 1 1)';

describe('a mistake with a fix', () => {
  const patch = (faces: string) =>
    twoBlocks(SECOND, `boundary (out { type patch; faces (${faces}); }); defaultPatch { type wall; }`);

  test.each([
    [
      'clockwise',
      twoBlocks('(5 10 11 6 1 8 9 2) (2 3 4) simpleGrading (1 2 1)'),
      /Block 1.*inside out.*Write hex \(1 8 9 2 5 10 11 6\)/,
      [1],
    ],
    [
      'crossed',
      twoBlocks('(1 8 2 9 5 10 6 11) (2 3 4) simpleGrading (1 2 1)'),
      /Block 1.*wrong order.*\(1 8 9 2 5 10 11 6\)/,
      [1],
    ],
    [
      'two swapped',
      twoBlocks('(1 8 9 2 10 5 11 6) (2 3 4) simpleGrading (1 2 1)'),
      /Block 1.*\(1 8 9 2 5 10 11 6\)/,
      [1],
    ],
    [
      'counts',
      twoBlocks(SECOND.replace('(2 3 4)', '(2 5 4)')),
      /Blocks 0 and 1 share the edge \(1 2\).* 3 and 5 cells/,
      [0, 1],
    ],
    [
      'grading',
      twoBlocks(SECOND.replace('(1 2 1)', '(1 0.2 1)')),
      /Blocks 0 and 1 share the edge \(\d \d\).*simpleGrading \(1 2 1\)/,
      [0, 1],
    ],
    ['no such face', patch('(8 9 11 6)'), /'out'.*\(8 9 11 6\).*nearest real face is \(8 9 11 10\)/, [1]],
    ['inner face', patch('(1 2 6 5)'), /between blocks 0 and 1/, [0, 1]],
    ['face twice', patch('(8 9 11 10) (9 11 10 8)'), /already in patch 'out'/, [1]],
  ])('%s', (_, text, words, blocks) => {
    const [problem, ...others] = problemsOf(text);
    expect(others).toEqual([]);
    expect(`${problem.message} ${problem.remedy}`).toMatch(words);
    expect(problem.subject?.blocks).toEqual(blocks);
    expect(problem.source?.line).toBeGreaterThan(8);
    expect(loadMesh(mended(text, problem)).mesh.cellCount).toBe(48);
  });
});

test.each([
  ['unassigned faces in 3D', twoBlocks(SECOND, 'boundary ();'), /No patch lists the faces \(0 4 7 3\) \(0 1 5 4\)/],
  [
    'one side forgotten in 2D',
    boxDict({ cells: [2, 2, 1] }).replace(/(top|front|back) \{.*/g, ''),
    /lists the face \(3 7 6 2\)\./,
  ],
  [
    'a thick empty mesh',
    boxDict({ cells: [2, 2, 2], types: { front: 'empty', back: 'empty' } }),
    /'back' is not the front or back/,
  ],
  ['a cyclic alone', FEATURES.cyclic.replace('neighbourPatch b;', ''), /'a' has no partner.*neighbourPatch b/],
  [
    'a cyclic with a wall',
    boxDict({ cells: [2, 2, 1], types: { left: 'cyclic' } }),
    /'right', which has the type wall/,
  ],
  ['cyclics of two sizes', FEATURES.cyclic.replace('(1 2 6 5)', '(0 1 5 4)'), /8 and 6 faces/],
  ['cyclics of two shapes', FEATURES.cyclic.replace('(1 1 0)', '(1 1.5 0)'), /do not match: face 0 has the areas/],
  ['a bent wedge', FEATURES.wedge.replace('(4 1 0.05)', '(4 1 0.2)'), /wedge 'front' is not flat/],
  ['a lopsided wedge', FEATURES.wedge.replaceAll(' 0.05)', ' 0.1)'), /mirror image in the plane z = 0/],
  [
    'a bent symmetry plane',
    cube(PLAIN, 'boundary (s { type symmetryPlane; faces ((0 4 7 3) (0 1 5 4)); });'),
    /'s' is not flat/,
  ],
  ['a repeated block', twoBlocks(`(0 1 2 3 4 5 6 7) ${PLAIN}`), /Blocks 0 and 1 overlap/],
  ['a flat block', cube(PLAIN).replaceAll(' 1) (', ' 0) (').replace(' 1));', ' 0));'), /has no volume/],
  [
    'an edge that crosses its block',
    cube('(4 4 1) (1 1 1)', 'edges (polyLine 0 1 ((0.5 2 0)) polyLine 4 5 ((0.5 2 1)));'),
    /inside out.*in block 0/,
  ],
  ['a straight arc', cube(PLAIN, 'edges (arc 0 1 (0.5 0 0));'), /describes no circle/],
  ['a missing vertex', twoBlocks(SECOND.replace('11', '12')), /no vertex 12.*0 to 11/],
  ['no cells', cube('(2 0 2) simpleGrading (1 1 1)'), /cannot have \(2 0 2\) cells/],
  ['a misspelt grading', cube('(2 2 2) simpleGradng (1 1 1)'), /Did you mean 'simpleGrading'/],
  ['too many cells', cube('(100000 100000 100000) simpleGrading (1 1 1)'), /1,000,000,000,000,000 cells.*limit/],
  ['merged patches', cube(PLAIN, 'mergePatchPairs ((a b));'), /no 'mergePatchPairs'/],
  ['projection', cube(PLAIN, 'edges (project 0 1 (ball));'), /no projection/],
])('%s is named, with its line', (_, text, words) => {
  const [{ message, remedy, source }] = problemsOf(text);
  expect(`${message} ${remedy}`).toMatch(words);
  expect(source?.file).toBe('system/blockMeshDict');
});

test('mistakes are reported together', () => {
  const text = twoBlocks(
    SECOND.replace('(2 3 4)', '(2 5 4)'),
    'edges (arc 0 1 (2 0 0)); boundary (a { type wall; faces ((0 1 2 4)); });',
  );
  expect(problemsOf(text)).toHaveLength(3);
});

test('what blockMesh lets pass is only a warning', () => {
  for (const text of [twoBlocks(SECOND.replace('(1 2 1)', '(1 2.3 1)')), twoBlocks(SECOND.replace('6)', '6 7)'))]) {
    const foamCase = caseOfDict(text);
    expect(loadMesh(foamCase).mesh.cellCount).toBe(48);
    expect(foamCase.notices.all.map(({ severity }) => severity)).toEqual(['warning']);
  }
  expect(loadMesh(caseOfDict(cube(PLAIN, 'boundary ()\nmergePatchPairs ();'))).mesh.cellCount).toBe(8);
});

test('a ready mesh comes before blockMeshDict, and a case needs one of them', () => {
  const files = new Map([...caseOfDict(cube(PLAIN)).files, ...formatPolyMesh(boxMesh({ cells: [3, 1, 1] }).mesh)]);
  expect(loadMesh(new FoamCase(files)).mesh.cellCount).toBe(3);
  expect(problemsFrom(() => loadMesh(new FoamCase(new Map())))[0].message).toBe('The case has no mesh.');
});
