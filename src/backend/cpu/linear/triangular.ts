// The two sweeps that apply M = (E + L) E^-1 (E + U), where A = L + D + U. With E = D, they are symmetric Gauss-Seidel.
// Between them they also give the new residual, so neither smoothing nor a Krylov step needs a product with A.
// Each row waits for the one before it, so that result is passed along in a register, and is the last term to be added.
import { INT, INTS, kernel, REALS, realsOf } from '../wasm/kernel';
import { hold } from '../wasm/statements';
import { type Lanes, real } from '../wasm/values';
import { eachRow } from './rows';

/** Solves `(E + L) y = r - A x` into `r`. Without `guess`, `x` is taken as zero. */
const forward = (width: number, lanes: Lanes, guess: boolean) =>
  kernel(
    'forward sweep',
    [INT, INTS, INTS, INTS, REALS, REALS, realsOf(lanes), realsOf(lanes), realsOf(lanes), realsOf(lanes)],
    (runCount, runs, ownerStart, neighbour, upper, lower, diagonal, inversePivot, r, x) => {
      const linkBefore = hold(real(0));
      const [xBefore, yBefore] = [hold(real(0, lanes)), hold(real(0, lanes))];
      eachRow({ runCount, runs, ownerStart, neighbour, width }, 1, (c, others, link) => {
        const sum = hold(r.at(c));
        if (guess) {
          sum.set(sum.sub(linkBefore.mul(xBefore)));
          xBefore.set(x.at(c));
          sum.set(sum.sub(diagonal.at(c).mul(xBefore)));
          others((f, n) => sum.set(sum.sub(upper.at(f).mul(x.at(n)))));
          if (link) sum.set(sum.sub(upper.at(link).mul(x.at(c.add(1)))));
        }
        const inverse = hold(inversePivot.at(c));
        yBefore.set(sum.mul(inverse).sub(linkBefore.mul(inverse).mul(yBefore)));
        r.set(c, yBefore);
        linkBefore.set(link ? lower.at(link) : real(0));
        others((f, n) => r.sub(n, lower.at(f).mul(guess ? yBefore.add(xBefore) : yBefore)));
      });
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
    (runCount, runs, ownerStart, neighbour, upper, lower, diagonal, inversePivot, r, x, step, pivot) => {
      const last = hold(real(0, lanes));
      eachRow({ runCount, runs, ownerStart, neighbour, width }, -1, (c, others, link) => {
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
