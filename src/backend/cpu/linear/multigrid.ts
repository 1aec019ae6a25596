// Aggregation multigrid: DILU smooths each level, and the coarsest is solved directly.
import type { Address, Heap } from '../wasm/heap';
import { INT, INTS, kernel, REALS } from '../wasm/kernel';
import { loop } from '../wasm/statements';
import { Dilu } from './dilu';
import { Factorisation } from './factorisation';
import { coarsenMatrix, isSymmetric, type Matrix, newMatrix, type Preconditioner, restrict } from './matrix';
import type { Mesh, Transfer } from './mesh';
import { Vectors } from './vectors';

const SPACING = 1.8;
/** The coarse levels and the pivots are kept until some diagonal has changed by this much. */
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
  private readonly vectors: Vectors;
  private readonly room: readonly Address[];

  constructor(heap: Heap, matrix: Matrix, [transfer, ...rest]: readonly Transfer[], step: Address) {
    this.heap = heap;
    this.transfer = transfer;
    this.smoother = new Dilu(heap, matrix, step);
    this.coarse = newMatrix(heap, transfer.grid, isSymmetric(matrix));
    this.coarser =
      rest.length > 0
        ? new Level(heap, this.coarse, rest, heap.reals(transfer.grid.cells))
        : new Factorisation(heap, this.coarse);
    this.vectors = new Vectors(heap, transfer.grid.cells);
    this.room = Array.from({ length: 4 }, () => heap.reals(transfer.grid.cells));
  }

  prepare(matrix: Matrix): void {
    this.smoother.prepare(matrix);
    coarsenMatrix(this.heap, matrix, this.transfer, this.coarse, SPACING);
    this.coarser.prepare(this.coarse);
  }

  apply(r: Address, z: Address, left: Address): void {
    const { memory } = this.heap;
    const { cells } = this.smoother.matrix.grid;
    const { grid, cellMap } = this.transfer;
    const [coarseR, coarseZ, coarseLeft, again] = this.room;
    this.smoother.apply(r, z, left);
    restrict(memory)(cells, grid.cells, cellMap, left, coarseR);
    this.coarser.apply(coarseR, coarseZ, coarseLeft);
    if (this.coarser instanceof Level) {
      this.coarser.apply(coarseLeft, again, coarseR);
      this.vectors.combine(coarseZ, coarseZ, 1, again);
    }
    prolong(memory)(cells, cellMap, coarseZ, z);
    this.smoother.smooth(r, z, left);
  }
}

export class Multigrid implements Preconditioner {
  private readonly finest: Level | Factorisation;
  private readonly vectors: Vectors;
  /** The diagonal when the levels were last made. */
  private readonly diagonal: Address;
  private made = false;

  constructor(heap: Heap, mesh: Mesh, matrix: Matrix) {
    const { hierarchy } = mesh;
    this.finest =
      hierarchy.length > 0 ? new Level(heap, matrix, hierarchy, mesh.room('step')) : new Factorisation(heap, matrix);
    this.vectors = new Vectors(heap, matrix.grid.cells);
    this.diagonal = heap.reals(matrix.grid.cells);
  }

  prepare(matrix: Matrix): void {
    const { finest, vectors } = this;
    // Convection can change the coefficients and leave the diagonal as it was.
    if (
      finest instanceof Level &&
      this.made &&
      isSymmetric(matrix) &&
      vectors.drift(matrix.diagonal, this.diagonal) < STALE
    ) {
      finest.smoother.matrix = matrix;
      return;
    }
    finest.prepare(matrix);
    vectors.copy(this.diagonal, matrix.diagonal);
    this.made = true;
  }

  apply(r: Address, z: Address, left: Address): void {
    this.finest.apply(r, z, left);
  }
}
