// Sparse A = (I + L) D (I + U), without pivoting. U is stored as its transpose, and is L where A is symmetric.
import type { Address, Heap } from '../wasm/heap';
import { INT, INTS, kernel, REALS } from '../wasm/kernel';
import { hold, loop } from '../wasm/statements';
import { real } from '../wasm/values';
import { safePivot } from './dilu';
import { type Pattern, planElimination } from './dissection';
import { findResidual, isSymmetric, type Matrix, type Preconditioner } from './matrix';

/** Row by row: each is a triangular solve with the rows above. `L` and `U` start as A's entries, and the work as zero. */
const [factoriseGeneral, factoriseSymmetric] = [false, true].map((symmetric) =>
  kernel(
    'factorise',
    [INT, INTS, INTS, INTS, INTS, INTS, INTS, REALS, REALS, REALS, REALS, REALS, REALS],
    (cells, order, columnStart, rowOf, rowStart, columnOf, entryOf, diagonal, L, U, inverseD, rowWork, columnWork) => {
      const sides = [
        { factor: L, other: U, work: rowWork },
        { factor: U, other: L, work: columnWork },
      ].slice(0, symmetric ? 1 : 2);
      loop(0, cells, (k) => {
        const own = hold(diagonal.at(order.at(k)));
        const pivot = hold(own);
        loop(rowStart.at(k), rowStart.at(k.add(1)), (at) => {
          const [j, entry] = [hold(columnOf.at(at)), hold(entryOf.at(at))];
          const values = sides.map(({ factor, other, work }) => {
            const value = hold(factor.at(entry).add(work.at(j)));
            work.set(j, 0);
            factor.set(entry, value.mul(inverseD.at(j)));
            loop(columnStart.at(j), entry, (above) => work.sub(hold(rowOf.at(above)), other.at(above).mul(value)));
            return value;
          });
          pivot.set(pivot.sub(values[0].mul(U.at(entry))));
        });
        inverseD.set(k, real(1).div(safePivot(pivot, own, pivot.abs())));
      });
    },
  ),
);

const substitute = kernel(
  'substitute',
  [INT, INTS, INTS, INTS, REALS, REALS, REALS, REALS, REALS, REALS],
  (cells, order, columnStart, rowOf, L, U, inverseD, work, r, z) => {
    loop(0, cells, (k) => work.set(k, r.at(order.at(k))));
    loop(0, cells, (k) => {
      const y = hold(work.at(k));
      loop(columnStart.at(k), columnStart.at(k.add(1)), (entry) => work.sub(hold(rowOf.at(entry)), L.at(entry).mul(y)));
    });
    loop(
      cells.sub(1),
      -1,
      (k) => {
        const x = hold(work.at(k).mul(inverseD.at(k)));
        loop(columnStart.at(k), columnStart.at(k.add(1)), (entry) =>
          x.set(x.sub(U.at(entry).mul(work.at(rowOf.at(entry))))),
        );
        work.set(k, x);
        z.set(order.at(k), x);
      },
      -1,
    );
  },
);

export class Factorisation implements Preconditioner {
  private matrix: Matrix;
  private readonly heap: Heap;
  private readonly entries: number;
  private readonly faceEntry: Int32Array;
  private readonly at: Readonly<
    Record<Exclude<keyof Pattern, 'faceEntry'> | 'L' | 'U' | 'inverseD' | 'work' | 'moreWork', Address>
  >;

  constructor(heap: Heap, matrix: Matrix, pattern = planElimination(matrix.grid.graph, Infinity) as Pattern) {
    const { cells } = matrix.grid;
    this.heap = heap;
    this.matrix = matrix;
    this.entries = pattern.rowOf.length;
    this.faceEntry = pattern.faceEntry;
    const L = heap.reals(this.entries);
    this.at = {
      order: heap.ints(pattern.order),
      columnStart: heap.ints(pattern.columnStart),
      rowOf: heap.ints(pattern.rowOf),
      rowStart: heap.ints(pattern.rowStart),
      columnOf: heap.ints(pattern.columnOf),
      entryOf: heap.ints(pattern.entryOf),
      L,
      U: isSymmetric(matrix) ? L : heap.reals(this.entries),
      inverseD: heap.reals(cells),
      work: heap.reals(cells),
      moreWork: heap.reals(cells),
    };
  }

  prepare(matrix: Matrix): void {
    const { order, columnStart, rowOf, rowStart, columnOf, entryOf, L, U, inverseD, work, moreWork } = this.at;
    const { all, memory } = this.heap;
    const { grid, diagonal, upper, lower } = matrix;
    this.matrix = matrix;
    all
      .fill(0, L / 8, L / 8 + this.entries)
      .fill(0, U / 8, U / 8 + this.entries)
      .fill(0, work / 8, work / 8 + grid.cells);
    for (let f = 0; f < grid.faces; f++) {
      const entry = this.faceEntry[f] >> 1;
      const ownerIsLater = this.faceEntry[f] & 1;
      all[L / 8 + entry] += all[(ownerIsLater ? upper : lower) / 8 + f];
      if (U !== L) all[U / 8 + entry] += all[(ownerIsLater ? lower : upper) / 8 + f];
    }
    const factorise = U === L ? factoriseSymmetric : factoriseGeneral;
    factorise(memory)(
      grid.cells,
      order,
      columnStart,
      rowOf,
      rowStart,
      columnOf,
      entryOf,
      diagonal,
      L,
      U,
      inverseD,
      work,
      moreWork,
    );
  }

  apply(r: Address, z: Address, left: Address): void {
    const { order, columnStart, rowOf, L, U, inverseD, work } = this.at;
    substitute(this.heap.memory)(this.matrix.grid.cells, order, columnStart, rowOf, L, U, inverseD, work, r, z);
    findResidual(this.heap, this.matrix, r, z, left);
  }
}
