import { type Arithmetic, PRIMITIVES, type Primitive } from './arithmetic';

/** The primitives as functions, with a few shorthands for writing formulas. */
export interface Scalars<T> extends Record<Primitive, (...operands: T[]) => T> {
  constant(value: number): T;
  known(scalar: T): number | undefined;
  sum(terms: readonly T[]): T;
  times(factor: number, x: T): T;
  plus(offset: number, x: T): T;
  /** `x < limit ? below : otherwise` */
  ifBelow(x: T, limit: number, below: T, otherwise: T): T;
  /** The coefficients start with the constant term. */
  polynomial(coefficients: readonly number[], x: T): T;
}

export function scalars<T>(arithmetic: Arithmetic<T>): Scalars<T> {
  const entries = (Object.keys(PRIMITIVES) as Primitive[]).map((name) => [
    name,
    (...operands: T[]): T => arithmetic.apply(name, ...operands),
  ]);
  const primitives = Object.fromEntries(entries) as Record<Primitive, (...operands: T[]) => T>;
  const { add, mul, less, select } = primitives;
  const constant = (value: number): T => arithmetic.constant(value);
  return {
    ...primitives,
    constant,
    known: (scalar) => arithmetic.known(scalar),
    sum: (terms) => terms.reduce((total, term) => add(total, term)),
    times: (factor, x) => mul(constant(factor), x),
    plus: (offset, x) => add(x, constant(offset)),
    ifBelow: (x, limit, below, otherwise) => select(less(x, constant(limit)), below, otherwise),
    polynomial: (coefficients, x) => coefficients.map(constant).reduceRight((tail, head) => add(head, mul(x, tail))),
  };
}
