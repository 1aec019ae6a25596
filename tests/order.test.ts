// Manufactured solutions: the error of each operator and scheme falls at its order as the cells or the steps are halved.
import { describe, expect, test } from 'vitest';
import {
  box,
  fieldFile,
  fixedTo,
  gradedSquare,
  PRELUDE,
  run,
  skewedSquare,
  typedCase,
  valuesOf,
} from '../src/equation/testing/typedCase';
import type { Simulation } from '../src/simulation/types';

/** Smooth, and rising in every direction of the flow, so that limiters have no extreme to clip. */
const SOLUTION = 'exp(x)*sin(y + 0.3)';
const MANUFACTURED = `${PRELUDE}
let f = exp(X)*sin(Y + 0.3);
let g = exp(X)*cos(Y + 0.3);
let u = vector(f*Y, g + sqr(X), 0);
let psi = vector(2, 1, 0) [m/s] & mesh.Sf();
let K = tensor(2, 0.5, 0, 0.3, 1, 0, 0, 0, 1);
let Cf = mesh.Cf()/m;
let fFace = exp(Cf.x())*sin(Cf.y() + 0.3);
let gFace = exp(Cf.x())*cos(Cf.y() + 0.3);
let gradFace = vector(fFace, gFace, 0);
`;

/** The root mean square of the difference, within `margin` of neither side. */
async function error(simulation: Simulation, found: string, exact: string, margin = 0) {
  const { internal, location } = await simulation.read(found);
  const expected = await valuesOf(simulation, exact);
  const centres = location === 'face' ? simulation.geometry.faceCentres : simulation.geometry.cellCentres;
  const width = internal.length / (location === 'face' ? simulation.mesh.neighbour.length : simulation.mesh.cellCount);
  const isInside = (i: number) =>
    [0, 1].every((k) => Math.abs(centres[3 * Math.floor(i / width) + k] - 0.5) < 0.5 - margin);
  expect(expected.length).toBe(internal.length);
  const squares = expected.flatMap((value, i) => (isInside(i) ? (value - internal[i]) ** 2 : []));
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

function expectOrder(name: string, [coarse, fine]: number[], order: number) {
  const observed = Math.log2(coarse / fine);
  // QUICK's parabola is third order where the grid lines are straight.
  const highest = name.includes('QUICK') ? 3 : order;
  expect.soft(observed, name).toBeGreaterThan(order - 0.25);
  expect.soft(observed, name).toBeLessThan(highest + 0.25);
}

const CONVECTION: readonly (readonly [scheme: string, order: number])[] = [
  ['linear', 2],
  ['upwind', 1],
  ['blended 0.5', 1],
  ['linearUpwind grad', 2],
  ['LUST grad', 2],
  ['limitedLinear 1', 2],
  ['vanLeer', 2],
  ['SuperBee', 2],
  ['Minmod', 2],
  ['Gamma 0.5', 2],
  ['MUSCL', 2],
  ['QUICK', 2],
];

const GRADIENT = 'vector(f, g, 0)';
const EXPLICIT: readonly (readonly [found: string, exact: string, order?: number])[] = [
  ['grad(f)', GRADIENT],
  ['gGrad(f)', GRADIENT],
  ['lsGrad(f)', GRADIENT],
  ['grad(f, "leastSquares")', GRADIENT],
  ['grad(f, "cellLimited Gauss linear 1")', GRADIENT],
  ['grad(u)', 'tensor(f*Y, g + 2*X, 0, g*Y + f, -f, 0, 0, 0, 0)'],
  ['div(u)', 'f*Y - f'],
  ['div(f*K)', `${GRADIENT} & K`],
  ['curl(u)', 'vector(0, 0, g + 2*X - g*Y - f)'],
  ['laplacian(f*Y)', '2*g'],
  ['laplacian(1 + X*Y, f)', 'Y*f + X*g'],
  ['laplacian(K, f)', 'f + 0.8*g'],
  ['sqrGradGrad(f)', '2*exp(2*X)'],
  ['snGrad(f)', 'gradFace & mesh.Sf()/mesh.magSf()'],
  ['interpolate(f)', 'fFace'],
  ['average(fFace)', 'f'],
  ['reconstruct(gradFace & mesh.Sf())', GRADIENT],
  ['surfaceIntegrate(fFace*psi)', '2*f + g'],
  ...CONVECTION.map(
    ([scheme, order]) => [`interpolate(f, "${scheme.replace(/ |$/, ' psi ')}")`, 'fFace', order] as const,
  ),
  ...[
    'linearUpwindV grad',
    'limitedLinearV 1',
    'vanLeerV',
    'SuperBeeV',
    'MinmodV',
    'GammaV 0.5',
    'MUSCLV',
    'QUICKV',
  ].map(
    (scheme) =>
      [
        `interpolate(vector(f, sqr(f), 0), "${scheme.replace(/ |$/, ' psi ')}")`,
        'vector(fFace, sqr(fFace), 0)',
      ] as const,
  ),
];

/** Equations in w whose solution is f. */
const IMPLICIT: readonly (readonly [equation: string, order: number])[] = [
  ['fvm::laplacian(w) == 0', 2],
  ['fvm::laplacian(1 + X*Y, w) == (Y*f + X*g)/sqr(m)', 2],
  ['fvm::laplacian(K, w) == (f + 0.8*g)/sqr(m)', 2],
  ['fvm::Sp(1 + X, w) + fvm::SuSp(Y - 0.5, w) - fvm::laplacian(sqr(m), w) == (X + Y + 0.5)*f', 2],
  ...CONVECTION.map(
    ([scheme, order]) => [`s*fvm::div(psi, w, "${scheme}") - fvm::laplacian(sqr(m), w) == 2*f + g`, order] as const,
  ),
];

/** Steps are iterations here: they settle what is explicit in the non-orthogonal correction and the limiters. */
async function solutionErrors(mesh: Record<string, string>, equations: readonly string[]) {
  const solves = equations.map(
    (text, i) =>
      `volScalarField w${i} [1] = ${SOLUTION.replace(/\b[xy]\b/g, '$&/1 [m]')}; solve(${text.replace(/\bw\b/g, `w${i}`)});`,
  );
  const fields = Object.fromEntries(equations.map((_, i) => [`0/w${i}`, fieldFile(fixedTo(SOLUTION))]));
  const simulation = await run(
    typedCase(MANUFACTURED + solves.join('\n'), { ...mesh, ...fields }, { tolerance: 1e-9 }),
    12,
  );
  const errors = [];
  for (const i of equations.keys()) errors.push(await error(simulation, `w${i}`, 'f'));
  return errors;
}

describe.each([
  ['graded', gradedSquare],
  ['skewed', skewedSquare],
])('on a %s mesh', (_, square) => {
  test('explicit operators have their order away from the boundary', async () => {
    const lets = EXPLICIT.map(([found], i) => `let found${i} = ${found};`).join('\n');
    const simulations = await Promise.all([24, 48].map((n) => run(typedCase(MANUFACTURED + lets, square(n)), 0)));
    for (const [i, [found, exact, order = 2]] of EXPLICIT.entries()) {
      expectOrder(found, await Promise.all(simulations.map((one) => error(one, `found${i}`, exact, 0.18))), order);
    }
  });

  test('implicit operators have their order in the whole solution', async () => {
    const equations = IMPLICIT.map(([equation]) => equation);
    const [coarse, fine] = await Promise.all([16, 32].map((n) => solutionErrors(square(n), equations)));
    for (const [i, [equation, order]] of IMPLICIT.entries()) expectOrder(equation, [coarse[i], fine[i]], order);
  });

  // With the mesh fixed, differences between runs hold the error in time alone. The solution is sin(2t)^2 f.
  const source = '2*sin(4*tau)*f';
  test.each([
    ['Euler', `fvm::ddt(w) == fvm::laplacian(D, w) + ${source}/s`, 1],
    ['backward', `fvm::ddt(w) == fvm::laplacian(D, w) + ${source}/s`, 2],
    ['CrankNicolson 1', `fvm::ddt(w) == fvm::laplacian(D, w) + ${source}/s`, 2],
    ['backward', `fvm::ddt(1 + tau, w) == fvm::laplacian(D, w) + ((1 + tau)*${source} + sqr(sin(2*tau))*f)/s`, 2],
    ['Euler', `fvm::ddt(w) == before + ${source}/s`, 1],
    ['Euler', `fvm::ddt(w) == 0.5*(fvm::laplacian(D, w) + before) + 2*sin(4*(t - deltaT/2)/s)*f/s`, 2],
    ['Euler', 'fvm::d2dt2(w) == fvm::laplacian(D, w)/s + 8*cos(4*tau)*f/sqr(s)', 1],
  ])('%s in %s is of order %d in time', async (ddt, equation, order) => {
    const text = `${MANUFACTURED} volScalarField w [1]; let D = 0.02 [m^2/s]; let before = fvc::laplacian(D, w);
      repeat (4) { solve(${equation}); }`;
    const files = { ...square(6), '0/w': fieldFile(fixedTo(`sqr(sin(2*t))*${SOLUTION}`)) };
    const runs = await Promise.all([10, 20, 40].map((n) => run(typedCase(text, files, { ddt, deltaT: 0.25 / n }), n)));
    const [a, b, c] = await Promise.all(runs.map((simulation) => valuesOf(simulation, 'w')));
    const distance = (p: number[], q: number[]) => Math.hypot(...p.map((value, i) => value - q[i]));
    expectOrder(equation, [distance(a, b), distance(b, c)], order);
    expect(await error(runs[2], 'w', 'sqr(sin(2*tau))*f')).toBeLessThan(0.05);
  });
});

test.each([
  `fixedGradient; gradient uniform ${Math.sinh(1)}`,
  `mixed; refValue uniform ${Math.cosh(1)}; refGradient uniform ${Math.sinh(1)}; valueFraction uniform 0.3`,
])('a symmetry plane and %s are second order', async (condition) => {
  const text = `${PRELUDE} volScalarField w [1]; solve(fvm::laplacian(sqr(m), w) == fvm::Sp(1, w));`;
  const errors = [16, 32].map(async (n) => {
    const mesh = box({ cells: [n, 2, 1], grading: [3, 1, 1], types: { left: 'symmetryPlane' } });
    const file = fieldFile(`".*" { type zeroGradient; } right { type ${condition}; }`);
    return error(await run(typedCase(text, { ...mesh, '0/w': file })), 'w', 'cosh(X)');
  });
  expectOrder(condition, await Promise.all(errors), 2);
});

test('without its correction, the Laplacian does not converge on a skewed mesh', async () => {
  const equation = ['fvm::laplacian(w, "Gauss linear uncorrected") == 0'];
  const errors = await Promise.all([16, 32].map((n) => solutionErrors(skewedSquare(n), equation)));
  expectOrder('uncorrected', errors.flat(), 0);
});

test('a fixed value that the grid meets at a slant is first order, since no boundary face is corrected', async () => {
  const meshes = [16, 32].map((n) => box({ cells: [n, n, 1], shear: 0.3 }));
  const errors = await Promise.all(meshes.map((mesh) => solutionErrors(mesh, ['fvm::laplacian(w) == 0'])));
  expectOrder('sheared', errors.flat(), 1);
});
