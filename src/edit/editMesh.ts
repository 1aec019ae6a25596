import type { CaseFiles } from '../foam/caseFiles';
import { removeEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { fail, type ProblemList } from '../foam/problem';
import { hasPolyMesh, POLY_MESH_FOLDER } from '../mesh/polyMeshFiles';
import { withoutLeftovers } from './blocks/faces';
import type { LayoutChange } from './blocks/layout';
import { applyKinds, lacksCondition } from './boundary/applyKinds';
import { caseFields } from './boundary/fields';
import { withWallsSliding } from './boundary/movingWalls';
import { patchesOfLayout } from './boundary/patches';
import { type MeshText, readMeshText, writeDescription, writeMoves } from './text/meshText';

/** Drops a ready mesh, so that the case is meshed from its blockMeshDict. */
export function withoutReadyMesh(files: CaseFiles): CaseFiles {
  const isReady = (path: string): boolean => path.startsWith(`${POLY_MESH_FOLDER}/`) && !path.includes('blockMeshDict');
  return new Map([...files].filter(([path]) => !isReady(path)));
}

function openBlocks(files: CaseFiles): MeshText {
  if (hasPolyMesh(files)) {
    const remedy = 'Remove constant/polyMesh, so that the mesh is made from blockMeshDict.';
    fail('This case has a ready mesh, which its blocks cannot change.', undefined, remedy);
  }
  return readMeshText(files);
}

/** Changes blockMeshDict alone, by the smallest edits. */
export function editBlocks(files: CaseFiles, change: LayoutChange, notices?: ProblemList): CaseFiles {
  const start = openBlocks(files);
  return writeDescription(start, withoutLeftovers(start.description, change(start.description)), notices);
}

/** Changes blockMeshDict, and keeps the fields in step with the patches that come and go. */
export function editMesh(files: CaseFiles, change: LayoutChange, notices?: ProblemList): CaseFiles {
  let result = editBlocks(files, change, notices);
  const [before, after] = [files, result].map((either) => patchesOfLayout(readMeshText(either).description));
  const gone = before.filter(({ name }) => !after.some((patch) => patch.name === name));
  const fresh = after.filter(({ name, type }) => !before.some((patch) => patch.name === name && patch.type === type));
  for (const { path } of gone.length > 0 ? caseFields(new FoamCase(result)) : []) {
    for (const { name } of gone) result = removeEntry(result, path, ['boundaryField', name]);
  }
  result = withWallsSliding(result, before, after, notices);
  if (fresh.length === 0) return result;
  return applyKinds(result, {
    where: (field, patch) => fresh.some(({ name }) => name === patch.name) && lacksCondition(field, patch),
  });
}

/** Moves vertices or the points of curves. See `writeMoves` for what becomes of variables. */
export function movePoints(files: CaseFiles, change: LayoutChange, notices?: ProblemList): CaseFiles {
  const start = openBlocks(files);
  const result = writeMoves(start, change(start.description), notices);
  const [before, after] = [start, readMeshText(result)].map(({ description }) => patchesOfLayout(description));
  return withWallsSliding(result, before, after, notices);
}
