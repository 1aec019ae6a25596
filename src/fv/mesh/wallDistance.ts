// Distances to walls, found on the host as OpenFOAM finds them.
import type { Node } from '../../kernel/node';
import type { Patch } from '../../mesh/polyMesh';
import type { FvMesh, Sample } from './fvMesh';
import { dot3, type HostMesh } from './hostMesh';
import { isWall } from './numbering';

type Point = readonly number[];

/** The distance at a wall itself. Its square must stay well inside single precision. */
const AT_WALL = 1e-10;
/** The wave passes on a nearer wall only if it is this much nearer, by squared distance. */
const WAVE_TOLERANCE = 0.01;

const pointOf = (array: Float64Array, i: number): Point => [array[3 * i], array[3 * i + 1], array[3 * i + 2]];
const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const cross = (a: Point, b: Point): Point =>
  [0, 1, 2].map((k) => a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3]);

function distanceToSegment(p: Point, a: Point, b: Point): number {
  const [edge, offset] = [minus(b, a), minus(p, a)];
  const along = Math.min(Math.max(dot3(offset, edge) / dot3(edge, edge) || 0, 0), 1);
  return Math.hypot(...offset.map((x, k) => x - along * edge[k]));
}

function distanceToTriangle(p: Point, corners: readonly Point[]): number {
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  const sides = corners.map((a, k) => [a, corners[(k + 1) % 3]] as const);
  const isAbove = sides.every(([a, b]) => dot3(cross(minus(b, a), minus(p, a)), normal) > 0);
  if (isAbove) return Math.abs(dot3(minus(p, corners[0]), normal)) / Math.hypot(...normal);
  return Math.min(...sides.map(([a, b]) => distanceToSegment(p, a, b)));
}

const pointsOf = ({ poly }: HostMesh, face: number): number[] => [
  ...poly.facePoints.subarray(poly.faceStart[face], poly.faceStart[face + 1]),
];

function distanceToFaces(host: HostMesh, cell: number, faces: Iterable<number>): number {
  const p = pointOf(host.geometry.cellCentres, cell);
  let least = Infinity;
  for (const face of faces) {
    const centre = pointOf(host.geometry.faceCentres, face);
    const corners = pointsOf(host, face).map((point) => pointOf(host.poly.points, point));
    for (const [k, corner] of corners.entries())
      least = Math.min(least, distanceToTriangle(p, [corner, corners[(k + 1) % corners.length], centre]));
  }
  return least;
}

function facesAtPoints(host: HostMesh, { start, size }: Patch): Map<number, number[]> {
  const faces = new Map<number, number[]>();
  for (let face = start; face < start + size; face++)
    for (const point of pointsOf(host, face)) faces.set(point, [...(faces.get(point) ?? []), face]);
  return faces;
}

/** For each boundary face on a wall, the distance from its cell to that face and those around it. One elsewhere. */
function distancesBesideWalls(host: HostMesh): Float64Array {
  const distances = new Float64Array(host.numbering.boundaryCell.length).fill(1);
  for (const { patch, start, size } of host.numbering.patches.filter(({ patch }) => isWall(patch))) {
    const facesAt = facesAtPoints(host, patch);
    for (let i = 0; i < size; i++) {
      const near = new Set(pointsOf(host, patch.start + i).flatMap((point) => facesAt.get(point) ?? []));
      distances[start + i] = distanceToFaces(host, host.poly.owner[patch.start + i], near);
    }
  }
  return distances;
}

export function nearWallDistance(mesh: FvMesh): Node {
  return mesh.table('boundary', { key: 'near wall', compute: () => [distancesBesideWalls(mesh.host)] })[0];
}

/** The nearest wall face found so far for each cell or face, and the squared distance to its centre. */
class Front {
  readonly wall: Int32Array;
  readonly distanceSqr: Float64Array;
  private changed = new Set<number>();
  private readonly centres: Float64Array;
  private readonly wallCentres: Float64Array;

  constructor(centres: Float64Array, wallCentres: Float64Array) {
    this.centres = centres;
    this.wallCentres = wallCentres;
    this.wall = new Int32Array(centres.length / 3).fill(-1);
    this.distanceSqr = new Float64Array(centres.length / 3).fill(Infinity);
  }

  offer(i: number, wall: number): void {
    let distanceSqr = 0;
    for (let k = 0; k < 3; k++) distanceSqr += (this.centres[3 * i + k] - this.wallCentres[3 * wall + k]) ** 2;
    if (distanceSqr >= (1 - WAVE_TOLERANCE) * this.distanceSqr[i]) return;
    this.wall[i] = wall;
    this.distanceSqr[i] = distanceSqr;
    this.changed.add(i);
  }

  /** Those that changed since the last call, in the order of their first change. */
  take(): Set<number> {
    const { changed } = this;
    this.changed = new Set();
    return changed;
  }
}

/** Spreads the centres of the wall faces through the mesh, from faces to cells and back. */
function meshWave(host: HostMesh): { cells: Front; faces: Front } {
  const { poly, geometry } = host;
  const cells = new Front(geometry.cellCentres, geometry.faceCentres);
  const faces = new Front(geometry.faceCentres, geometry.faceCentres);
  const facesOf = Array.from({ length: poly.cellCount }, (): number[] => []);
  for (const side of [poly.owner, poly.neighbour]) for (const [face, cell] of side.entries()) facesOf[cell].push(face);
  for (const { start, size } of poly.patches.filter(isWall))
    for (let face = start; face < start + size; face++) faces.offer(face, face);
  for (let front = faces.take(); front.size > 0; front = faces.take()) {
    for (const face of front) {
      cells.offer(poly.owner[face], faces.wall[face]);
      if (face < poly.neighbour.length) cells.offer(poly.neighbour[face], faces.wall[face]);
    }
    for (const cell of cells.take()) for (const face of facesOf[cell]) faces.offer(face, cells.wall[cell]);
  }
  return { cells, faces };
}

/** Cells that touch a wall, by a face or only by a point, get their true distance. */
function correctNearWalls(host: HostMesh, distances: Float64Array): void {
  const { poly, numbering } = host;
  const done = new Set<number>();
  const beside = distancesBesideWalls(host);
  const walls = numbering.patches.filter(({ patch }) => isWall(patch));
  for (const { start, size } of walls)
    for (let b = start; b < start + size; b++) {
      distances[numbering.boundaryCell[b]] = beside[b];
      done.add(numbering.boundaryCell[b]);
    }
  for (const { patch } of walls) {
    const facesAt = facesAtPoints(host, patch);
    const cellsAt = new Map([...facesAt.keys()].map((point) => [point, new Set<number>()]));
    for (const side of [poly.owner, poly.neighbour])
      for (const [face, cell] of side.entries())
        for (let i = poly.faceStart[face]; i < poly.faceStart[face + 1]; i++)
          cellsAt.get(poly.facePoints[i])?.add(cell);
    for (const [point, cells] of cellsAt)
      for (const cell of cells) {
        if (!done.has(cell)) distances[cell] = distanceToFaces(host, cell, facesAt.get(point) ?? []);
        done.add(cell);
      }
  }
}

/** The distance to the nearest wall, everywhere. With no wall it is very large. */
export function wallDistance(mesh: FvMesh): Sample {
  const { host } = mesh;
  let wave: ReturnType<typeof meshWave> | undefined;
  const distances = (of: 'cells' | 'faces'): Float64Array => {
    wave ??= meshWave(host);
    return wave[of].distanceSqr.map((square) => Math.min(Math.max(Math.sqrt(square), AT_WALL), 1e10));
  };
  const inCells = (): Float64Array[] => {
    const cells = distances('cells');
    correctNearWalls(host, cells);
    return [cells];
  };
  const onBoundary = (): Float64Array[] => {
    const faces = distances('faces');
    return [Float64Array.from(host.numbering.boundaryFace, (face) => faces[face])];
  };
  return {
    inner: mesh.table('cell', { key: 'wall distance', compute: inCells })[0],
    boundary: mesh.table('boundary', { key: 'wall distance', compute: onBoundary, scale: 0 })[0],
  };
}
