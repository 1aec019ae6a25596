import { dimless, divideDimensions, isDimensionless, multiplyDimensions, powerOfDimensions } from './dimensions';
import {
  at,
  type Binary,
  mapComponents,
  type Quantity,
  refuse,
  requireRank,
  scalarOf,
  tabulate,
  type Unary,
} from './quantity';
import type { Scalars } from './scalars';
import { COMPONENT_NAMES, rankOf, type TensorType, typeOfRank } from './types';

export type Products<T> = Record<
  'mul' | 'div' | 'outer' | 'inner' | 'doubleInner' | 'tripleInner' | 'cross' | 'pow' | 'transform',
  Binary<T>
> &
  Record<'sqr' | 'magSqr' | 'mag', Unary<T>>;

/** The two axes that follow each axis, in the order that makes the permutation symbol +1. */
export const FOLLOWING: Readonly<Record<string, string>> = { x: 'yz', y: 'zx', z: 'xy' };

const NO_FOURTH_RANK = 'tensors go up to rank 3';
const LARGEST_EXPANDED_POWER = 64;

/** Every combination of `count` axes: what a sum over that many repeated indices runs through. */
const allAxes = (count: number): readonly string[] => COMPONENT_NAMES[typeOfRank(count) as TensorType];

/** Sums over the last `count` indices of `a` and the first `count` of `b`. With none, it is the outer product. */
function contract<T>(s: Scalars<T>, operation: string, count: number, a: Quantity<T>, b: Quantity<T>): Quantity<T> {
  const [freeA, freeB] = [rankOf(a.type) - count, rankOf(b.type) - count];
  if (freeA < 0 || freeB < 0) refuse('rank', operation, [a, b], `both need rank ${count} or more`);
  const type = typeOfRank(freeA + freeB) ?? refuse('rank', operation, [a, b], NO_FOURTH_RANK);
  return tabulate(type, multiplyDimensions(a.dimensions, b.dimensions), (axes) =>
    s.sum(allAxes(count).map((sum) => s.mul(at(a, axes.slice(0, freeA) + sum), at(b, sum + axes.slice(freeA))))),
  );
}

function wholePower<T>(s: Scalars<T>, x: T, n: number): T {
  if (n < 0) return wholePower(s, s.div(s.constant(1), x), -n);
  if (n < 2) return n === 0 ? s.constant(1) : x;
  const root = wholePower(s, x, Math.floor(n / 2));
  return n % 2 === 0 ? s.mul(root, root) : s.mul(s.mul(root, root), x);
}

/** WGSL's pow is undefined for a negative base, so whole powers are multiplied out or given their sign apart. */
function scalarPower<T>(s: Scalars<T>, x: T, exponent: T): T {
  const n = s.known(exponent);
  if (n !== undefined && !Number.isInteger(n)) return n === 0.5 ? s.sqrt(x) : s.pow(x, exponent);
  if (n !== undefined && Math.abs(n) <= LARGEST_EXPANDED_POWER) return wholePower(s, x, n);
  const hasFraction = (y: T): T => s.less(s.floor(y), y);
  const size = s.pow(s.select(hasFraction(exponent), x, s.abs(x)), exponent);
  return s.select(hasFraction(s.times(0.5, exponent)), s.ifBelow(x, 0, s.neg(size), size), size);
}

/** The outer product of `n` copies of a tensor of rank 1 or more; undefined if that has no type. */
function outerPower<T>(s: Scalars<T>, a: Quantity<T>, n: number): Quantity<T> | undefined {
  if (n === 0) return scalarOf(s.constant(1));
  if (n === 1) return a;
  if (a.type !== 'vector' || (n !== 2 && n !== 3)) return undefined;
  return tabulate(n === 2 ? 'symmTensor' : 'symmTensorThird', powerOfDimensions(a.dimensions, n), (axes) =>
    [...axes].map((axis) => at(a, axis)).reduce((product, factor) => s.mul(product, factor)),
  );
}

function pow<T>(s: Scalars<T>, a: Quantity<T>, b: Quantity<T>): Quantity<T> {
  if (b.type !== 'scalar') refuse('rank', 'pow', [a, b], 'the exponent must be a scalar');
  if (!isDimensionless(b.dimensions)) refuse('dimensions', 'pow', [a, b], 'the exponent must be dimensionless');
  const n = s.known(b.components[0]);
  if (a.type !== 'scalar') {
    const rule = `the exponent must be a fixed whole number, and ${NO_FOURTH_RANK}`;
    return outerPower(s, a, n ?? Number.NaN) ?? refuse('rank', 'pow', [a, b], rule);
  }
  if (!Number.isFinite(n) && !isDimensionless(a.dimensions)) {
    refuse('dimensions', 'pow', [a, b], 'a base with units needs a fixed number as its exponent');
  }
  const dimensions = isDimensionless(a.dimensions) ? dimless : powerOfDimensions(a.dimensions, n ?? 1);
  return scalarOf(scalarPower(s, a.components[0], b.components[0]), dimensions);
}

/** Applies the tensor `R` to each index of `a`: R.a for a vector, and R.a.R^T for a tensor. */
function transform<T>(s: Scalars<T>, R: Quantity<T>, a: Quantity<T>): Quantity<T> {
  if (rankOf(R.type) !== 2) refuse('rank', 'transform', [R, a], 'the first must be a second-rank tensor');
  const rank = rankOf(a.type);
  const turn = (from: string, to: string): T =>
    from.length === rank
      ? at(a, from)
      : s.sum(allAxes(1).map((axis) => s.mul(at(R, to[from.length] + axis), turn(from + axis, to))));
  const dimensions = multiplyDimensions(a.dimensions, powerOfDimensions(R.dimensions, rank));
  return tabulate(a.type, dimensions, (axes) => turn('', axes));
}

export function products<T>(s: Scalars<T>): Products<T> {
  const magSqr: Unary<T> = (a) => contract(s, 'magSqr', rankOf(a.type), a, a);
  const mul: Binary<T> = (a, b) => {
    const dimensions = multiplyDimensions(a.dimensions, b.dimensions);
    if (a.type === 'scalar') return mapComponents(b, (x) => s.mul(a.components[0], x), dimensions);
    if (b.type === 'scalar') return mapComponents(a, (x) => s.mul(x, b.components[0]), dimensions);
    return contract(s, 'the outer product (*)', 0, a, b);
  };
  return {
    mul,
    outer: mul,
    div: (a, b) => {
      if (b.type !== 'scalar') refuse('rank', 'division (/)', [a, b], 'the divisor must be a scalar');
      return mapComponents(a, (x) => s.div(x, b.components[0]), divideDimensions(a.dimensions, b.dimensions));
    },
    inner: (a, b) => contract(s, 'the inner product (&)', 1, a, b),
    doubleInner: (a, b) => contract(s, 'the double inner product (&&)', 2, a, b),
    tripleInner: (a, b) => contract(s, 'the triple inner product (&&&)', 3, a, b),
    cross: (a, b) => {
      requireRank('the cross product (^)', 1, a, b);
      return tabulate('vector', multiplyDimensions(a.dimensions, b.dimensions), (i) => {
        const [j, k] = FOLLOWING[i];
        return s.sub(s.mul(at(a, j), at(b, k)), s.mul(at(a, k), at(b, j)));
      });
    },
    sqr: (a) => (a.type === 'scalar' ? mul(a, a) : (outerPower(s, a, 2) ?? refuse('rank', 'sqr', [a], NO_FOURTH_RANK))),
    magSqr,
    mag: (a) => scalarOf(a.type === 'scalar' ? s.abs(a.components[0]) : s.sqrt(magSqr(a).components[0]), a.dimensions),
    pow: (a, b) => pow(s, a, b),
    transform: (R, a) => transform(s, R, a),
  };
}
