import type { FoamCase } from '../../foam/foamCase';
import { ProblemList } from '../../foam/problem';
import { readBlockMeshDict } from '../../mesh/block/blockMeshDict';
import { findTopology } from '../../mesh/block/topology';
import { groupsOf } from '../../mesh/patchTypes';
import { hasPolyMesh, POLY_MESH_FOLDER } from '../../mesh/polyMeshFiles';
import { distance, norm, sum, unit, type Vec3, ZERO } from '../../mesh/vec3';
import { areaOf, type Layout } from '../blocks/layout';

export const BOUNDARY_FILE = `${POLY_MESH_FOLDER}/boundary`;

/** A patch, as far as it can be known without meshing. */
export interface CasePatch {
  readonly name: string;
  readonly type: string;
  readonly groups: readonly string[];
  readonly neighbourPatch?: string;
  /** Outwards. Known only for a flat patch of a blockMeshDict. */
  readonly normal?: Vec3;
  /** The direction of the sum of its faces' areas, flat or not. */
  readonly meanNormal?: Vec3;
  /** In the units of the vertices, and as if edges were straight. */
  readonly area?: number;
}

export function patchesOfLayout(layout: Layout): CasePatch[] {
  const curved = new Set(layout.edges.flatMap(({ from, to }) => [from, to]));
  const isBent = (name: string): boolean =>
    layout.patches.some(
      (patch) =>
        patch.name === name && patch.faces.some(({ vertices }) => vertices.every((label) => curved.has(label))),
    );
  return findTopology(layout, new ProblemList()).patches.map(({ name, type, groups, neighbourPatch, sides }) => {
    const areas = sides.map((side) => areaOf(layout, side));
    const area = areas.reduce((total, part) => total + norm(part), 0);
    const normal = norm(sum(areas)) > 1e-9 * area ? unit(sum(areas)) : ZERO;
    const isFlat = areas.length > 0 && !isBent(name) && areas.every((part) => distance(unit(part), normal) < 1e-6);
    return {
      name,
      type,
      groups: groupsOf(type, groups),
      neighbourPatch,
      normal: isFlat ? normal : undefined,
      meanNormal: normal,
      area,
    };
  });
}

function patchesOfReadyMesh(foamCase: FoamCase): CasePatch[] {
  const list = foamCase.dictionary(BOUNDARY_FILE).read('').list();
  return list.all((reader) => {
    const name = reader.peek()?.kind === 'number' ? String(reader.scalar()) : reader.word();
    const settings = reader.dictionary();
    const listed = settings.find('inGroups')?.read();
    listed?.accept('List<word>');
    const type = settings.word('type');
    const groups = groupsOf(type, listed?.atList ? listed.list().all((names) => names.word()) : []);
    return { name, type, groups, neighbourPatch: settings.word('neighbourPatch', '') || undefined };
  });
}

export function casePatches(foamCase: FoamCase): CasePatch[] {
  if (hasPolyMesh(foamCase.files)) return patchesOfReadyMesh(foamCase);
  return patchesOfLayout(readBlockMeshDict(foamCase.dictionary('blockMeshDict')));
}
