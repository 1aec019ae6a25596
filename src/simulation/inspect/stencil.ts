// A cell and its faces, each seen from inside it.
import type { HostMesh } from '../../fv/mesh/hostMesh';
import { dot, minus, norm, plus, times, type Vec3, vectorAt } from '../../mesh/vec3';

export interface StencilFace {
  /** Its number in the mesh files, and in the engine's list of internal or of boundary faces. */
  readonly face: number;
  readonly index: number;
  readonly side: 'owner' | 'neighbour' | 'boundary';
  /** The cell beyond it, or else its patch's name and number. */
  readonly neighbour?: number;
  readonly patch?: { readonly name: string; readonly index: number };
  readonly centre: Vec3;
  /** Points out of the cell. */
  readonly Sf: Vec3;
  /** To the neighbour's centre; on the boundary, to the face's. */
  readonly d: Vec3;
  /** What is left of `Sf` once its part along `d` has been taken: `Sf - d |Sf|^2 / (d . Sf)`. */
  readonly k: Vec3;
  /** Between `Sf` and `d`, in degrees. */
  readonly angle: number;
}

export interface Stencil {
  readonly cell: number;
  readonly centre: Vec3;
  readonly volume: number;
  readonly faces: readonly StencilFace[];
}

export function stencilOf({ poly, geometry, numbering }: HostMesh, cell: number): Stencil {
  const { faceAreas, faceCentres, cellCentres, cellVolumes } = geometry;
  const { owner, neighbour, ownerFace, neighbourFace, boundaryCell, boundaryFace, patches } = numbering;
  const toFace = (face: number, from: number): Vec3 => minus(vectorAt(faceCentres, face), vectorAt(cellCentres, from));
  const measure = (face: number, beyond: Vec3): Omit<StencilFace, 'index' | 'side'> => {
    const Sf = times(vectorAt(faceAreas, face), poly.owner[face] === cell ? 1 : -1);
    const d = plus(toFace(face, cell), beyond);
    const angle = (Math.acos(Math.min(dot(Sf, d) / (norm(Sf) * norm(d)), 1)) * 180) / Math.PI;
    return {
      face,
      centre: vectorAt(faceCentres, face),
      Sf,
      d,
      k: minus(Sf, times(d, dot(Sf, Sf) / dot(d, Sf))),
      angle,
    };
  };

  const faces: StencilFace[] = [];
  // Across a cyclic, the two sides of a face lie in different places.
  const join = (index: number, side: 'owner' | 'neighbour', near: number, far: number, other: number): void => {
    faces.push({ ...measure(near, times(toFace(far, other), -1)), index, side, neighbour: other });
  };
  for (let f = 0; f < owner.length; f++) {
    if (owner[f] === cell) join(f, 'owner', ownerFace[f], neighbourFace[f], neighbour[f]);
    if (neighbour[f] === cell) join(f, 'neighbour', neighbourFace[f], ownerFace[f], owner[f]);
  }
  for (const [index, { patch, start, size }] of patches.entries())
    for (let b = start; b < start + size; b++)
      if (boundaryCell[b] === cell)
        faces.push({
          ...measure(boundaryFace[b], [0, 0, 0]),
          k: [0, 0, 0],
          index: b,
          side: 'boundary',
          patch: { name: patch.name, index },
        });
  return { cell, centre: vectorAt(cellCentres, cell), volume: cellVolumes[cell], faces };
}
