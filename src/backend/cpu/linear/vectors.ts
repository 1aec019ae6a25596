// Arithmetic on whole vectors, two elements at a time. A vector of odd length must be followed by a zero.
import type { Address, Heap } from '../wasm/heap';
import { INT, kernel, PAIRS, REAL } from '../wasm/kernel';
import { hold, loop } from '../wasm/statements';
import { type Int, type Real, real } from '../wasm/values';

function total(pairs: Int, term: (i: Int) => Real): Real {
  const sum = hold(real(0, 2));
  loop(0, pairs, (i) => sum.set(sum.add(term(i))));
  return sum.lane(0).add(sum.lane(1));
}

const sum = kernel('sum', [INT, PAIRS], (n, x) => total(n, (i) => x.at(i)));
const sumAbs = kernel('sumAbs', [INT, PAIRS], (n, x) => total(n, (i) => x.at(i).abs()));
const dot = kernel('dot', [INT, PAIRS, PAIRS], (n, x, y) => total(n, (i) => x.at(i).mul(y.at(i))));

const combine = kernel('combine', [INT, PAIRS, PAIRS, REAL, PAIRS], (n, result, x, scale, y) =>
  loop(0, n, (i) => result.set(i, x.at(i).add(y.at(i).mul(scale)))),
);

const advance = kernel('advance', [INT, PAIRS, PAIRS, REAL, PAIRS, PAIRS], (n, x, r, step, p, Ap) =>
  total(n, (i) => {
    x.add(i, p.at(i).mul(step));
    const left = hold(r.at(i).sub(Ap.at(i).mul(step)));
    r.set(i, left);
    return left.abs();
  }),
);

const countChanged = kernel('count changed', [INT, REAL, PAIRS, PAIRS], (n, share, now, before) =>
  total(n, (i) => now.at(i).sub(before.at(i)).abs().lessEqual(before.at(i).abs().mul(share)).choose(0, 1)),
);

const shift = kernel('shift', [INT, PAIRS, REAL], (n, x, amount) => loop(0, n, (i) => x.add(i, amount)));

const dropBelow = kernel('drop below', [INT, PAIRS, REAL], (n, x, least) =>
  loop(0, n, (i) => x.set(i, x.at(i).abs().less(least).choose(0, x.at(i)))),
);

/** A coefficient that has broken down is left out, which also keeps the zero after each vector. */
const usable = (scale: number): number => (Number.isFinite(scale) ? scale : 0);

export class Vectors {
  private readonly heap: Heap;
  private readonly length: number;
  private readonly pairs: number;

  constructor(heap: Heap, length: number) {
    this.heap = heap;
    this.length = length;
    this.pairs = Math.ceil(length / 2);
  }

  /** Puts the zero after a vector that a sweep wrote. */
  seal(x: Address): void {
    this.heap.all[x / 8 + this.length] = 0;
  }

  clear(x: Address): void {
    this.heap.all.fill(0, x / 8, x / 8 + 2 * this.pairs);
  }

  copy(to: Address, from: Address): void {
    this.heap.all.copyWithin(to / 8, from / 8, from / 8 + 2 * this.pairs);
  }

  /** Returns what the elements added up to. */
  removeMean(x: Address): number {
    const imbalance = sum(this.heap.memory)(this.pairs, x);
    shift(this.heap.memory)(this.pairs, x, -imbalance / this.length);
    this.seal(x);
    return imbalance;
  }

  /** Sets to zero what is less than `share` of the mean size. */
  dropBelow(share: number, x: Address): void {
    dropBelow(this.heap.memory)(this.pairs, x, (share * this.sumAbs(x)) / this.length);
  }

  sumAbs(x: Address): number {
    return sumAbs(this.heap.memory)(this.pairs, x);
  }

  dot(x: Address, y: Address): number {
    return dot(this.heap.memory)(this.pairs, x, y);
  }

  /** `result = x + scale y` */
  combine(result: Address, x: Address, scale: number, y: Address): void {
    combine(this.heap.memory)(this.pairs, result, x, usable(scale), y);
  }

  /** `x += step p` and `r -= step Ap`. Returns `sum |r|`. */
  advance(x: Address, r: Address, step: number, p: Address, Ap: Address): number {
    return advance(this.heap.memory)(this.pairs, x, r, usable(step), p, Ap);
  }

  /** Whether each element is within `share` of what it was. */
  isWithin(share: number, now: Address, before: Address): boolean {
    return countChanged(this.heap.memory)(this.pairs, share, now, before) === 0;
  }
}
