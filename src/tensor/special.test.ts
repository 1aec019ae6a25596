import { describe, expect, test } from 'vitest';
import { algebra } from './algebra';
import { type Arithmetic, numbers } from './arithmetic';
import libm from './fixtures/libm.json';
import type { PureFunction } from './scalarFunctions';

/** Rounds as a GPU does, and refuses what WGSL leaves undefined, even on the side of a select that is not taken. */
const singlePrecision: Arithmetic<number> = {
  constant: Math.fround,
  apply: (primitive, ...operands) => {
    const result = Math.fround(numbers.apply(primitive, ...operands));
    if (!Number.isFinite(result)) throw new Error(`${primitive}(${operands}) is not finite`);
    if (primitive === 'pow' && operands[0] < 0) throw new Error('pow has a negative base');
    return result;
  },
  known: () => undefined,
};

/** These pass through zero away from the origin, where only an absolute error means anything. */
const ABSOLUTE = ['lgamma', 'j0', 'j1', 'y0', 'y1'];

describe.each([
  ['double', numbers, 1e-14],
  ['single', singlePrecision, 4e-6],
])('in %s precision', (_, arithmetic, tolerance) => {
  const t = algebra(arithmetic);

  test.each(Object.entries(libm))('%s agrees with the C library', (name, samples) => {
    for (const [x, expected] of samples) {
      const [value] = t[name as PureFunction](t.constant(x)).components;
      const size = Math.max(Math.abs(expected), ABSOLUTE.includes(name) ? 1 : 1e-30);
      expect(Math.abs(value - expected) / size, `${name}(${x})`).toBeLessThan(tolerance);
    }
  });

  test.each([-3, -2, 0, 1, 4, 5, 65])('a negative base is raised to the power %d', (n) => {
    expect(t.pow(t.constant(-1.5), t.constant(n)).components[0] / (-1.5) ** n).toBeCloseTo(1, 6);
  });
});
