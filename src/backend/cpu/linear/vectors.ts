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

const drift = kernel('drift', [INT, PAIRS, PAIRS], (n, now, before) => {
  const most = hold(real(0, 2));
  loop(0, n, (i) => most.set(most.max(now.at(i).div(before.at(i)).sub(1).abs())));
  return most.lane(0).max(most.lane(1));
});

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

  shift(x: Address, amount: number): void {
    const { all } = this.heap;
    for (let at = x / 8; at < x / 8 + this.length; at++) all[at] += amount;
  }

  sum(x: Address): number {
    return sum(this.heap.memory)(this.pairs, x);
  }

  sumAbs(x: Address): number {
    return sumAbs(this.heap.memory)(this.pairs, x);
  }

  dot(x: Address, y: Address): number {
    return dot(this.heap.memory)(this.pairs, x, y);
  }

  /** `result = x + scale y` */
  combine(result: Address, x: Address, scale: number, y: Address): void {
    combine(this.heap.memory)(this.pairs, result, x, scale, y);
  }

  /** `x += step p` and `r -= step Ap`. Returns `sum |r|`. */
  advance(x: Address, r: Address, step: number, p: Address, Ap: Address): number {
    return advance(this.heap.memory)(this.pairs, x, r, step, p, Ap);
  }

  /** The largest relative change of an element. */
  drift(now: Address, before: Address): number {
    return drift(this.heap.memory)(this.pairs, now, before);
  }
}
