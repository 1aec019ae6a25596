// A matrix in the heap: its product with a vector, and its image on a coarser grid.
import type { Address, Heap } from '../wasm/heap';
import { INT, INTS, kernel, REALS } from '../wasm/kernel';
import { hold, loop, when } from '../wasm/statements';
import { real } from '../wasm/values';
import type { Grid, Transfer } from './mesh';
import type { Progress } from './progress';

/** As `Solve` describes it. `lower` is `upper` where the matrix is symmetric. */
export interface Matrix {
  readonly grid: Grid;
  readonly diagonal: Address;
  readonly rowSum: Address;
  readonly upper: Address;
  readonly lower: Address;
}

/** One component's `A x = b`. */
export interface System {
  readonly matrix: Matrix;
  readonly b: Address;
  readonly x: Address;
  readonly progress: Progress;
  /** The matrix is symmetric, and nothing fixes the level of `x`. */
  singular: boolean;
}

/** An approximate inverse. */
export interface Preconditioner {
  /** Comes before each solve. Whatever was worked out for an earlier matrix is kept while it still serves. */
  prepare(matrix: Matrix): void;
  /** Sets `z` to about `A^-1 r`, and `left` to exactly `r - A z`. */
  apply(r: Address, z: Address, left: Address): void;
}

/** Row sums that are a smaller share of the diagonal fix no level. */
export const SINGULAR = 1e-18;

export const isSymmetric = ({ upper, lower }: Matrix): boolean => upper === lower;

export function newMatrix(heap: Heap, grid: Grid, symmetric: boolean): Matrix {
  const upper = heap.reals(grid.faces);
  const lower = symmetric ? upper : heap.reals(grid.faces);
  return { grid, diagonal: heap.reals(grid.cells), rowSum: heap.reals(grid.cells), upper, lower };
}

const residual = kernel(
  'residual',
  [INT, INT, INTS, INTS, REALS, REALS, REALS, REALS, REALS, REALS],
  (cells, faces, owner, neighbour, rowSum, upper, lower, b, x, r) => {
    loop(0, cells, (c) => r.set(c, b.at(c).sub(rowSum.at(c).mul(x.at(c)))));
    loop(0, faces, (f) => {
      const [c, n] = [hold(owner.at(f)), hold(neighbour.at(f))];
      const rise = hold(x.at(n).sub(x.at(c)));
      r.sub(c, upper.at(f).mul(rise));
      r.add(n, lower.at(f).mul(rise));
    });
  },
);

/** `r = b - A x` */
export function findResidual(
  { memory }: Heap,
  { grid, rowSum, upper, lower }: Matrix,
  b: Address,
  x: Address,
  r: Address,
): void {
  residual(memory)(grid.cells, grid.faces, grid.owner, grid.neighbour, rowSum, upper, lower, b, x, r);
}

/** `coarse` is the sum of `fine` over each group. */
export const restrict = kernel('restrict', [INT, INT, INTS, REALS, REALS], (cells, groups, cellMap, fine, coarse) => {
  loop(0, groups, (group) => coarse.set(group, 0));
  loop(0, cells, (c) => coarse.add(hold(cellMap.at(c)), fine.at(c)));
});

const [sumUnequalFaces, sumEqualFaces] = [false, true].map((symmetric) =>
  kernel(
    'sum faces',
    [INT, INTS, INTS, INTS, INTS, REALS, REALS, REALS, REALS],
    (faces, owner, neighbour, cellMap, faceMap, upper, lower, coarseUpper, coarseLower) =>
      loop(0, faces, (f) => {
        const face = hold(faceMap.at(f));
        const add = (toUpper = upper, toLower = lower): void => {
          coarseUpper.add(face, toUpper.at(f));
          if (!symmetric) coarseLower.add(face, toLower.at(f));
        };
        when(face.greater(-1), () => {
          if (symmetric) add();
          else when(cellMap.at(owner.at(f)).less(cellMap.at(neighbour.at(f))), add, () => add(lower, upper));
        });
      }),
  ),
);

/** Keeps a share of each row sum and of each face's diffusion, and makes the diagonal fit. */
const finishRows = kernel(
  'finish rows',
  [INT, INT, INTS, INTS, REALS, REALS, REALS, REALS, REALS, REALS],
  (cells, faces, owner, neighbour, diagonal, rowSum, upper, lower, cellCut, faceCut) => {
    loop(0, cells, (c) => {
      rowSum.sub(c, rowSum.at(c).mul(cellCut.at(c)));
      diagonal.set(c, rowSum.at(c));
    });
    loop(0, faces, (f) => {
      const [u, l] = [hold(upper.at(f)), hold(lower.at(f))];
      // Diffusion is what the two coefficients have in common.
      const common = u.abs().less(l.abs()).choose(u, l);
      const cut = hold(
        real(0)
          .less(u.mul(l))
          .choose(common.mul(faceCut.at(f)), 0),
      );
      upper.set(f, u.sub(cut));
      lower.set(f, l.sub(cut));
      diagonal.sub(owner.at(f), u.sub(cut));
      diagonal.sub(neighbour.at(f), l.sub(cut));
    });
  },
);

/** Sums the equations of each group, and takes the transfer's cuts off them. */
export function coarsenMatrix(
  heap: Heap,
  fine: Matrix,
  { cellMap, faceMap, cellCut, faceCut }: Transfer,
  coarse: Matrix,
): void {
  const { memory } = heap;
  const { grid, diagonal, rowSum, upper, lower } = coarse;
  heap.all.fill(0, upper / 8, upper / 8 + grid.faces).fill(0, lower / 8, lower / 8 + grid.faces);
  const { cells, faces, owner, neighbour } = fine.grid;
  const sumFaces = isSymmetric(fine) ? sumEqualFaces : sumUnequalFaces;
  sumFaces(memory)(faces, owner, neighbour, cellMap, faceMap, fine.upper, fine.lower, upper, lower);
  restrict(memory)(cells, grid.cells, cellMap, fine.rowSum, rowSum);
  finishRows(memory)(
    grid.cells,
    grid.faces,
    grid.owner,
    grid.neighbour,
    diagonal,
    rowSum,
    upper,
    lower,
    cellCut,
    faceCut,
  );
}
