// Expressions of a kernel. Building one computes nothing: it is worked out wherever, and as often as, it is used.
import { type Code, float64, signed, simd, TYPE, type ValueType } from './binary';

/** A real is one f64, or a pair that one instruction works on together. */
export type Lanes = 1 | 2;

export const int = (value: Int | number): Int => (typeof value === 'number' ? new Int([0x41, signed(value)]) : value);

/** A 32-bit integer, or a truth value. */
export class Int {
  readonly type: ValueType = TYPE.int;
  readonly code: Code;

  constructor(code: Code) {
    this.code = code;
  }

  /** Another value of this type. */
  like(code: Code): this {
    return new Int(code) as this;
  }

  private with(other: Int | number, opcode: number): Int {
    return new Int([this.code, int(other).code, opcode]);
  }

  add(other: Int | number): Int {
    return this.with(other, 0x6a);
  }
  sub(other: Int | number): Int {
    return this.with(other, 0x6b);
  }
  mul(other: Int | number): Int {
    return this.with(other, 0x6c);
  }
  and(other: Int | number): Int {
    return this.with(other, 0x71);
  }
  equals(other: Int | number): Int {
    return this.with(other, 0x46);
  }
  less(other: Int | number): Int {
    return this.with(other, 0x48);
  }
  greater(other: Int | number): Int {
    return this.with(other, 0x4a);
  }
  toReal(): Real {
    return new Real([this.code, 0xb7], 1);
  }
}

export function real(value: Real | number, lanes: Lanes = 1): Real {
  const made = typeof value === 'number' ? new Real([0x44, float64(value)], 1) : value;
  return made.lanes < lanes ? new Real([made.code, simd(20)], 2) : made;
}

export const pairOf = (first: Real, second: Real): Real => new Real([real(first, 2).code, second.code, simd(34), 1], 2);

const ZIPS = [0, 8].map((from) => Array.from({ length: 16 }, (_, k) => from + k + (k < 8 ? 0 : 8)));

/** Lane `lane` of `a`, then that of `b`. */
export const zip = (a: Real, b: Real, lane: number): Real => new Real([a.code, b.code, simd(13), ZIPS[lane]], 2);

/** The outcome of a comparison: a truth value for one lane, and a bit mask for two. */
export class Condition extends Int {
  override readonly type: ValueType;
  private readonly lanes: Lanes;

  constructor(code: Code, lanes: Lanes) {
    super(code);
    this.lanes = lanes;
    this.type = lanes === 1 ? TYPE.int : TYPE.pair;
  }

  override like(code: Code): this {
    return new Condition(code, this.lanes) as this;
  }

  choose(ifTrue: Real | number, ifFalse: Real | number): Real {
    const { lanes } = this;
    return new Real(
      [real(ifTrue, lanes).code, real(ifFalse, lanes).code, this.code, lanes === 1 ? 0x1b : simd(82)],
      lanes,
    );
  }
}

/** A single value that meets a pair is used in both lanes. */
export class Real {
  readonly type: ValueType;
  readonly code: Code;
  readonly lanes: Lanes;

  constructor(code: Code, lanes: Lanes) {
    this.code = code;
    this.lanes = lanes;
    this.type = lanes === 1 ? TYPE.real : TYPE.pair;
  }

  like(code: Code): this {
    return new Real(code, this.lanes) as this;
  }

  private apply(single: number, paired: number): Real {
    return this.like([this.code, this.lanes === 1 ? single : simd(paired)]);
  }

  private with(other: Real | number, single: number, paired: number): Real {
    const right = real(other, this.lanes);
    return right.like([real(this, right.lanes).code, right.code, right.lanes === 1 ? single : simd(paired)]);
  }

  private compare(other: Real | number, single: number, paired: number): Condition {
    const { code, lanes } = this.with(other, single, paired);
    return new Condition(code, lanes);
  }

  add(other: Real | number): Real {
    return this.with(other, 0xa0, 240);
  }
  sub(other: Real | number): Real {
    return this.with(other, 0xa1, 241);
  }
  mul(other: Real | number): Real {
    return this.with(other, 0xa2, 242);
  }
  div(other: Real | number): Real {
    return this.with(other, 0xa3, 243);
  }
  /** A pair keeps its own value where either is NaN. */
  min(other: Real | number): Real {
    return this.with(other, 0xa4, 246);
  }
  max(other: Real | number): Real {
    return this.with(other, 0xa5, 247);
  }
  abs(): Real {
    return this.apply(0x99, 236);
  }
  neg(): Real {
    return this.apply(0x9a, 237);
  }
  floor(): Real {
    return this.apply(0x9c, 117);
  }
  sqrt(): Real {
    return this.apply(0x9f, 239);
  }
  differs(other: Real | number): Condition {
    return this.compare(other, 0x62, 72);
  }
  less(other: Real | number): Condition {
    return this.compare(other, 0x63, 73);
  }
  lessEqual(other: Real | number): Condition {
    return this.compare(other, 0x65, 75);
  }
  lane(lane: number): Real {
    return this.lanes === 1 ? this : new Real([this.code, simd(33), lane], 1);
  }
}
