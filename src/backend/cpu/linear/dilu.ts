// Diagonal incomplete LU: a preconditioner by itself, and the smoother of multigrid.
import type { Address, Heap } from '../wasm/heap';
import { HotCalls } from '../wasm/hot';
import { INT, INTS, kernel, REALS } from '../wasm/kernel';
import { hold, loop } from '../wasm/statements';
import { type Real, real } from '../wasm/values';
import type { Matrix, Preconditioner } from './matrix';
import { SWEEPS } from './triangular';
import { Vectors } from './vectors';

/** Stands for a pivot that has all but vanished, as the last one of a singular matrix does. */
export function safePivot(pivot: Real, diagonal: Real, usable: Real): Real {
  return diagonal.abs().mul(1e-10).less(usable).choose(pivot, diagonal.differs(0).choose(diagonal, 1e100));
}

/** `E_N = D_N - sum lower upper / E_P`, which gives M the diagonal of A. */
const factorise = kernel(
  'DILU pivots',
  [INT, INTS, INTS, REALS, REALS, REALS, REALS, REALS],
  (cells, ownerStart, neighbour, upper, lower, diagonal, pivot, inversePivot) => {
    loop(0, cells, (c) => pivot.set(c, diagonal.at(c)));
    loop(0, cells, (c) => {
      const [found, own] = [hold(pivot.at(c)), hold(diagonal.at(c))];
      const kept = hold(safePivot(found, own, found.mul(own).less(0).choose(0, found.abs())));
      const inverse = hold(real(1).div(kept));
      pivot.set(c, kept);
      inversePivot.set(c, inverse);
      loop(ownerStart.at(c), ownerStart.at(c.add(1)), (f) =>
        pivot.sub(neighbour.at(f), lower.at(f).mul(upper.at(f).mul(inverse))),
      );
    });
  },
);

export class Dilu implements Preconditioner {
  /** The sweeps are right for any pivots, so this may be a later matrix than the one that was factorised. */
  matrix: Matrix;
  private readonly heap: Heap;
  private readonly vectors: Vectors;
  private readonly calls: HotCalls;
  private readonly pivot: Address;
  private readonly inversePivot: Address;
  private readonly step: Address;

  /** `step` is working room. */
  constructor(heap: Heap, matrix: Matrix, step: Address) {
    this.heap = heap;
    this.matrix = matrix;
    this.calls = new HotCalls(heap.memory, matrix.grid.cells);
    this.vectors = new Vectors(heap, matrix.grid.cells);
    this.pivot = heap.reals(matrix.grid.cells);
    this.inversePivot = heap.reals(matrix.grid.cells);
    this.step = step;
  }

  prepare(matrix: Matrix): void {
    const { grid, upper, lower, diagonal } = matrix;
    this.matrix = matrix;
    factorise(this.heap.memory)(
      grid.cells,
      grid.ownerStart,
      grid.neighbour,
      upper,
      lower,
      diagonal,
      this.pivot,
      this.inversePivot,
    );
  }

  apply(r: Address, z: Address, left: Address): void {
    this.vectors.clear(z);
    this.sweep('forward', r, z, left);
  }

  /** Improves the guess `z`, and sets `left` to `r - A z`. */
  smooth(r: Address, z: Address, left: Address): void {
    this.sweep('fromGuess', r, z, left);
  }

  private sweep(first: 'forward' | 'fromGuess', r: Address, z: Address, left: Address): void {
    const { grid, upper, lower, diagonal } = this.matrix;
    const { runCount, runs, ownerStart, neighbour } = grid;
    const { calls, inversePivot, step, pivot } = this;
    const sweeps = SWEEPS[grid.width - 1].dilu;
    this.vectors.copy(left, r);
    calls.run(sweeps[first], runCount, runs, ownerStart, neighbour, upper, lower, diagonal, inversePivot, left, z);
    calls.run(
      sweeps.backward,
      runCount,
      runs,
      ownerStart,
      neighbour,
      upper,
      lower,
      diagonal,
      inversePivot,
      left,
      z,
      step,
      pivot,
    );
  }
}
