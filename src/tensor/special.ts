// Special functions made of the primitives. Both sides of a select are evaluated, so each side clamps its argument
// to the range where it neither overflows in single precision nor divides by zero.
import type { Scalars } from './scalars';

export const sequence = (length: number, term: (k: number) => number): number[] =>
  Array.from({ length }, (_, k) => term(k));

export const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** Extends `value`, a function's value at |x|, to an odd function of x. */
export const odd = <T>(s: Scalars<T>, x: T, value: T): T => s.ifBelow(x, 0, s.neg(value), value);

/** log(1 + x) for x >= 0. Near zero it is 2 atanh(x / (2 + x)), as a series. */
function log1p<T>(s: Scalars<T>, x: T): T {
  const ratio = s.div(x, s.plus(2, x));
  const series = s.polynomial(
    sequence(10, (k) => 2 / (2 * k + 1)),
    s.mul(ratio, ratio),
  );
  return s.ifBelow(x, 0.25, s.mul(ratio, series), s.log(s.plus(1, x)));
}

/** From here on, asinh x and acosh x equal log 2x to the last digit. */
const LARGE = 1e8;

export function asinh<T>(s: Scalars<T>, x: T): T {
  const size = s.abs(x);
  const a = s.min(size, s.constant(LARGE));
  const square = s.mul(a, a);
  const moderate = log1p(s, s.add(a, s.div(square, s.plus(1, s.sqrt(s.plus(1, square))))));
  return odd(s, x, s.ifBelow(size, LARGE, moderate, s.plus(Math.LN2, s.log(s.max(size, s.constant(1))))));
}

export function acosh<T>(s: Scalars<T>, x: T): T {
  const excess = s.plus(-1, s.min(x, s.constant(LARGE)));
  const moderate = log1p(s, s.add(excess, s.mul(s.sqrt(excess), s.sqrt(s.plus(2, excess)))));
  return s.ifBelow(x, LARGE, moderate, s.plus(Math.LN2, s.log(x)));
}

export function atanh<T>(s: Scalars<T>, x: T): T {
  const a = s.abs(x);
  const far = s.log(s.div(s.plus(1, a), s.plus(1, s.neg(a))));
  const near = log1p(s, s.div(s.times(2, a), s.plus(1, s.neg(a))));
  return odd(s, x, s.times(0.5, s.ifBelow(a, 0.5, near, far)));
}

const ERF_SPLIT = 0.5;

/** The Taylor series of erf, for 0 <= a <= 0.5. */
function erfNearZero<T>(s: Scalars<T>, size: T): T {
  const a = s.min(size, s.constant(ERF_SPLIT));
  const coefficients = sequence(12, (k) => (2 * (-1) ** k) / (Math.sqrt(Math.PI) * factorial(k) * (2 * k + 1)));
  return s.mul(a, s.polynomial(coefficients, s.mul(a, a)));
}

/**
 * erfc a = (a / pi) exp(-a^2) * the integral of exp(-t^2) / (t^2 + a^2), for a >= 0.5. The trapezoidal rule with step h
 * is exact to exp(-pi^2 / h^2) once the residue of the pole at t = ia is taken off, where a < pi / h.
 */
function erfcTail<T>(s: Scalars<T>, size: T): T {
  const h = 0.5;
  const a = s.min(s.max(size, s.constant(ERF_SPLIT)), s.constant(30));
  const square = s.mul(a, a);
  const terms = sequence(13, (k) => (k * h) ** 2).map((t2) =>
    s.div(s.constant(((t2 === 0 ? 1 : 2) * h * Math.exp(-t2)) / Math.PI), s.plus(t2, square)),
  );
  const rule = s.mul(s.mul(a, s.sum(terms)), s.exp(s.neg(square)));
  const q = s.exp(s.times((-2 * Math.PI) / h, a));
  return s.ifBelow(a, Math.PI / h, s.add(rule, s.div(s.times(2, q), s.plus(-1, q))), rule);
}

export function erf<T>(s: Scalars<T>, x: T): T {
  const a = s.abs(x);
  return odd(s, x, s.ifBelow(a, ERF_SPLIT, erfNearZero(s, a), s.plus(1, s.neg(erfcTail(s, a)))));
}

export function erfc<T>(s: Scalars<T>, x: T): T {
  return s.ifBelow(x, ERF_SPLIT, s.plus(1, s.neg(erf(s, x))), erfcTail(s, s.abs(x)));
}

/** B(2k) / (2k (2k - 1)), from the Bernoulli numbers. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const STIRLING_FROM = 8;

/** log |Gamma(x)|: Stirling's series, reached by Gamma(x + 1) = x Gamma(x), and by reflection for x < 0. */
export function lgamma<T>(s: Scalars<T>, x: T): T {
  const positive = s.ifBelow(x, 0, s.plus(1, s.neg(x)), x);
  const small = s.min(positive, s.constant(STIRLING_FROM));
  const rising = sequence(STIRLING_FROM, (k) => k)
    .map((k) => s.plus(k, small))
    .reduce((product, factor) => s.mul(product, factor));
  const z = s.ifBelow(positive, STIRLING_FROM, s.plus(STIRLING_FROM, positive), positive);
  const inverse = s.div(s.constant(1), z);
  const value = s.sum([
    s.mul(s.plus(-0.5, z), s.plus(-1, s.log(z))),
    s.constant(0.5 * Math.log(2 * Math.PI) - 0.5),
    s.mul(inverse, s.polynomial(STIRLING, s.mul(inverse, inverse))),
    s.ifBelow(positive, STIRLING_FROM, s.neg(s.log(rising)), s.constant(0)),
  ]);
  const fromInteger = s.ifBelow(x, 0, s.abs(s.sub(x, s.floor(s.plus(0.5, x)))), s.constant(0.5));
  const reflected = s.sub(s.log(s.div(s.constant(Math.PI), s.sin(s.times(Math.PI, fromInteger)))), value);
  return s.ifBelow(x, 0, reflected, value);
}
