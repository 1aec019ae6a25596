import { accumulate, type Domain, isOutOfPlane, memoise, visitPoints } from './domain';
import type { Values } from './flow';

/**
 * How values reach the mesh's points: from the boundary faces that a point touches, or else from the cells round it.
 * Point `p` takes `weights[i]` of `sources[i]`, for `i` in `start[p] .. start[p + 1]`.
 */
export interface PointWeights {
  readonly onBoundary: Uint8Array;
  readonly start: Int32Array;
  readonly sources: Int32Array;
  readonly weights: Float64Array;
}

function findSources(domain: Domain): Omit<PointWeights, 'weights'> {
  const { mesh } = domain;
  const pointCount = mesh.points.length / 3;
  const onBoundary = new Uint8Array(pointCount);
  const visitPairs = (visit: (point: number, source: number) => void): void => {
    for (const { start, size } of mesh.patches.filter((patch) => !isOutOfPlane(patch))) {
      for (let face = start; face < start + size; face++) {
        for (let i = mesh.faceStart[face]; i < mesh.faceStart[face + 1]; i++) {
          onBoundary[mesh.facePoints[i]] = 1;
          visit(mesh.facePoints[i], face - mesh.neighbour.length);
        }
      }
    }
    const lastCell = new Int32Array(pointCount).fill(-1);
    let cell = 0;
    const visitOnce = (point: number): void => {
      if (!onBoundary[point] && lastCell[point] !== cell) visit(point, cell);
      lastCell[point] = cell;
    };
    for (; cell < mesh.cellCount; cell++) visitPoints(domain, cell, visitOnce);
  };
  const start = new Int32Array(pointCount + 1);
  visitPairs((point) => start[point + 1]++);
  const sources = new Int32Array(accumulate(start));
  const next = start.slice();
  visitPairs((point, source) => {
    sources[next[point]++] = source;
  });
  return { onBoundary, start, sources };
}

/**
 * Makes weights exact for linear fields, as far as they can be while none is negative:
 * w_i (1 - (d_i - m) . C^-1 m), with m and C the weighted mean and covariance of the offsets d.
 */
function correctForSlope(weights: Float64Array, from: number, count: number, d: number[]): void {
  let [mx, my, mz, xx, xy, xz, yy, yz, zz] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < count; i++) {
    mx += weights[from + i] * d[3 * i];
    my += weights[from + i] * d[3 * i + 1];
    mz += weights[from + i] * d[3 * i + 2];
  }
  for (let i = 0; i < count; i++) {
    const w = weights[from + i];
    const x = d[3 * i] - mx;
    const y = d[3 * i + 1] - my;
    const z = d[3 * i + 2] - mz;
    xx += w * x * x;
    xy += w * x * y;
    xz += w * x * z;
    yy += w * y * y;
    yz += w * y * z;
    zz += w * z * z;
  }
  // Keeps C invertible where the sources lie in a plane or on a line.
  const floor = 1e-10 * (xx + yy + zz);
  xx += floor;
  yy += floor;
  zz += floor;
  const ixx = yy * zz - yz * yz;
  const ixy = xz * yz - xy * zz;
  const ixz = xy * yz - xz * yy;
  const iyz = xy * xz - xx * yz;
  const determinant = xx * ixx + xy * ixy + xz * ixz;
  if (!(determinant > 0)) return;
  const gx = (ixx * mx + ixy * my + ixz * mz) / determinant;
  const gy = (ixy * mx + (xx * zz - xz * xz) * my + iyz * mz) / determinant;
  const gz = (ixz * mx + iyz * my + (xx * yy - xy * xy) * mz) / determinant;
  const change = (i: number): number => (d[3 * i] - mx) * gx + (d[3 * i + 1] - my) * gy + (d[3 * i + 2] - mz) * gz;
  let limit = 1;
  for (let i = 0; i < count; i++) limit = Math.max(limit, change(i));
  for (let i = 0; i < count; i++) weights[from + i] *= 1 - change(i) / limit;
}

function normaliseRow(weights: Float64Array, from: number, to: number): void {
  let total = 0;
  for (let i = from; i < to; i++) total += weights[i];
  for (let i = from; i < to; i++) weights[i] /= total;
}

export const pointWeights = memoise((domain: Domain): PointWeights => {
  const { mesh, geometry, plane } = domain;
  const { onBoundary, start, sources } = findSources(domain);
  const boundaryCentres = geometry.faceCentres.subarray(3 * mesh.neighbour.length);
  const weights = new Float64Array(sources.length);
  const offsets: number[] = [];
  for (let point = 0; point < onBoundary.length; point++) {
    const centres = onBoundary[point] ? boundaryCentres : geometry.cellCentres;
    const from = start[point];
    const count = start[point + 1] - from;
    for (let i = 0; i < count; i++) {
      let square = 0;
      for (let k = 0; k < 3; k++) {
        offsets[3 * i + k] = k === plane?.axis ? 0 : centres[3 * sources[from + i] + k] - mesh.points[3 * point + k];
        square += offsets[3 * i + k] ** 2;
      }
      weights[from + i] = 1 / (Math.sqrt(square) + 1e-100);
    }
    normaliseRow(weights, from, from + count);
    if (onBoundary[point] || count < 3) continue;
    correctForSlope(weights, from, count, offsets);
    normaliseRow(weights, from, from + count);
  }
  return { onBoundary, start, sources, weights };
});

/** Component `k` of a field of `width` components, at a point of the mesh. */
export function pointValue(table: PointWeights, field: Values, point: number, width = 1, k = 0): number {
  const values = table.onBoundary[point] ? field.boundary : field.internal;
  let sum = 0;
  for (let i = table.start[point]; i < table.start[point + 1]; i++) {
    sum += table.weights[i] * values[table.sources[i] * width + k];
  }
  return sum;
}
