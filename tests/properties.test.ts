// What the discretisation guarantees for any field: conservation, and the boundedness of the limited schemes.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  advance,
  box,
  largestDifference,
  PRELUDE,
  run,
  skewedSquare,
  typedCase,
  valuesOf,
} from '../src/equation/testing/typedCase';
import type { Simulation } from '../src/simulation/types';

const LIMITED = ['upwind', 'limitedLinear 1', 'vanLeer', 'SuperBee', 'Minmod', 'Gamma 0.5', 'MUSCL'];
const ALL = [...LIMITED, 'linear', 'blended 0.5', 'linearUpwind grad', 'LUST grad', 'QUICK'];

/** Values from 0 to 1, rich in plateaus and jumps. */
const fieldOf = (cells: number) =>
  fc.array(
    fc.oneof(
      fc.constantFrom(0, 1),
      fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000),
    ),
    { minLength: cells, maxLength: cells },
  );

const each = (schemes: readonly string[], equation: (w: string, scheme: string) => string) =>
  schemes.map((scheme, i) => `volScalarField w${i} [1]; solve(${equation(`w${i}`, `"${scheme}"`)});`).join('\n');

/** Starts every field from random values, and shows each to `check` a few steps later. */
async function forAnyField(
  simulation: Simulation,
  schemes: readonly string[],
  check: (before: number[], after: number[], scheme: string) => void,
) {
  const property = fc.asyncProperty(fieldOf(simulation.mesh.cellCount), async (before) => {
    for (const i of schemes.keys()) await simulation.write(`w${i}`, Float64Array.from(before));
    await advance(simulation, 3);
    for (const [i, scheme] of schemes.entries()) check(before, await valuesOf(simulation, `w${i}`), scheme);
  });
  await fc.assert(property, { numRuns: 25, seed: 1, endOnFailure: true });
}

function expectBounded(before: number[], after: number[], scheme: string) {
  expect(Math.min(...after), scheme).toBeGreaterThan(Math.min(...before) - 1e-9);
  expect(Math.max(...after), scheme).toBeLessThan(Math.max(...before) + 1e-9);
}

describe('in a closed, skewed box', () => {
  // It crosses no wall, and is far from free of divergence.
  const FLOW = `${PRELUDE} let Cf = mesh.Cf()/m;
    let psi = vector(sin(pi*Cf.x())*(Cf.y() - 0.3), sin(2*pi*Cf.y()), 0) [m/s] & mesh.Sf();`;

  test('convection by every scheme, with tensor diffusion, conserves the integral', async () => {
    const diffusivity = '(1 + X)*tensor(2, 0, 0, 0, 1, 0, 0, 0, 1) [m^2/s]/100';
    const text = each(
      ALL,
      (w, scheme) => `fvm::ddt(${w}) + fvm::div(psi, ${w}, ${scheme}) == fvm::laplacian(${diffusivity}, ${w})`,
    );
    const simulation = await run(typedCase(FLOW + text, skewedSquare(6), { deltaT: 0.03, tolerance: 1e-14 }), 0);
    const integral = (values: number[]) =>
      values.reduce((sum, w, i) => sum + w * simulation.geometry.cellVolumes[i], 0);
    await forAnyField(simulation, ALL, (before, after, scheme) => {
      expect(integral(after), scheme).toBeCloseTo(integral(before), 11);
      expect(largestDifference(before, after)).toBeGreaterThan(1e-3);
    });
  });

  test('implicit, bounded upwind convection makes no new extreme at a Courant number far above one', async () => {
    const schemes = ['bounded Gauss upwind'];
    const text = each(schemes, (w, scheme) => `fvm::ddt(${w}) + fvm::div(psi, ${w}, ${scheme})`);
    await forAnyField(await run(typedCase(FLOW + text, skewedSquare(6), { deltaT: 5 }), 0), schemes, expectBounded);
  });
});

// Explicit steps are bounded up to a Courant number of 1/2, or of 1/3 for Gamma 0.5, whose face value rises more steeply.
describe.each([1, -1])('on a ring, in explicit steps at a Courant number of 0.3 in direction %d', (direction) => {
  const ring = box({ cells: [20, 1, 1], types: { left: 'cyclic', right: 'cyclic', top: 'empty', bottom: 'empty' } });
  const carried = (schemes: string[]) => {
    const text = each(schemes, (w, scheme) => `fvm::ddt(${w}) + fvc::div(psi, ${w}, ${scheme})`);
    return run(
      typedCase(`let psi = vector(${direction}, 0, 0) [m/s] & mesh.Sf(); ${text}`, ring, { deltaT: 0.015 }),
      0,
    );
  };
  const variation = (w: number[]) => w.reduce((sum, value, i) => sum + Math.abs(value - w[(i + 1) % w.length]), 0);

  test('no limited scheme makes a new extreme, or adds to the total variation', async () => {
    await forAnyField(await carried(LIMITED), LIMITED, (before, after, scheme) => {
      expectBounded(before, after, scheme);
      expect(variation(after), scheme).toBeLessThan(variation(before) + 1e-9);
    });
  });

  test('central differencing does', async () => {
    await expect(forAnyField(await carried(['linear']), ['linear'], expectBounded)).rejects.toThrow('Property failed');
  });
});

// Equation 1.29. Those of second derivatives hold exactly on a uniform mesh, and the product rules to truncation error.
test.each([
  ['div(curl(a))', '0', 1e-9],
  ['curl(grad(f))', '0', 1e-9],
  ['curl(curl(a))', 'grad(div(a)) - div(grad(a))', 1e-9],
  ['div(f*a)', 'f*div(a) + (a & grad(f))', 5e-3],
  ['curl(f*a)', 'f*curl(a) + (grad(f) ^ a)', 5e-3],
  ['grad(a & b)', '(a ^ curl(b)) + (b ^ curl(a)) + (a & grad(b)) + (b & grad(a))', 5e-3],
  ['div(a ^ b)', '(b & curl(a)) - (a & curl(b))', 5e-3],
  ['curl(a ^ b)', 'a*div(b) - b*div(a) + (b & grad(a)) - (a & grad(b))', 5e-3],
  ['curl(a) ^ a', '(a & grad(a)) - 0.5*grad(a & a)', 5e-3],
])('%s is %s', async (left, right, tolerance) => {
  const fields = `${PRELUDE} let f = sin(X + 2*Y)*exp(Z);
    let a = vector(cos(Y*Z) + X*Y, X*sin(Z + Y), exp(X - Y)*Z);
    let b = vector(Z - sqr(Y), cos(X + Z), sin(X*Y) + Z);`;
  const simulation = await run(typedCase(fields, box({ cells: [7, 7, 7], size: [0.35, 0.35, 0.35] })), 0);
  const middle = (7 ** 3 - 1) / 2;
  expect((await valuesOf(simulation, `mag(${left} - (${right}))`))[middle]).toBeLessThan(tolerance);
});
