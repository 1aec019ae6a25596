// The two sweeps that apply M = (E + L) E^-1 (E + U), where A = L + D + U. With E = D, they are symmetric Gauss-Seidel.
// Between them they also give the new residual, so neither smoothing nor a Krylov step needs a product with A.
import type { Ints } from '../wasm/arrays';
import { INT, INTS, kernel, REALS, realsOf } from '../wasm/kernel';
import { hold, loop, when } from '../wasm/statements';
import { type Int, type Lanes, real } from '../wasm/values';

/** Visits the faces that a cell owns, with the neighbour across each. */
type Faces = (visit: (face: Int, neighbour: Int) => void) => void;

/**
 * Writes the work for cell `c` twice. Most rows own `width` faces, of which the first, `link`, leads to cell `c + 1`.
 * Those are unrolled, and pass their result along in a register, since waiting for it through memory is what limits a
 * sweep. `others` leaves the link out.
 */
function row(
  c: Int,
  ownerStart: Ints,
  neighbour: Ints,
  width: number,
  work: (others: Faces, link?: Int) => void,
): void {
  const [start, end] = [hold(ownerStart.at(c)), hold(ownerStart.at(c.add(1)))];
  const regular = end
    .sub(start)
    .equals(width)
    .and(neighbour.at(start).equals(c.add(1)));
  const unrolled = (): void => {
    const cells = Array.from({ length: width - 1 }, (_, k) => hold(neighbour.at(start.add(k + 1))));
    work((visit) => {
      for (const [k, cell] of cells.entries()) visit(start.add(k + 1), cell);
    }, start);
  };
  when(regular, unrolled, () => work((visit) => loop(start, end, (face) => visit(face, hold(neighbour.at(face))))));
}

/** Solves `(E + L) y = r - A x` into `r`. Without `guess`, `x` is taken as zero. */
const forward = (width: number, lanes: Lanes, guess: boolean) =>
  kernel(
    'forward sweep',
    [INT, INTS, INTS, REALS, REALS, realsOf(lanes), realsOf(lanes), realsOf(lanes), realsOf(lanes)],
    (cells, ownerStart, neighbour, upper, lower, diagonal, inversePivot, r, x) => {
      const linkBefore = hold(real(0));
      const yBefore = hold(real(0, lanes));
      loop(0, cells, (c) =>
        row(c, ownerStart, neighbour, width, (others, link) => {
          const sum = hold(r.at(c));
          const own = guess ? hold(x.at(c)) : undefined;
          if (own) {
            sum.set(sum.sub(diagonal.at(c).mul(own)));
            others((f, n) => sum.set(sum.sub(upper.at(f).mul(x.at(n)))));
            if (link) sum.set(sum.sub(upper.at(link).mul(x.at(c.add(1)))));
          }
          const inverse = hold(inversePivot.at(c));
          const y = hold(sum.mul(inverse).sub(linkBefore.mul(inverse).mul(yBefore)));
          r.set(c, y);
          yBefore.set(own ? y.add(own) : y);
          linkBefore.set(link ? lower.at(link) : real(0));
          others((f, n) => r.sub(n, lower.at(f).mul(yBefore)));
        }),
      );
    },
  );

/** Solves `(E + U) step = E y`, where `r` holds `y`. Adds the step to `x`, and leaves `L (y - step) + (E - D) step` in `r`. */
const backward = (width: number, lanes: Lanes, pivoted: boolean) =>
  kernel(
    'backward sweep',
    [
      INT,
      INTS,
      INTS,
      REALS,
      REALS,
      realsOf(lanes),
      realsOf(lanes),
      realsOf(lanes),
      realsOf(lanes),
      realsOf(lanes),
      realsOf(lanes),
    ],
    (cells, ownerStart, neighbour, upper, lower, diagonal, inversePivot, r, x, step, pivot) => {
      const last = hold(real(0, lanes));
      const work = (c: Int): void =>
        row(c, ownerStart, neighbour, width, (others, link) => {
          const [y, inverse] = [hold(r.at(c)), hold(inversePivot.at(c))];
          const rest = hold(y);
          others((f, n) => rest.set(rest.sub(upper.at(f).mul(inverse).mul(step.at(n)))));
          last.set(link ? rest.sub(upper.at(link).mul(inverse).mul(last)) : rest);
          step.set(c, last);
          x.add(c, last);
          r.set(c, pivoted ? pivot.at(c).sub(diagonal.at(c)).mul(last) : 0);
          const change = hold(y.sub(last));
          if (link) r.add(c.add(1), lower.at(link).mul(change));
          others((f, n) => r.add(n, lower.at(f).mul(change)));
        });
      loop(cells.sub(1), -1, work, -1);
    },
  );

const sweepsOf = (width: number) => ({
  /** By the number of components, less one. */
  gaussSeidel: ([1, 2] as const).map((lanes) => ({
    forward: forward(width, lanes, false),
    backward: backward(width, lanes, false),
  })),
  dilu: { forward: forward(width, 1, false), fromGuess: forward(width, 1, true), backward: backward(width, 1, true) },
});

/** By the grid's width, less one. */
export const SWEEPS = [1, 2, 3].map(sweepsOf);
