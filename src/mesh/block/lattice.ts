import { dot, minus, type Vec3 } from '../vec3';
import { type Block, cellsIn } from './description';
import { HEX_CORNERS } from './hex';

/** Numbers the points and cells of a block: along x first, then y, then z, after those of the blocks before it. */
export interface Lattice {
  readonly counts: Vec3;
  readonly firstPoint: number;
  readonly pointCount: number;
  readonly pointStrides: Vec3;
  readonly firstCell: number;
  readonly cellStrides: Vec3;
}

export function latticesOf(blocks: readonly Block[]): Lattice[] {
  let [points, cells] = [0, 0];
  return blocks.map((block) => {
    const [ni, nj, nk] = block.counts;
    const lattice: Lattice = {
      counts: block.counts,
      firstPoint: points,
      pointCount: (ni + 1) * (nj + 1) * (nk + 1),
      pointStrides: [1, ni + 1, (ni + 1) * (nj + 1)],
      firstCell: cells,
      cellStrides: [1, ni, ni * nj],
    };
    points += lattice.pointCount;
    cells += cellsIn(block);
    return lattice;
  });
}

/** The points or the cells on a side of a block, numbered `start + u * uStep + v * vStep`. */
export interface Sheet {
  readonly start: number;
  readonly uStep: number;
  readonly vStep: number;
  readonly uCount: number;
  readonly vCount: number;
}

/** `corners` go round a side: u runs from the first to the second, and v from the first to the last. */
export function sheetOf(lattice: Lattice, corners: readonly number[], of: 'points' | 'cells'): Sheet {
  const [first, strides, extra] =
    of === 'points' ? [lattice.firstPoint, lattice.pointStrides, 1] : [lattice.firstCell, lattice.cellStrides, 0];
  const [origin, uEnd, , vEnd] = corners.map((corner) => HEX_CORNERS[corner]);
  const [u, v] = [minus(uEnd, origin), minus(vEnd, origin)];
  return {
    start: origin.reduce((at, high, axis) => at + high * (lattice.counts[axis] - 1 + extra) * strides[axis], first),
    uStep: dot(u, strides),
    vStep: dot(v, strides),
    uCount: Math.abs(dot(u, lattice.counts)) + extra,
    vCount: Math.abs(dot(v, lattice.counts)) + extra,
  };
}

/** Visits the matching members of two sheets of one size. */
export function forEachPair(a: Sheet, b: Sheet, visit: (inA: number, inB: number) => void): void {
  for (let v = 0; v < a.vCount; v++) {
    for (let u = 0; u < a.uCount; u++) visit(a.start + u * a.uStep + v * a.vStep, b.start + u * b.uStep + v * b.vStep);
  }
}
