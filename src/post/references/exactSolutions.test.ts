import { expect, test } from 'vitest';
import {
  convectionDiffusionProfile,
  couetteProfile,
  hartmannProfile,
  holeStress,
  obliqueShock,
  riemannSolution,
} from './exactSolutions';

const H = 1e-4;
const slope = (f: (x: number) => number, x: number) => (f(x + H) - f(x - H)) / (2 * H);
const curvature = (f: (x: number) => number, x: number) => (f(x + H) - 2 * f(x) + f(x - H)) / H ** 2;

test.each([0, 1, 20, 2000])('Hartmann’s profile at M = %d has no slip and a mean of 1', (M) => {
  const values = Array.from({ length: 200_000 }, (_, i) => hartmannProfile((i + 0.5) / 100_000 - 1, M));
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(1, 6);
  expect(hartmannProfile(1, M)).toBeCloseTo(0, 12);
});

test('Hartmann’s profile has the hyperbolic shape', () => {
  expect(hartmannProfile(0.8, 5) / hartmannProfile(0, 5)).toBeCloseTo(
    (Math.cosh(5) - Math.cosh(4)) / (Math.cosh(5) - 1),
    12,
  );
});

test('the start of Couette flow obeys the diffusion equation, from rest to a straight line', () => {
  expect(slope((tau) => couetteProfile(0.6, tau), 0.05)).toBeCloseTo(
    curvature((eta) => couetteProfile(eta, 0.05), 0.6),
    4,
  );
  expect([couetteProfile(0.6, 1e-4), couetteProfile(1, 0.01), couetteProfile(0.6)]).toEqual(
    [0, 1, 0.6].map((x) => expect.closeTo(x, 9)),
  );
});

test.each([-7, 0, 7, 5000])('convection balances diffusion at Pe = %d', (peclet) => {
  const T = (xi: number) => convectionDiffusionProfile(xi, peclet);
  expect([T(0), T(1)]).toEqual([expect.closeTo(0, 12), expect.closeTo(1, 12)]);
  expect(peclet * slope(T, 0.7)).toBeCloseTo(curvature(T, 0.7), 4);
});

test('the stresses round a hole are in equilibrium, leave its edge free, and peak at 3', () => {
  const at = (x: number, y: number) => holeStress(x, y, 0.5);
  expect(slope((x) => at(x, 0.4).xx, 0.6) + slope((y) => at(0.6, y).xy, 0.4)).toBeCloseTo(0, 5);
  expect(slope((x) => at(x, 0.4).xy, 0.6) + slope((y) => at(0.6, y).yy, 0.4)).toBeCloseTo(0, 5);
  const { xx, yy, xy } = at(0.3, 0.4);
  expect([0.6 * xx + 0.8 * xy, 0.6 * xy + 0.8 * yy]).toEqual([expect.closeTo(0, 12), expect.closeTo(0, 12)]);
  expect(at(0, 0.5).xx).toBeCloseTo(3, 12);
});

test('an oblique shock turns the stream as its density jump requires, and stands off a blunt ramp', () => {
  const deflection = (15 * Math.PI) / 180;
  const { angle, densityRatio, pressureRatio } = obliqueShock(5, deflection, 1.4);
  expect((angle * 180) / Math.PI).toBeCloseTo(24.32, 2);
  expect(Math.tan(angle) / Math.tan(angle - deflection)).toBeCloseTo(densityRatio, 9);
  expect(pressureRatio - 1).toBeCloseTo(1.4 * 25 * Math.sin(angle) ** 2 * (1 - 1 / densityRatio), 9);
  expect(obliqueShock(2, (22.9 * Math.PI) / 180, 1.4)).toBeDefined();
  expect(obliqueShock(2, (23.1 * Math.PI) / 180, 1.4)).toBeUndefined();
});

test('Sod’s problem has its known middle state, and conserves mass, momentum and energy', () => {
  const solution = riemannSolution({ p: 1, rho: 1, u: 0 }, { p: 0.1, rho: 0.125, u: 0 }, 1.4);
  expect(solution(0.5)).toEqual({
    p: expect.closeTo(0.30313, 5),
    u: expect.closeTo(0.92745, 5),
    rho: expect.closeTo(0.42632, 5),
  });
  const states = Array.from({ length: 80_000 }, (_, i) => solution((i + 0.5) / 20_000 - 2));
  const integral = (density: (state: (typeof states)[number]) => number) =>
    states.reduce((sum, state) => sum + density(state), 0) / 20_000;
  expect(integral(({ rho }) => rho)).toBeCloseTo(2.25, 4);
  expect(integral(({ rho, u }) => rho * u)).toBeCloseTo(0.9, 4);
  expect(integral(({ p, rho, u }) => p / 0.4 + (rho * u * u) / 2)).toBeCloseTo(5.5, 3);
});
