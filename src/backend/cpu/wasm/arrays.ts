// Arrays in the heap, as a kernel sees them. Nothing checks an index.
import { type Code, simd, unsigned } from './binary';
import { emit } from './statements';
import { Int, int, type Lanes, Real, real } from './values';

/** An array's address is an argument of the kernel, or a number that is built into it. */
type Base = Int | number;

/** The operand that gives element `index`'s address, and the bytes that follow the instruction. */
function locate(base: Base, index: Int | number, size: number): [address: Code, immediate: Code] {
  const offset = int(index).mul(size);
  return typeof base === 'number' ? [offset.code, [0, unsigned(base)]] : [base.add(offset).code, [0, 0]];
}

export class Ints {
  private readonly base: Base;

  constructor(base: Base) {
    this.base = base;
  }

  at(index: Int | number): Int {
    const [address, immediate] = locate(this.base, index, 4);
    return new Int([address, 0x28, immediate]);
  }
}

/** With two lanes, element `i` is the numbers `2 i` and `2 i + 1`. */
export class Reals {
  readonly lanes: Lanes;
  private readonly base: Base;

  constructor(base: Base, lanes: Lanes = 1) {
    this.base = base;
    this.lanes = lanes;
  }

  at(index: Int | number): Real {
    const [address, immediate] = locate(this.base, index, 8 * this.lanes);
    return new Real([address, this.lanes === 1 ? 0x2b : simd(0), immediate], this.lanes);
  }

  /** Two elements of a one-lane array, as a pair. */
  gather(first: Int, second: Int): Real {
    const [[a, immediate], [b]] = [first, second].map((index) => locate(this.base, index, 8));
    return new Real([b, a, simd(93), immediate, simd(87), immediate, 1], 2);
  }

  set(index: Int | number, value: Real | number): void {
    const [address, immediate] = locate(this.base, index, 8 * this.lanes);
    emit(address, real(value, this.lanes).code, this.lanes === 1 ? 0x39 : simd(11), immediate);
  }

  add(index: Int | number, value: Real): void {
    this.set(index, this.at(index).add(value));
  }

  sub(index: Int | number, value: Real): void {
    this.set(index, this.at(index).sub(value));
  }
}
