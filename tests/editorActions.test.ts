import fc from 'fast-check';
import { expect, test } from 'vitest';
import { deleteBlock } from '../src/edit/blocks/deleteBlock';
import { outerSides } from '../src/edit/blocks/layout';
import { naturalReach, pullBlock } from '../src/edit/blocks/pullBlock';
import { edgesAlong } from '../src/edit/blocks/rows';
import { bendEdge, moveVertex, straightenEdge } from '../src/edit/blocks/shape';
import { setCount, setEdgeGrading, setGrading } from '../src/edit/blocks/spacing';
import { splitBlock } from '../src/edit/blocks/splitBlock';
import { lacksCondition } from '../src/edit/boundary/applyKinds';
import { assignPatch, setKind, wallPatchName } from '../src/edit/boundary/editPatches';
import { caseFields } from '../src/edit/boundary/fields';
import { casePatches } from '../src/edit/boundary/patches';
import { renamePatch } from '../src/edit/boundary/renamePatch';
import { editMesh, movePoints } from '../src/edit/editMesh';
import { TEMPLATES } from '../src/edit/new/templates';
import { refineCase } from '../src/edit/refine';
import { caseWith, DICT, layoutOf, meshed, small, volumeOf, WRITTEN_BY_HAND } from '../src/edit/testing/cases';
import type { CaseFiles } from '../src/foam/caseFiles';
import { FoamCase } from '../src/foam/foamCase';
import { ProblemList } from '../src/foam/problem';
import { simpleGrading } from '../src/mesh/block/grading';
import { FEATURES } from '../src/mesh/testing/dictionaries';
import { plus } from '../src/mesh/vec3';
import { editCase, openCase, redo, undo, useCase } from '../src/ui/state/caseStore';

const STARTS: Record<string, CaseFiles> = {
  ...Object.fromEntries(TEMPLATES.map(({ id }) => [id, small(id)])),
  ...Object.fromEntries(
    ['turnedNeighbour', 'cyclic', 'oldPatches', 'names', 'wedge', 'prism'].map((id) => [id, caseWith(FEATURES[id])]),
  ),
  byHand: caseWith(WRITTEN_BY_HAND),
};

/** The edits on offer, with their choices made by three whole numbers. */
function actionsOn(files: CaseFiles, [a, b, c]: readonly number[]) {
  const layout = layoutOf(files);
  const pick = <T>(items: readonly T[], by: number) => items[by % items.length];
  const at = { block: a % layout.blocks.length, axis: b % 3 };
  const [from, to] = pick(edgesAlong(layout, at), c);
  const side = pick(outerSides(layout), a);
  const patches = casePatches(new FoamCase(files));
  const patch = pick(patches, b).name;
  const kind = pick(['inlet', 'outlet', 'wall', 'movingWall', 'symmetry', 'periodic', 'slip'] as const, c);
  const grading =
    c % 3 ? simpleGrading(0.3 * (1 + (c % 10))) : [2, 0.5].map((ratio) => ({ length: 1, cells: 1, ratio }));
  return {
    count: () => editMesh(files, setCount(at, 1 + (c % 6))),
    grade: () => editMesh(files, setGrading(at, grading)),
    gradeEdge: () => editMesh(files, setEdgeGrading(from, to, grading)),
    move: () =>
      movePoints(files, moveVertex(from, plus(layout.vertices[from], [(b % 9) / 10 - 0.4, (c % 9) / 10 - 0.4, 0]))),
    bend: () => editMesh(files, bendEdge(from, to, pick(['arc', 'spline', 'polyLine', 'BSpline'] as const, a))),
    straighten: () => editMesh(files, straightenEdge(from, to)),
    split: () => editMesh(files, splitBlock(at, (1 + (c % 9)) / 10)),
    pull: () => editMesh(files, pullBlock(side, c % 2 ? naturalReach(layout, side) : 0.3)),
    delete: () => editMesh(files, deleteBlock(at.block, wallPatchName(files))),
    refine: () => refineCase(files, c % 2 ? 1.3 : 0.5),
    rename: () => renamePatch(files, patch, `patch${c % 5}`),
    assign: () => assignPatch(files, [side.vertices], c % 2 ? patch : `new${c % 4}`, kind),
    kind: () => setKind(files, patch, kind),
  };
}

type ActionName = keyof ReturnType<typeof actionsOn>;

const NAMES = Object.keys(actionsOn(STARTS.box, [0, 0, 0])) as ActionName[];
const choices = fc.array(fc.nat(999), { minLength: 3, maxLength: 3 });
const sessions = (names: ActionName[]) =>
  fc.tuple(
    fc.constantFrom(...Object.keys(STARTS)),
    fc.array(fc.tuple(fc.constantFrom(...names), choices), { minLength: 3, maxLength: 8 }),
  );
const RUNS = { numRuns: Number(process.env.FROTH_EDIT_RUNS ?? 50), seed: Number(process.env.FROTH_EDIT_SEED ?? 1) };
const commentsIn = (files: CaseFiles) => files.get(DICT)?.match(/\/\/.*|\/\*.*?\*\//g) ?? [];

test('any edits leave a mesh or a named problem, and undo restores the text exactly', () => {
  const tally = { meshed: 0, all: 0 };
  fc.assert(
    fc.property(sessions(NAMES), ([start, actions]) => {
      openCase({ name: start, files: STARTS[start], origin: { kind: 'new' } });
      const history = [new Map(STARTS[start])];
      for (const [name, numbers] of actions) {
        const { files: before, past } = useCase.getState();
        const problems = new ProblemList();
        const files = problems.attempt(actionsOn(before, numbers)[name]) ?? before;
        expect(problems.all[0]?.message ?? '').not.toMatch(/keeps a form from/);
        editCase(name, () => files);
        if (useCase.getState().past.length > past.length) history.push(new Map(files));

        const faults = new ProblemList();
        tally.all++;
        if (faults.attempt(() => meshed(files))) tally.meshed++;
        for (const { source, remedy } of faults.all) expect([source?.file, typeof remedy]).toEqual([DICT, 'string']);
        const foamCase = new FoamCase(files);
        const patches = casePatches(foamCase);
        expect(caseFields(foamCase).map((field) => patches.filter((patch) => lacksCondition(field, patch)))).toEqual([
          [],
          [],
        ]);
        if (name !== 'delete') expect(commentsIn(files)).toEqual(commentsIn(before));
      }
      for (const files of history.toReversed()) {
        expect(useCase.getState().files).toEqual(files);
        undo();
      }
      for (const _ of history) redo();
      expect(useCase.getState().files).toEqual(history.at(-1));
    }),
    RUNS,
  );
  expect(tally.meshed / tally.all).toBeGreaterThan(0.6);
}, 600_000);

test('grading, splitting and refining always leave a mesh, of the same volume', () => {
  fc.assert(
    fc.property(sessions(['grade', 'split', 'refine', 'rename']), ([start, actions]) => {
      const files = actions.reduce(
        (result, [name, numbers]) => new ProblemList().attempt(actionsOn(result, numbers)[name]) ?? result,
        STARTS[start],
      );
      expect(volumeOf(files) / volumeOf(STARTS[start])).toBeCloseTo(1, start === 'cylinder' ? 1 : 8);
    }),
    RUNS,
  );
}, 600_000);
