import type { Vec3 } from '../mesh/vec3';
import { accumulate, type Domain, flatten, memoise, visitPoints } from './domain';
import { boxSize, vec3 } from './space';

/** How far outside a face, as a share of its distance from the cell's centre, a point still counts as inside. */
const TOLERANCE = 1e-6;
const CELLS_PER_BIN = 4;

/** How far a point lies from a cell's centre (0) towards the plane of one of its faces (1). */
export function towardsFace({ geometry }: Domain, cell: number, face: number, p: Vec3): number {
  const { cellCentres: C, faceCentres: F, faceAreas: S } = geometry;
  const c = 3 * cell;
  const f = 3 * face;
  const reach = (F[f] - C[c]) * S[f] + (F[f + 1] - C[c + 1]) * S[f + 1] + (F[f + 2] - C[c + 2]) * S[f + 2];
  if (reach === 0) return 0;
  return ((p[0] - C[c]) * S[f] + (p[1] - C[c + 1]) * S[f + 1] + (p[2] - C[c + 2]) * S[f + 2]) / reach;
}

interface Bins {
  readonly counts: Vec3;
  /** The bin along one axis that holds a coordinate. */
  readonly along: (axis: number, value: number) => number;
  readonly start: Int32Array;
  readonly cells: Int32Array;
}

/** A regular grid over the mesh, listing the cells whose boxes touch each bin. */
const binsOf = memoise((domain: Domain): Bins => {
  const { mesh, bounds } = domain;
  const size = boxSize(bounds);
  const extents = size.filter((extent) => extent > 0);
  const volume = extents.reduce((product, extent) => product * extent, 1);
  const side = ((volume * CELLS_PER_BIN) / mesh.cellCount) ** (1 / extents.length);
  const counts = vec3((i) => Math.max(1, Math.min(2048, Math.round(size[i] / side))));
  const along = (axis: number, value: number): number =>
    counts[axis] === 1
      ? 0
      : Math.max(0, Math.min(counts[axis] - 1, Math.floor(((value - bounds.min[axis]) / size[axis]) * counts[axis])));

  const spans = new Int16Array(6 * mesh.cellCount);
  let at = 0;
  const widen = (point: number): void => {
    for (let k = 0; k < 3; k++) {
      const bin = along(k, mesh.points[3 * point + k]);
      if (bin < spans[at + k]) spans[at + k] = bin;
      if (bin > spans[at + 3 + k]) spans[at + 3 + k] = bin;
    }
  };
  for (let cell = 0; cell < mesh.cellCount; cell++, at += 6) {
    spans[at] = spans[at + 1] = spans[at + 2] = 0x7fff;
    visitPoints(domain, cell, widen);
  }
  const visitPairs = (visit: (bin: number, cell: number) => void): void => {
    for (let cell = 0, s = 0; cell < mesh.cellCount; cell++, s += 6) {
      for (let k = spans[s + 2]; k <= spans[s + 5]; k++) {
        for (let j = spans[s + 1]; j <= spans[s + 4]; j++) {
          for (let i = spans[s]; i <= spans[s + 3]; i++) visit(i + counts[0] * (j + counts[1] * k), cell);
        }
      }
    }
  };
  const start = new Int32Array(counts[0] * counts[1] * counts[2] + 1);
  visitPairs((bin) => start[bin + 1]++);
  const cells = new Int32Array(accumulate(start));
  const next = start.slice();
  visitPairs((bin, cell) => {
    cells[next[bin]++] = cell;
  });
  return { counts, along, start, cells };
});

/** The cell that holds a point, or -1. A plane mesh takes no notice of the coordinate across it. */
export function locate(domain: Domain, point: Vec3): number {
  const { mesh, cellStart, cellFaces } = domain;
  const p = flatten(domain, point);
  const { counts, along, start, cells } = binsOf(domain);
  const bin = along(0, p[0]) + counts[0] * (along(1, p[1]) + counts[1] * along(2, p[2]));
  let best = -1;
  // Warped faces and concave cells leave slivers between cells. Those go to the nearest cell.
  let nearest = 1.2;
  for (let i = start[bin]; i < start[bin + 1]; i++) {
    const cell = cells[i];
    let furthest = 0;
    for (let j = cellStart[cell]; j < cellStart[cell + 1] && furthest < nearest; j++) {
      const share = towardsFace(domain, cell, cellFaces[j], p);
      furthest = share > 1 + TOLERANCE && cellFaces[j] >= mesh.neighbour.length ? Infinity : Math.max(furthest, share);
    }
    if (furthest <= 1 + TOLERANCE) return cell;
    if (furthest < nearest) {
      nearest = furthest;
      best = cell;
    }
  }
  return best;
}

const MAX_CROSSINGS = 4096;

/**
 * Follows the straight path from a point in `cell` to `to`, face by face, so that it cannot jump a wall however thin.
 * Gives the cell in which it ends, or `~face` for the boundary face that stops it.
 */
export function track(domain: Domain, cell: number, from: Vec3, to: Vec3): number {
  const { mesh, cellStart, cellFaces } = domain;
  let here = cell;
  for (let crossing = 0; crossing < MAX_CROSSINGS; crossing++) {
    let exit = -1;
    let earliest = Infinity;
    for (let i = cellStart[here]; i < cellStart[here + 1]; i++) {
      const face = cellFaces[i];
      const end = towardsFace(domain, here, face, to);
      if (end <= 1 + TOLERANCE) continue;
      const begin = towardsFace(domain, here, face, from);
      const when = end > begin ? (1 - begin) / (end - begin) : 1;
      if (when < earliest) {
        earliest = when;
        exit = face;
      }
    }
    if (exit < 0) break;
    if (exit >= mesh.neighbour.length) return ~exit;
    here = mesh.owner[exit] + mesh.neighbour[exit] - here;
  }
  return here;
}
