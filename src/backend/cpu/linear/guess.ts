// A first guess from earlier steps: the blend of their solutions whose sources best fit this one (Fischer, 1998).
import type { Address, Heap } from '../wasm/heap';
import { Vectors } from './vectors';

/** A third saves less than it costs. */
const REMEMBERED = 2;

/** Solves `gram x = right` in place. An unknown whose column depends on the earlier ones is left at zero. */
function fit(gram: number[][], right: number[]): number[] {
  const sizes = gram.map((row, k) => row[k]);
  for (const [k, pivotRow] of gram.entries()) {
    if (!(pivotRow[k] > 1e-13 * sizes[k])) pivotRow[k] = Infinity;
    for (const [i, row] of gram.entries()) {
      if (i === k) continue;
      const factor = row[k] / pivotRow[k];
      for (let j = k + 1; j < row.length; j++) row[j] -= factor * pivotRow[j];
      right[i] -= factor * right[k];
    }
  }
  return right.map((value, k) => value / gram[k][k]);
}

interface Solution {
  readonly x: Address;
  readonly Ax: Address;
  /** The products of `Ax` with its own and with each older one. */
  products: number[];
}

export class History {
  private readonly heap: Heap;
  private readonly cells: number;
  private readonly vectors: Vectors;
  /** Newest first. */
  private readonly solutions: Solution[] = [];

  constructor(heap: Heap, cells: number) {
    this.heap = heap;
    this.cells = cells;
    this.vectors = new Vectors(heap, cells);
  }

  /** Adds the guess for `A x = b` to `x`. Returns whether there was one. */
  guess(b: Address, x: Address): boolean {
    const { solutions, vectors } = this;
    const gram = solutions.map((_, i) => solutions.map((_, j) => solutions[Math.min(i, j)].products[Math.abs(i - j)]));
    const weights = fit(
      gram,
      solutions.map(({ Ax }) => vectors.dot(Ax, b)),
    );
    for (const [k, solution] of solutions.entries()) vectors.combine(x, x, weights[k], solution.x);
    return solutions.length > 0;
  }

  /** `r` is what `x` leaves of `b`. */
  remember(b: Address, x: Address, r: Address): void {
    const { heap, cells, solutions, vectors } = this;
    const oldest = solutions.length === REMEMBERED ? solutions.pop() : undefined;
    const newest = oldest ?? { x: heap.reals(cells), Ax: heap.reals(cells), products: [] };
    solutions.unshift(newest);
    vectors.copy(newest.x, x);
    vectors.combine(newest.Ax, b, -1, r);
    newest.products = solutions.map(({ Ax }) => vectors.dot(Ax, newest.Ax));
  }
}
