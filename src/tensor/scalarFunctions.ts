import { besselJ, besselY } from './bessel';
import { dimless, isDimensionless, powerOfDimensions } from './dimensions';
import { type Binary, refuse, requireRank, requireSameUnits, scalarOf, type Unary } from './quantity';
import type { Scalars } from './scalars';
import { acosh, asinh, atanh, erf, erfc, lgamma } from './special';

const BUILT_IN = ['exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'floor'] as const;

const COMPOSED = {
  log10: <T>(s: Scalars<T>, x: T): T => s.times(Math.LOG10E, s.log(x)),
  asinh,
  acosh,
  atanh,
  erf,
  erfc,
  lgamma,
  j0: <T>(s: Scalars<T>, x: T): T => besselJ(s, 0, x),
  j1: <T>(s: Scalars<T>, x: T): T => besselJ(s, 1, x),
  y0: <T>(s: Scalars<T>, x: T): T => besselY(s, 0, x),
  y1: <T>(s: Scalars<T>, x: T): T => besselY(s, 1, x),
};

/** The functions that take a dimensionless scalar and give one. */
export type PureFunction = (typeof BUILT_IN)[number] | keyof typeof COMPOSED;

export type ScalarFunctions<T> = Record<
  PureFunction | 'sqrt' | 'cbrt' | 'sign' | 'pos0' | 'neg0' | 'isPositive' | 'isNegative',
  Unary<T>
> &
  Record<'less' | 'lessEqual' | 'atan2' | 'limit', Binary<T>>;

/** The operations that only scalars have. Tests and comparisons give 1 or 0. */
export function scalarFunctions<T>(s: Scalars<T>): ScalarFunctions<T> {
  /** `power` is what the function does to units. Without one, it takes no units. */
  const unary =
    (name: string, formula: (x: T) => T, power?: number): Unary<T> =>
    (a) => {
      requireRank(name, 0, a);
      if (power === undefined && !isDimensionless(a.dimensions)) {
        refuse('dimensions', name, [a], 'its argument must be dimensionless');
      }
      return scalarOf(formula(a.components[0]), powerOfDimensions(a.dimensions, power ?? 0));
    };
  const binary =
    (name: string, formula: (x: T, y: T) => T, keepsUnits = false): Binary<T> =>
    (a, b) => {
      requireRank(name, 0, a, b);
      requireSameUnits(name, a, b);
      return scalarOf(formula(a.components[0], b.components[0]), keepsUnits ? a.dimensions : dimless);
    };
  const zero = (): T => s.constant(0);
  const sign = (x: T): T => s.ifBelow(x, 0, s.constant(-1), s.constant(1));
  const pure = Object.fromEntries([
    ...BUILT_IN.map((name) => [name, unary(name, s[name])]),
    ...Object.entries(COMPOSED).map(([name, formula]) => [name, unary(name, (x) => formula(s, x))]),
  ]) as Record<PureFunction, Unary<T>>;
  return {
    ...pure,
    sqrt: unary('sqrt', s.sqrt, 1 / 2),
    cbrt: unary('cbrt', (x) => s.mul(sign(x), s.pow(s.abs(x), s.constant(1 / 3))), 1 / 3),
    sign: unary('sign', sign, 0),
    pos0: unary('pos', (x) => s.lessEqual(zero(), x), 0),
    neg0: unary('neg0', (x) => s.lessEqual(x, zero()), 0),
    isPositive: unary('isPositive', (x) => s.less(zero(), x), 0),
    isNegative: unary('neg', (x) => s.less(x, zero()), 0),
    less: binary('a comparison', s.less),
    lessEqual: binary('a comparison', s.lessEqual),
    atan2: binary('atan2', s.atan2),
    // As the guide defines it. OpenFOAM's own function compares magnitudes.
    limit: binary('limit', (x, n) => s.select(s.less(x, n), x, zero()), true),
  };
}
