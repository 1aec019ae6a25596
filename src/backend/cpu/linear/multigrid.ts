// Aggregation multigrid: DILU smooths each level before and after its coarse correction, and the coarsest is factorised.
import type { Address, Heap } from '../wasm/heap';
import { INT, INTS, kernel, REALS } from '../wasm/kernel';
import { loop } from '../wasm/statements';
import { Dilu } from './dilu';
import { Factorisation } from './factorisation';
import { buildHierarchy } from './hierarchy';
import { coarsenMatrix, isSymmetric, type Matrix, newMatrix, type Preconditioner, restrict } from './matrix';
import type { Transfer } from './mesh';
import { Vectors } from './vectors';

/** The coarse levels and the pivots are kept until some diagonal has changed by this share. */
const STALE = 0.1;

const prolong = kernel('prolong', [INT, INTS, REALS, REALS], (cells, cellMap, coarse, fine) =>
  loop(0, cells, (c) => fine.add(c, coarse.at(cellMap.at(c)))),
);

/** One level, and through `coarser` all those below it. */
class Level implements Preconditioner {
  readonly smoother: Dilu;
  private readonly heap: Heap;
  private readonly transfer: Transfer;
  private readonly coarse: Matrix;
  private readonly coarser: Preconditioner;
  /** A W-cycle, where that is cheap. It keeps the number of cycles from growing with the number of levels. */
  private readonly visitsTwice: boolean;
  private readonly vectors: Vectors;
  private readonly room: Readonly<Record<'r' | 'z' | 'left' | 'again', Address>>;

  /** `step` is working room, which all levels share. */
  constructor(heap: Heap, matrix: Matrix, [transfer, ...rest]: readonly Transfer[], step: Address, isFinest: boolean) {
    const { cells } = transfer.grid;
    this.heap = heap;
    this.transfer = transfer;
    this.smoother = new Dilu(heap, matrix, step);
    this.coarse = newMatrix(heap, transfer.grid, isSymmetric(matrix));
    this.coarser =
      rest.length > 0 ? new Level(heap, this.coarse, rest, step, false) : new Factorisation(heap, this.coarse);
    this.visitsTwice = !isFinest && rest.length > 0 && 3 * cells <= matrix.grid.cells;
    this.vectors = new Vectors(heap, cells);
    this.room = { r: heap.reals(cells), z: heap.reals(cells), left: heap.reals(cells), again: heap.reals(cells) };
  }

  prepare(matrix: Matrix): void {
    this.smoother.prepare(matrix);
    coarsenMatrix(this.heap, matrix, this.transfer, this.coarse);
    this.coarser.prepare(this.coarse);
  }

  apply(r: Address, z: Address, left: Address): void {
    const { smoother, coarser, room, heap } = this;
    const { cells } = smoother.matrix.grid;
    const { grid, cellMap } = this.transfer;
    smoother.apply(r, z, left);
    restrict(heap.memory)(cells, grid.cells, cellMap, left, room.r);
    coarser.apply(room.r, room.z, room.left);
    if (this.visitsTwice) {
      coarser.apply(room.left, room.again, room.r);
      this.vectors.combine(room.z, room.z, 1, room.again);
    }
    prolong(heap.memory)(cells, cellMap, room.z, z);
    smoother.smooth(r, z, left);
  }
}

export class Multigrid implements Preconditioner {
  private readonly finest: Level | Factorisation;
  private readonly vectors: Vectors;
  /** The diagonal when the levels were last filled in. */
  private readonly diagonal: Address;

  /** The grids are made to suit `matrix`, and serve all later ones. `step` is working room. */
  constructor(heap: Heap, matrix: Matrix, step: Address) {
    const hierarchy = buildHierarchy(heap, matrix);
    this.finest =
      hierarchy.length > 0 ? new Level(heap, matrix, hierarchy, step, true) : new Factorisation(heap, matrix);
    this.vectors = new Vectors(heap, matrix.grid.cells);
    this.diagonal = heap.reals(matrix.grid.cells);
  }

  prepare(matrix: Matrix): void {
    const { finest, vectors } = this;
    // Convection can change the coefficients and leave the diagonal as it was.
    if (finest instanceof Level && isSymmetric(matrix) && vectors.isWithin(STALE, matrix.diagonal, this.diagonal)) {
      finest.smoother.matrix = matrix;
      return;
    }
    finest.prepare(matrix);
    vectors.copy(this.diagonal, matrix.diagonal);
  }

  apply(r: Address, z: Address, left: Address): void {
    this.finest.apply(r, z, left);
  }
}
