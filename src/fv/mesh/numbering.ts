// The engine's numbering of faces: cyclic pairs become internal faces, and empty faces go. Cells keep their numbers.
import { fail } from '../../foam/problem';
import type { Topology } from '../../kernel/plan';
import type { Geometry, Patch, PolyMesh } from '../../mesh/polyMesh';

/** A patch that takes a boundary condition, as a range of the engine's boundary faces. */
export interface BoundaryPatch {
  readonly patch: Patch;
  readonly start: number;
  readonly size: number;
}

export interface Numbering extends Omit<Topology, 'coupling'> {
  /** The file's face on the owner's side of each face, and on the neighbour's. They differ across a cyclic. */
  readonly ownerFace: Int32Array;
  readonly neighbourFace: Int32Array;
  /** The file's face for each boundary face. */
  readonly boundaryFace: Int32Array;
  readonly patches: readonly BoundaryPatch[];
}

const SUPPORTED_PATCHES = ['patch', 'wall', 'empty', 'wedge', 'cyclic', 'symmetry', 'symmetryPlane'];
/** Mapping only gives a place for some conditions to sample; those conditions are refused where they are used. */
const PLAIN_PATCHES = ['mappedPatch', 'mappedWall'];

export const isWall = ({ type }: Patch): boolean => type === 'wall' || type === 'mappedWall';

/** The faces of each cyclic pair, once, with the side of the lower cell first. */
function cyclicPairs(mesh: PolyMesh, { faceAreas }: Geometry): [number, number][] {
  return mesh.patches.flatMap((patch) => {
    if (patch.type !== 'cyclic') return [];
    const partner = mesh.patches.find(({ name }) => name === patch.neighbourPatch);
    if (partner?.size !== patch.size)
      return fail(`The cyclic patch '${patch.name}' has no partner of its size.`, patch.source, 'Set neighbourPatch.');
    if (partner.start < patch.start) return [];
    return Array.from({ length: patch.size }, (_, i): [number, number] => {
      const [a, b] = [patch.start + i, partner.start + i];
      const mismatch = Math.hypot(...[0, 1, 2].map((k) => faceAreas[3 * a + k] + faceAreas[3 * b + k]));
      if (mismatch > 1e-3 * Math.hypot(...faceAreas.subarray(3 * a, 3 * a + 3)))
        fail(
          `Froth has no rotational cyclics, and '${patch.name}' is not a translation of '${partner.name}'.`,
          patch.source,
          'Mesh the whole circle, or use wedge patches if the flow is axisymmetric.',
        );
      return mesh.owner[a] <= mesh.owner[b] ? [a, b] : [b, a];
    });
  });
}

function numberFaces(mesh: PolyMesh, geometry: Geometry): Omit<Numbering, 'boundaryCell' | 'boundaryFace' | 'patches'> {
  const { cellCount } = mesh;
  const pairs = cyclicPairs(mesh, geometry);
  const internal = mesh.neighbour.length;
  const ownerStart = new Int32Array(cellCount + 1);
  let inOrder = pairs.length === 0;
  for (let f = 0; f < internal; f++) {
    ownerStart[Math.min(mesh.owner[f], mesh.neighbour[f]) + 1]++;
    inOrder &&= mesh.owner[f] < mesh.neighbour[f] && (f === 0 || mesh.owner[f - 1] <= mesh.owner[f]);
  }
  for (const [face] of pairs) ownerStart[mesh.owner[face] + 1]++;
  for (let c = 0; c < cellCount; c++) ownerStart[c + 1] += ownerStart[c];

  const list = (): Int32Array => new Int32Array(internal + pairs.length);
  const ownerFace = list();
  if (inOrder) {
    for (let f = 0; f < internal; f++) ownerFace[f] = f;
    const owner = mesh.owner.subarray(0, internal);
    return { cellCount, ownerStart, owner, neighbour: mesh.neighbour, ownerFace, neighbourFace: ownerFace };
  }
  const [owner, neighbour, neighbourFace] = [list(), list(), list()];
  const next = ownerStart.slice();
  const place = (a: number, b: number, faceOfA: number, faceOfB: number): void => {
    const f = next[Math.min(a, b)]++;
    [owner[f], neighbour[f], ownerFace[f], neighbourFace[f]] = [Math.min(a, b), Math.max(a, b), faceOfA, faceOfB];
  };
  for (let f = 0; f < internal; f++) place(mesh.owner[f], mesh.neighbour[f], f, f);
  for (const [a, b] of pairs) place(mesh.owner[a], mesh.owner[b], a, b);
  return { cellCount, ownerStart, owner, neighbour, ownerFace, neighbourFace };
}

export function numberMesh(mesh: PolyMesh, geometry: Geometry): Numbering {
  const patches: BoundaryPatch[] = [];
  let count = 0;
  for (const patch of mesh.patches) {
    if (patch.size > 0 && !SUPPORTED_PATCHES.includes(patch.type) && !PLAIN_PATCHES.includes(patch.type))
      fail(
        `Froth cannot solve on the patch type '${patch.type}' of '${patch.name}'.`,
        patch.source,
        `The choices are: ${SUPPORTED_PATCHES.join(', ')}.`,
      );
    if (patch.type === 'empty' || patch.type === 'cyclic' || patch.size === 0) continue;
    patches.push({ patch, start: count, size: patch.size });
    count += patch.size;
  }
  const boundaryFace = new Int32Array(count);
  for (const { patch, start, size } of patches)
    for (let i = 0; i < size; i++) boundaryFace[start + i] = patch.start + i;
  const boundaryCell = boundaryFace.map((face) => mesh.owner[face]);
  return { ...numberFaces(mesh, geometry), boundaryFace, boundaryCell, patches };
}
