import type { PolyMesh } from '../polyMesh';
import { dot } from '../vec3';
import { axisOfSide, HEX_CORNERS, HEX_SIDES } from './hex';
import { forEachPair, type Lattice, sheetOf } from './lattice';
import type { Joint, Side, Topology } from './topology';

type Faces = Pick<PolyMesh, 'faceStart' | 'facePoints' | 'owner' | 'neighbour'>;

/** A face between a cell and one in a later block. */
interface Crossing {
  readonly owner: number;
  readonly neighbour: number;
  readonly side: number;
}

/** For each axis, the outer and the inner loop in which blockMesh lists the faces of a side across it. */
const PATCH_LOOPS = [
  [2, 1],
  [0, 2],
  [0, 1],
] as const;

const facesOnSide = ({ counts }: Lattice, side: number): number =>
  (counts[0] * counts[1] * counts[2]) / counts[axisOfSide(side)];

/** For each side of a cell, how far its four points lie from the cell's first point. */
const pointOffsets = ({ pointStrides }: Lattice): Int32Array =>
  Int32Array.from(HEX_SIDES.flat(), (corner) => dot(HEX_CORNERS[corner], pointStrides));

class FaceList {
  count = 0;
  readonly faceStart: Int32Array;
  readonly facePoints: Int32Array;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  private readonly labels: Int32Array;

  constructor(labels: Int32Array, internal: number, boundary: number) {
    this.labels = labels;
    this.faceStart = new Int32Array(internal + boundary + 1);
    this.facePoints = new Int32Array(4 * (internal + boundary));
    this.owner = new Int32Array(internal + boundary);
    this.neighbour = new Int32Array(internal);
  }

  /** Adds a side of a cell without its repeated points, unless fewer than three are left. */
  add(owner: number, neighbour: number, firstPoint: number, offsets: Int32Array, side: number): void {
    const { facePoints, labels } = this;
    const start = this.faceStart[this.count];
    let end = start;
    let previous = -1;
    for (let i = 4 * side; i < 4 * side + 4; i++) {
      const point = labels[firstPoint + offsets[i]];
      if (point !== previous) facePoints[end++] = point;
      previous = point;
    }
    if (previous === facePoints[start]) end--;
    if (end - start < 3) return;
    if (neighbour >= 0) this.neighbour[this.count] = neighbour;
    this.owner[this.count++] = owner;
    this.faceStart[this.count] = end;
  }
}

function crossingsOf(lattices: readonly Lattice[], joints: readonly Joint[]): Crossing[] {
  const crossings: Crossing[] = [];
  for (const { first, second, corners } of joints) {
    const near = sheetOf(lattices[first.block], HEX_SIDES[first.side], 'cells');
    const far = sheetOf(lattices[second.block], corners, 'cells');
    forEachPair(near, far, (owner, neighbour) => crossings.push({ owner, neighbour, side: first.side }));
  }
  return crossings.sort((a, b) => a.owner - b.owner || a.neighbour - b.neighbour);
}

/** In upper-triangular order: by owner, then by neighbour. */
function addInternalFaces(list: FaceList, lattices: readonly Lattice[], crossings: readonly Crossing[]): void {
  let next = 0;
  for (const lattice of lattices) {
    const [ni, nj, nk] = lattice.counts;
    const offsets = pointOffsets(lattice);
    let cell = lattice.firstCell;
    for (let k = 0; k < nk; k++) {
      for (let j = 0; j < nj; j++) {
        let point = lattice.firstPoint + (ni + 1) * (j + (nj + 1) * k);
        for (let i = 0; i < ni; i++, cell++, point++) {
          if (i + 1 < ni) list.add(cell, cell + 1, point, offsets, 1);
          if (j + 1 < nj) list.add(cell, cell + ni, point, offsets, 3);
          if (k + 1 < nk) list.add(cell, cell + ni * nj, point, offsets, 5);
          for (; next < crossings.length && crossings[next].owner === cell; next++) {
            list.add(cell, crossings[next].neighbour, point, offsets, crossings[next].side);
          }
        }
      }
    }
  }
}

function addSide(list: FaceList, lattice: Lattice, side: number): void {
  const { counts, cellStrides, pointStrides } = lattice;
  const offsets = pointOffsets(lattice);
  const axis = axisOfSide(side);
  const [outer, inner] = PATCH_LOOPS[axis];
  const layer = (side % 2) * (counts[axis] - 1);
  for (let u = 0; u < counts[outer]; u++) {
    const cell = lattice.firstCell + layer * cellStrides[axis] + u * cellStrides[outer];
    const point = lattice.firstPoint + layer * pointStrides[axis] + u * pointStrides[outer];
    for (let v = 0; v < counts[inner]; v++) {
      list.add(cell + v * cellStrides[inner], -1, point + v * pointStrides[inner], offsets, side);
    }
  }
}

/** All faces in blockMesh's order. Patch `i` has those from `patchStarts[i]` up to `patchStarts[i + 1]`. */
export function buildFaces(
  lattices: readonly Lattice[],
  { joints, patches }: Topology,
  labels: Int32Array,
): Faces & { patchStarts: number[] } {
  const crossings = crossingsOf(lattices, joints);
  const inside = (lattice: Lattice): number =>
    lattice.counts.reduce((sum, count, axis) => sum + (count - 1) * facesOnSide(lattice, 2 * axis), 0);
  const outside = ({ block, side }: Side): number => facesOnSide(lattices[block], side);
  const list = new FaceList(
    labels,
    lattices.reduce((sum, lattice) => sum + inside(lattice), crossings.length),
    patches.flatMap(({ sides }) => sides).reduce((sum, side) => sum + outside(side), 0),
  );
  addInternalFaces(list, lattices, crossings);
  const patchStarts = [list.count];
  for (const { sides } of patches) {
    for (const { block, side } of sides) addSide(list, lattices[block], side);
    patchStarts.push(list.count);
  }
  return {
    faceStart: list.faceStart.subarray(0, list.count + 1),
    facePoints: list.facePoints.subarray(0, list.faceStart[list.count]),
    owner: list.owner.subarray(0, list.count),
    neighbour: list.neighbour.subarray(0, patchStarts[0]),
    patchStarts,
  };
}
