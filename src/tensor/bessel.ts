// Bessel functions of orders 0 and 1: power series up to x = 4, and Hankel's amplitude and phase beyond.
import type { Scalars } from './scalars';
import { factorial, odd, sequence } from './special';

type Order = 0 | 1;

const SPLIT = 4;
const SERIES_TERMS = 16;
const CHEBYSHEV_TERMS = 22;
const EULER_GAMMA = 0.5772156649015329;

/** The digamma function at n + 1. */
const digamma = (n: number): number => (n === 0 ? -EULER_GAMMA : digamma(n - 1) + 1 / n);

/** (x/2)^n * the sum of weight(k) (-x^2/4)^k / (k! (k + n)!) */
function powerSeries<T>(s: Scalars<T>, n: Order, x: T, weight: (k: number) => number): T {
  const half = s.times(0.5, s.min(x, s.constant(SPLIT)));
  const coefficients = sequence(SERIES_TERMS, (k) => ((-1) ** k * weight(k)) / (factorial(k) * factorial(k + n)));
  const series = s.polynomial(coefficients, s.mul(half, half));
  return n === 0 ? series : s.mul(half, series);
}

/** P + iQ = the integral of exp(-t^2) t^2n (1 + i t^2 / 2x)^(n - 1/2) / Gamma(n + 1/2), by the trapezoidal rule. */
function hankelIntegral(n: Order, x: number): { p: number; q: number } {
  const step = 0.2;
  const result = { p: 0, q: 0 };
  for (let t = step / 2; t < 7; t += step) {
    const slope = (t * t) / (2 * x);
    const weight = (2 * step * Math.exp(-t * t) * (2 * t * t) ** n) / Math.sqrt(Math.PI);
    const size = weight * Math.hypot(1, slope) ** (n - 0.5);
    const angle = (n - 0.5) * Math.atan(slope);
    result.p += size * Math.cos(angle);
    result.q += size * Math.sin(angle);
  }
  return result;
}

/** Interpolates `f` on [-1, 1] at the Chebyshev points, and sums the series at `u` by Clenshaw's recurrence. */
function chebyshev<T>(s: Scalars<T>, f: (u: number) => number, u: T): T {
  const angles = sequence(CHEBYSHEV_TERMS, (j) => (Math.PI * (j + 0.5)) / CHEBYSHEV_TERMS);
  const samples = angles.map((angle) => f(Math.cos(angle)));
  const coefficient = (k: number): number =>
    samples.reduce((total, sample, j) => total + (2 / CHEBYSHEV_TERMS) * sample * Math.cos(k * angles[j]), 0);
  const twice = s.times(2, u);
  let [next, afterNext] = [s.constant(0), s.constant(0)];
  for (let k = CHEBYSHEV_TERMS - 1; k > 0; k--) {
    [next, afterNext] = [s.plus(coefficient(k), s.sub(s.mul(twice, next), afterNext)), next];
  }
  return s.plus(coefficient(0) / 2, s.sub(s.mul(u, next), afterNext));
}

/** sqrt(2 / (pi x)) (P cos(x - phase) - Q sin(x - phase)). P and xQ are smooth functions of 1 / x^2. */
function farField<T>(s: Scalars<T>, n: Order, size: T, phase: number): T {
  const x = s.max(size, s.constant(SPLIT));
  const inverse = s.div(s.constant(1), x);
  const u = s.plus(-1, s.times(2 * SPLIT ** 2, s.mul(inverse, inverse)));
  const xAt = (u: number): number => SPLIT * Math.sqrt(2 / (u + 1));
  const p = chebyshev(s, (u) => hankelIntegral(n, xAt(u)).p, u);
  const xq = chebyshev(s, (u) => hankelIntegral(n, xAt(u)).q * xAt(u), u);
  const angle = s.plus(-phase, x);
  const wave = s.sub(s.mul(p, s.cos(angle)), s.mul(s.mul(xq, inverse), s.sin(angle)));
  return s.mul(s.sqrt(s.times(2 / Math.PI, inverse)), wave);
}

export function besselJ<T>(s: Scalars<T>, n: Order, x: T): T {
  const a = s.abs(x);
  const near = powerSeries(s, n, a, () => 1);
  const value = s.ifBelow(a, SPLIT, near, farField(s, n, a, (n / 2 + 0.25) * Math.PI));
  return n === 0 ? value : odd(s, x, value);
}

export function besselY<T>(s: Scalars<T>, n: Order, x: T): T {
  const firstKind = powerSeries(s, n, x, () => 1);
  const terms = [
    s.mul(s.log(s.times(0.5, x)), firstKind),
    powerSeries(s, n, x, (k) => -(digamma(k) + digamma(k + n)) / 2),
  ];
  if (n === 1) terms.push(s.div(s.constant(-1), x));
  return s.ifBelow(x, SPLIT, s.times(2 / Math.PI, s.sum(terms)), farField(s, n, x, (n / 2 + 0.75) * Math.PI));
}
