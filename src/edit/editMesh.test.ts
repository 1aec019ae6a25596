import { describe, expect, test } from 'vitest';
import type { CaseFiles } from '../foam/caseFiles';
import { applyEdits, setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { ProblemList } from '../foam/problem';
import { problemsFrom } from '../foam/testing/cases';
import { simpleGrading } from '../mesh/block/grading';
import { FEATURES } from '../mesh/testing/dictionaries';
import { vectorAt } from '../mesh/vec3';
import { deleteBlock } from './blocks/deleteBlock';
import type { LayoutChange } from './blocks/layout';
import { naturalReach, pullBlock } from './blocks/pullBlock';
import { bendEdge, moveVertex, straightenEdge } from './blocks/shape';
import { cellSizes, setCount, setEdgeGrading, setGrading } from './blocks/spacing';
import { splitBlock } from './blocks/splitBlock';
import { setKind } from './boundary/editPatches';
import { editMesh, movePoints } from './editMesh';
import { refineCase } from './refine';
import {
  caseWith,
  conditionsOn,
  DICT,
  kindsIn,
  layoutOf,
  meshed,
  small,
  volumeOf,
  WRITTEN_BY_HAND,
} from './testing/cases';

const after = (files: CaseFiles, ...changes: LayoutChange[]) =>
  changes.reduce((result, change) => editMesh(result, change), files);
const byHand = caseWith(WRITTEN_BY_HAND);

describe('text', () => {
  test('a move changes only the numbers that differ, in front and behind', () => {
    const moved = movePoints(byHand, moveVertex(3, [0.25, 0.5, 0]));
    expect(moved.get(DICT)).toBe(WRITTEN_BY_HAND.replaceAll('(0.0 ', '(0.25 '));
  });

  test('a coordinate that is a variable, or its negative, changes the variable and says so', () => {
    const notices = new ProblemList();
    const moved = movePoints(byHand, moveVertex(1, [6, -1, 0]), notices);
    expect(moved.get(DICT)).toBe(WRITTEN_BY_HAND.replace('length 4', 'length 6').replace('half   0.5', 'half   1'));
    expect(notices.all[0].message).toMatch(/\$length, -\$half/);
  });

  test('a formula is never lost without leave', () => {
    const files = caseWith(FEATURES.names);
    const move = moveVertex(1, [7, 0, 0]);
    const [{ message, fix }] = problemsFrom(() => movePoints(files, move));
    expect(message).toContain('$w');
    const moved = movePoints(applyEdits(files, fix?.edits ?? []), move);
    expect(moved.get(DICT)).toContain('(7 0 0) ($w $h 0)');
  });

  test('a variable stays if every use wants the new value, and otherwise gives way with a notice', () => {
    expect(refineCase(byHand, 2).get(DICT)).toBe(WRITTEN_BY_HAND.replace('n      4', 'n      8'));
    const notices = new ProblemList();
    const files = editMesh(byHand, setCount({ block: 0, axis: 0 }, 9), notices);
    expect(files.get(DICT)).toBe(WRITTEN_BY_HAND.replace('($n $n', '(9 $n'));
    expect(notices.all[0].message).toContain('$n');
  });

  test('a split keeps comments, counts of lists and the names of coordinates', () => {
    const text = after(byHand, splitBlock({ block: 0, axis: 1 }, 0.25)).get(DICT);
    for (const kept of ['// lower left', '/* even */', '// from the left', '($length -0.25 $depth)', 'faces 2('])
      expect(text).toContain(kept);
  });

  test('vertices from a program are written out when one must go', () => {
    const code =
      '#codeStream { code #{ pointField p(12); forAll(p, i) p[i] = point(i % 3, (i / 3) % 2, i / 6); os << p; #}; }';
    const blocks = 'hex (0 1 4 3 6 7 10 9) (1 1 1) (1 1 1) hex (1 2 5 4 7 8 11 10) (1 1 1) (1 1 1)';
    const files = caseWith(`vertices ${code};\nblocks (${blocks});\ndefaultPatch { type wall; }`);
    expect(after(files, setCount({ block: 0, axis: 1 }, 2)).get(DICT)).toContain('#codeStream');
    expect(volumeOf(after(files, deleteBlock(0, 'walls')))).toBeCloseTo(1, 12);
  });

  test('Windows line ends are kept', () => {
    const files = new Map(byHand).set(DICT, WRITTEN_BY_HAND.replaceAll('\n', '\r\n'));
    expect(after(files, pullBlock({ block: 0, side: 1 }, 1), bendEdge(0, 1, 'arc')).get(DICT)).not.toMatch(/[^\r]\n/);
  });
});

describe('spacing', () => {
  test('counts and grading reach every block that must match, whichever way it runs', () => {
    const files = after(
      caseWith(FEATURES.turnedNeighbour),
      setCount({ block: 0, axis: 1 }, 7),
      setGrading({ block: 0, axis: 1 }, simpleGrading(4)),
    );
    expect(files.get(DICT)).toContain('(7 4 2) simpleGrading (0.25 1 3)');
    const { first, last } = cellSizes(layoutOf(files), { block: 0, axis: 1 });
    expect(last / first).toBeCloseTo(4, 12);
  });

  test('they cross a cyclic too', () => {
    const notched = after(
      small('channel'),
      splitBlock({ block: 0, axis: 0 }, 0.3),
      splitBlock({ block: 1, axis: 0 }, 0.5),
    );
    const apart = after(
      setKind(notched, 'inlet', 'periodic'),
      deleteBlock(1, 'walls'),
      setCount({ block: 0, axis: 1 }, 9),
    );
    expect(layoutOf(apart).blocks.map(({ counts }) => counts[1])).toEqual([9, 9]);
  });

  test('one edge can be graded alone', () => {
    expect(after(small('box'), setEdgeGrading(1, 0, simpleGrading(4))).get(DICT)).toContain(
      'edgeGrading (0.25 1 1 0.25 1 1 1 1 1 1 1 1)',
    );
  });

  test('refinement spares the thin direction, and keeps the Courant number and the times written', () => {
    const start = setEntry(
      setEntry(small('pipe'), 'system/controlDict', ['writeControl'], 'timeStep'),
      'system/controlDict',
      ['writeInterval'],
      '5',
    );
    const [coarse, fine] = [start, refineCase(start, 2)].map((files) => new FoamCase(files).dictionary('controlDict'));
    expect(meshed(refineCase(start, 2)).mesh.cellCount).toBe(4 * meshed(start).mesh.cellCount);
    expect([fine.scalar('deltaT'), fine.scalar('writeInterval')]).toEqual([coarse.scalar('deltaT') / 2, 10]);
    const steady = small('box', { application: 'simpleFoam' });
    expect(refineCase(steady, 2).get('system/controlDict')).toBe(steady.get('system/controlDict'));
    expect(problemsFrom(() => refineCase(start, 1e4))[0].message).toMatch(/limit/);
  });
});

describe('blocks', () => {
  const sortedX = (files: CaseFiles) =>
    meshed(files)
      .mesh.points.filter((_, i) => i % 3 === 0)
      .sort();

  test('a split on a mesh line leaves the mesh as it was, graded or not', () => {
    const sections = [
      { length: 1, cells: 1, ratio: 3 },
      { length: 2, cells: 1, ratio: 0.5 },
    ];
    const files = after(small('box'), setCount({ block: 0, axis: 0 }, 12), setGrading({ block: 0, axis: 0 }, sections));
    const [before, split] = [
      files,
      after(files, splitBlock({ block: 0, axis: 0 }, meshed(files).mesh.points[3 * 4])),
    ].map(sortedX);
    expect([...split]).toEqual([...before].map((x) => expect.closeTo(x, 7)));
  });

  test('a cut runs round a ring, and keeps the cylinder round', () => {
    const files = after(
      small('cylinder'),
      splitBlock({ block: 8, axis: 0 }, 0.5),
      splitBlock({ block: 8, axis: 1 }, 0.4),
    );
    const { mesh } = meshed(files);
    const [{ start, size }] = mesh.patches.filter(({ name }) => name === 'cylinder');
    expect(layoutOf(files).blocks).toHaveLength(12 + 4 + 3);
    for (const point of mesh.facePoints.subarray(mesh.faceStart[start], mesh.faceStart[start + size])) {
      const [x, y] = vectorAt(mesh.points, point);
      expect(Math.hypot(x - 0.75, y - 0.49)).toBeCloseTo(0.125, 8);
    }
  });

  test('a pulled block carries the patch outwards, and joins the blocks that it meets', () => {
    const step = small('step');
    const side = { block: 0, side: 2 };
    const filled = after(step, pullBlock(side, naturalReach(layoutOf(step), side)));
    expect(volumeOf(filled)).toBeCloseTo(0.6, 12);
    expect(layoutOf(filled).vertices).toHaveLength(18);
    expect(layoutOf(filled).patches.map(({ faces }) => faces.length)).toEqual([2, 2, 4, 8]);
  });

  test('a wedge stays a wedge', () => {
    const grown = after(
      small('pipe'),
      pullBlock({ block: 0, side: 1 }, 1),
      pullBlock({ block: 1, side: 3 }, 0.5),
      splitBlock({ block: 0, axis: 0 }, 0.5),
    );
    const files = movePoints(movePoints(grown, moveVertex(3, [0, 0.8, 0])), moveVertex(0, [-1, 0.3, 0]));
    expect(layoutOf(files).vertices[0]).toEqual([-1, 0, 0]);
    expect(volumeOf(after(files, bendEdge(1, 2, 'spline')))).toBeGreaterThan(volumeOf(grown));
  });

  test('deleting bares walls, drops unused vertices, and takes an emptied patch out of the fields', () => {
    const halves = after(small('box'), splitBlock({ block: 0, axis: 1 }, 0.5), splitBlock({ block: 0, axis: 0 }, 0.5));
    const notched = after(halves, deleteBlock(0, 'walls'));
    expect([volumeOf(notched), layoutOf(notched).vertices.length]).toEqual([expect.closeTo(0.075, 12), 16]);
    expect(kindsIn(after(small('step'), deleteBlock(0, 'walls'))).inlet).toBe('inlet');
    const cylinder = after(small('cylinder'), ...[11, 10, 9].map((block) => deleteBlock(block, 'walls')));
    expect(kindsIn(after(cylinder, deleteBlock(8, 'walls'))).cylinder).toBe('wall');
  });

  test('an edge bends in front and behind, and straightens again', () => {
    const bent = after(small('box'), setCount({ block: 0, axis: 0 }, 200), bendEdge(0, 1, 'arc', [[0.5, -0.5, 0]]));
    expect(volumeOf(bent)).toBeCloseTo(0.1 * (1 + Math.PI / 8), 5);
    expect(volumeOf(after(bent, straightenEdge(5, 4)))).toBeCloseTo(0.1, 12);
  });

  test('a lid that is tilted still slides along itself', () => {
    const tilted = movePoints(small('box'), moveVertex(2, [1, 1.75, 0]));
    expect(conditionsOn(tilted, 'lid').U).toBe('type fixedValue; value uniform (0.8 0.6 0);');
  });
});
