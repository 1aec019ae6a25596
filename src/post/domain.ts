import type { Geometry, Patch, PolyMesh } from '../mesh/polyMesh';
import { type Bounds, boundsOf, type Vec3, vectorAt } from '../mesh/vec3';
import { type Axis, mainAxis, withComponent } from './space';

/** The plane in which a 1D, 2D or wedge mesh is drawn and sampled. */
export interface Plane {
  readonly axis: Axis;
  readonly offset: number;
  /** For each cell, its face on the side that the axis points to. */
  readonly frontFace: Int32Array;
  /** For each face, 1 if it is a cell's front or back, and so has no edge in the plane. */
  readonly isCap: Uint8Array;
}

/** A mesh with the addressing that post-processing needs. */
export interface Domain {
  readonly mesh: PolyMesh;
  readonly geometry: Geometry;
  /** Flat where there is a plane. */
  readonly bounds: Bounds;
  readonly plane: Plane | undefined;
  /** Cell `c` has the faces `cellFaces[cellStart[c] .. cellStart[c + 1])`. */
  readonly cellStart: Int32Array;
  readonly cellFaces: Int32Array;
}

/** Remembers what `make` gives for each key, for as long as the key lives. */
export function memoise<K extends object, V>(make: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key) as V;
  };
}

/** Whether a patch only closes off a direction that is not solved. */
export const isOutOfPlane = ({ type }: Patch): boolean => type === 'empty' || type === 'wedge';

export const facesOf = ({ start, size }: Patch): number[] => Array.from({ length: size }, (_, i) => start + i);

export const patchOfFace = (mesh: PolyMesh, face: number): Patch | undefined =>
  mesh.patches.find(({ start, size }) => face >= start && face < start + size);

export const pointsOfFace = (mesh: PolyMesh, face: number): Int32Array =>
  mesh.facePoints.subarray(mesh.faceStart[face], mesh.faceStart[face + 1]);

/** Turns counts, held one place up, into the starts of consecutive rows. Gives their total. */
export function accumulate(start: Int32Array): number {
  for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
  return start[start.length - 1];
}

function facesOfCells({ cellCount, owner, neighbour }: PolyMesh): Pick<Domain, 'cellStart' | 'cellFaces'> {
  const cellStart = new Int32Array(cellCount + 1);
  for (const cells of [owner, neighbour]) for (let face = 0; face < cells.length; face++) cellStart[cells[face] + 1]++;
  const cellFaces = new Int32Array(accumulate(cellStart));
  const next = cellStart.slice();
  for (const cells of [owner, neighbour]) {
    for (let face = 0; face < cells.length; face++) cellFaces[next[cells[face]]++] = face;
  }
  return { cellStart, cellFaces };
}

function findPlane(mesh: PolyMesh, { faceAreas, cellCentres, solvedDirections }: Geometry): Plane | undefined {
  const wedge = mesh.patches.find(({ type, size }) => type === 'wedge' && size > 0);
  const axis = wedge ? mainAxis(vectorAt(faceAreas, wedge.start)) : solvedDirections.lastIndexOf(false);
  if (axis < 0) return undefined;
  const frontFace = new Int32Array(mesh.cellCount).fill(-1);
  const isCap = new Uint8Array(mesh.owner.length);
  for (const { start, size } of mesh.patches.filter(isOutOfPlane)) {
    for (let face = start; face < start + size; face++) {
      const across =
        Math.abs(faceAreas[3 * face + ((axis + 1) % 3)]) + Math.abs(faceAreas[3 * face + ((axis + 2) % 3)]);
      if (Math.abs(faceAreas[3 * face + axis]) <= across) continue;
      isCap[face] = 1;
      if (faceAreas[3 * face + axis] > 0) frontFace[mesh.owner[face]] = face;
    }
  }
  return frontFace.includes(-1) ? undefined : { axis: axis as Axis, offset: cellCentres[axis], frontFace, isCap };
}

/** Moves a point into the plane, if there is one. */
export const flatten = ({ plane }: Pick<Domain, 'plane'>, point: Vec3): Vec3 =>
  plane ? withComponent(point, plane.axis, plane.offset) : point;

const domains = new WeakMap<Geometry, Domain>();

export function domainOf({ mesh, geometry }: Pick<Domain, 'mesh' | 'geometry'>): Domain {
  const known = domains.get(geometry);
  if (known) return known;
  const plane = findPlane(mesh, geometry);
  const { min, max } = boundsOf(mesh.points);
  const bounds = { min: flatten({ plane }, min), max: flatten({ plane }, max) };
  const domain = { mesh, geometry, bounds, plane, ...facesOfCells(mesh) };
  domains.set(geometry, domain);
  return domain;
}

/** For each face of a plane mesh, the two points of its edge at the front. */
export const frontEdges = memoise(({ mesh, plane }: Domain): Int32Array => {
  const { points, faceStart, facePoints, owner } = mesh;
  const edges = new Int32Array(2 * owner.length);
  const height = (point: number): number => (point < 0 ? -Infinity : points[3 * point + (plane?.axis ?? 2)]);
  for (let face = 0; face < owner.length; face++) {
    let first = -1;
    let second = -1;
    for (let i = faceStart[face]; i < faceStart[face + 1]; i++) {
      const point = facePoints[i];
      if (point === first) continue;
      if (height(point) > height(first)) {
        second = first;
        first = point;
      } else if (height(point) > height(second)) second = point;
    }
    edges[2 * face] = first;
    edges[2 * face + 1] = second < 0 ? first : second;
  }
  return edges;
});

/** Visits each point of a cell, some of them more than once. A plane mesh has only its front points visited. */
export function visitPoints(domain: Domain, cell: number, visit: (point: number) => void): void {
  const { mesh, plane, cellStart, cellFaces } = domain;
  for (let i = cellStart[cell]; i < cellStart[cell + 1]; i++) {
    const face = cellFaces[i];
    if (plane && face !== plane.frontFace[cell]) continue;
    for (let j = mesh.faceStart[face]; j < mesh.faceStart[face + 1]; j++) visit(mesh.facePoints[j]);
  }
}
