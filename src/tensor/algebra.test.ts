import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tensors as t } from './algebra';
import { dimLength, dimless, dimPressure, dimVelocity, sameDimensions } from './dimensions';
import type { Quantity } from './quantity';
import { COMPONENT_NAMES, componentCount, rankOf, TENSOR_TYPES, type TensorType } from './types';

const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 100);
const any = (type: TensorType) =>
  fc
    .array(number, { minLength: componentCount(type), maxLength: componentCount(type) })
    .map((components): Quantity => ({ type, dimensions: dimVelocity, components }));
const vector = any('vector');
const tensor = fc.oneof(any('tensor'), any('symmTensor'));
const third = fc.oneof(any('tensorThird'), any('symmTensorThird'));
const anyTensor = fc.oneof(...TENSOR_TYPES.map(any));
const I = t.identity();

/** Rodrigues' formula, about the axis (1, 2, 2) / 3. */
const rotation = number.map((angle): Quantity => {
  const n: Quantity = { type: 'vector', dimensions: dimless, components: [1 / 3, 2 / 3, 2 / 3] };
  const spin: Quantity = { ...n, type: 'tensor', components: [0, -2, 2, 2, 0, -1, -2, 1, 0].map((x) => x / 3) };
  const parts = [
    t.mul(t.constant(Math.cos(angle)), I),
    t.mul(t.constant(Math.sin(angle)), spin),
    t.mul(t.constant(1 - Math.cos(angle)), t.sqr(n)),
  ];
  return parts.reduce((a, b) => t.add(a, b));
});

/** Subtracting also checks that the two sides agree in rank and units. */
function identity(name: string, operands: fc.Arbitrary<Quantity>[], sides: (...q: Quantity[]) => Quantity[]) {
  test(name, () => {
    fc.assert(
      fc.property(fc.tuple(...operands), (values) => {
        const [left, right] = sides(...values);
        expect(t.mag(t.sub(left, right)).components[0]).toBeLessThan(1e-9 * (1 + t.mag(left).components[0]));
      }),
      { numRuns: 40 },
    );
  });
}

describe('identities', () => {
  identity('a.T = T^T.a', [vector, tensor], (a, T) => [t.inner(a, T), t.inner(t.T(T), a)]);
  identity('(T.S)^T = S^T.T^T', [tensor, tensor], (T, S) => [t.T(t.inner(T, S)), t.inner(t.T(S), t.T(T))]);
  identity('T:S = tr(T.S^T)', [tensor, tensor], (T, S) => [t.doubleInner(T, S), t.tr(t.inner(T, t.T(S)))]);
  identity('(ab).c = a (b.c)', [vector, vector, vector], (a, b, c) => [
    t.inner(t.outer(a, b), c),
    t.mul(a, t.inner(b, c)),
  ]);
  identity('a x (b x c) = b (a.c) - c (a.b)', [vector, vector, vector], (a, b, c) => [
    t.cross(a, t.cross(b, c)),
    t.sub(t.mul(b, t.inner(a, c)), t.mul(c, t.inner(a, b))),
  ]);
  identity('a x b = 2 * skew(ab)', [vector, vector], (a, b) => [
    t.cross(a, b),
    t.mul(t.constant(2), t.hodge(t.skew(t.outer(a, b)))),
  ]);
  identity('T = symm T + skew T', [tensor], (T) => [T, t.add(t.symm(T), t.skew(T))]);
  identity('T = dev T + hyd T', [tensor], (T) => [T, t.add(t.dev(T), t.hyd(T))]);
  identity('dev2 T = dev T - hyd T', [tensor], (T) => [t.dev2(T), t.sub(t.dev(T), t.hyd(T))]);
  identity('twoSymm T = T + T^T', [tensor], (T) => [t.twoSymm(T), t.add(T, t.T(T))]);
  identity('tr hyd T = sum of diag T', [tensor], (T) => [t.tr(t.hyd(T)), t.cmptSum(t.diag(T))]);
  identity('det(T.S) = det T det S', [tensor, tensor], (T, S) => [t.det(t.inner(T, S)), t.mul(t.det(T), t.det(S))]);
  identity('cof T.(a x b) = T.a x T.b', [tensor, vector, vector], (T, a, b) => [
    t.inner(t.cof(T), t.cross(a, b)),
    t.cross(t.inner(T, a), t.inner(T, b)),
  ]);
  identity('T.inv T = I', [tensor.filter((T) => Math.abs(t.det(T).components[0]) > 0.01)], (T) => [
    t.inner(T, t.inv(T)),
    I,
  ]);
  identity('(a.P).b = a.(P.b)', [vector, third, vector], (a, P, b) => [
    t.inner(t.inner(a, P), b),
    t.inner(a, t.inner(P, b)),
  ]);
  identity('(T.P).S = T.(P.S)', [tensor, third, tensor], (T, P, S) => [
    t.inner(t.inner(T, P), S),
    t.inner(T, t.inner(P, S)),
  ]);
  identity('P:.(aT) = a.(P:T)', [third, vector, tensor], (P, a, T) => [
    t.tripleInner(P, t.outer(a, T)),
    t.inner(a, t.doubleInner(P, T)),
  ]);
  identity('(Ta):.P = (T:P).a', [third, vector, tensor], (P, a, T) => [
    t.tripleInner(t.outer(T, a), P),
    t.inner(t.doubleInner(T, P), a),
  ]);
  identity('a^3 = aaa', [vector], (a) => [t.pow(a, t.constant(3)), t.outer(t.sqr(a), a)]);
  identity('|a^3| = |a|^3', [vector], (a) => [t.mag(t.pow(a, t.constant(3))), t.pow(t.mag(a), t.constant(3))]);
  identity('a rotation keeps the magnitude', [rotation, anyTensor], (R, a) => [t.mag(t.transform(R, a)), t.mag(a)]);
  identity('transform(R, T) = R.T.R^T', [tensor, tensor], (R, T) => [
    t.transform(R, T),
    t.inner(t.inner(R, T), t.T(R)),
  ]);
  identity('transform(R, aT) = (R.a) transform(R, T)', [tensor, vector, tensor], (R, a, T) => [
    t.transform(R, t.outer(a, T)),
    t.outer(t.inner(R, a), t.transform(R, T)),
  ]);
});

test('a symmetric tensor answers to its indices in any order', () => {
  for (const type of ['symmTensor', 'symmTensorThird'] as const) {
    const names = COMPONENT_NAMES[type];
    const a: Quantity = { type, dimensions: dimless, components: names.map((_, i) => i) };
    const reversed = names.map((name) => t.component(a, [...name].reverse().join('')).components[0]);
    expect(reversed).toEqual(a.components);
  }
});

test('each product has the rank that its indices leave, or is refused', () => {
  const products = [t.outer, t.inner, t.doubleInner, t.tripleInner];
  for (const [count, product] of products.entries()) {
    for (const [a, b] of TENSOR_TYPES.flatMap((a) => TENSOR_TYPES.map((b) => [a, b]))) {
      const run = () => product(t.zero(a, dimLength), t.zero(b, dimLength));
      const rank = rankOf(a) + rankOf(b) - 2 * count;
      if (rank > 3 || Math.min(rankOf(a), rankOf(b)) < count) expect(run).toThrow(`a ${a} [m] and a ${b} [m]`);
      else expect(rankOf(run().type)).toBe(rank);
    }
  }
});

test('an error names the operation and both operands, in units', () => {
  const [p, U] = [t.constant(1, dimPressure), t.zero('vector', dimVelocity)];
  expect(() => t.add(p, t.magSqr(U))).toThrow(
    'Cannot apply addition (+) to a scalar [kg/(m s^2)] and a scalar [m^2/s^2]: their units differ.',
  );
  expect(() => t.sub(U, p)).toThrow('subtraction (-) to a vector [m/s] and a scalar [kg/(m s^2)]: their ranks differ');
  expect(() => t.exp(p)).toThrow('exp to a scalar [kg/(m s^2)]: its argument must be dimensionless');
  expect(() => t.det(U)).toThrow('det to a vector [m/s]: it needs a second-rank tensor');
});

test('fractional powers give back whole units', () => {
  const root = t.cbrt(t.constant(8, dimLength));
  expect(sameDimensions(t.pow(root, t.constant(3)).dimensions, dimLength)).toBe(true);
});
