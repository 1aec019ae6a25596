// Each row of the guide's Tables 1.2 and 2.2, typed, on both backends. The rows share one case, which is compiled once.
import { describe, expect, test } from 'vitest';
import { ALGEBRA_ROWS, literal, OPERANDS, type Row } from '../src/equation/testing/algebraTable';
import { BACKENDS, box, run, typedCase, valuesOf } from '../src/equation/testing/typedCase';
import type { Simulation } from '../src/simulation/types';

const TOLERANCE = { cpu: 1e-10, gpu: 2e-5 };

/** A row's largest error over its size. Subtracting the expected value also checks its rank and units. */
function errorOf(row: Row) {
  const size = Math.max(1, ...row[3].map(Math.abs));
  return `cmptMax(cmptMag((${row[0]}) - ${literal(row)}))/${size} [${row[2]}]`;
}

/** Keeps the rows' errors as the components of a few large fields, since a GPU compiles each field's code apart. */
async function expectRows(rows: readonly Row[], cell: number, simulate: (equations: string) => Promise<Simulation>) {
  const groups = Array.from({ length: Math.ceil(rows.length / 27) }, (_, i) => rows.slice(27 * i, 27 * (i + 1)));
  const assignments = groups.map((group, i) => {
    const errors = Array.from({ length: 27 }, (_, k) => (group[k] ? `1 + ${errorOf(group[k])}` : 0));
    return `volTensorThirdField errors${i} [1]; errors${i} = tensorThird(${errors});`;
  });
  const simulation = await simulate(assignments.join('\n'));
  for (const [i, group] of groups.entries()) {
    const errors = await valuesOf(simulation, `errors${i}`);
    // One was added, so that a field that was never written cannot pass.
    for (const [k, [text]] of group.entries()) {
      expect.soft(Math.abs(errors[27 * cell + k] - 1), text).toBeLessThan(TOLERANCE[simulation.backend.kind]);
    }
  }
}

// Cells are 0.5 by 1 by 2, and the one looked at has two more on every side. There, central differences of a quadratic
// are exact, and the mean of two neighbours is h^2/8 of the second derivative too high.
const MESH = box({ cells: [8, 5, 5], size: [4, 5, 10], types: { left: 'cyclic', right: 'cyclic' } });
const CELL = 3 + 8 * 2 + 40 * 2;
const [x, y, z] = [1.75, 2.5, 5];
const f = x * x + 3 * x * y - z;
const gradient = [2 * x + 3 * y, 3 * x, -1];

const FIELDS = `
constant m [m] = 1;
constant s [s] = 1;
constant K [m^2/s] = tensor(2, 0.5, 0, 1, 3, 0, 0, 0, 4);
volScalarField f [m^2] = sqr(x) + 3*x*y - z*m;
volVectorField u [m^2] = vector(y*z, sqr(x), 2*x*y + sqr(z));
volScalarField rho [1] = 1 + x/m;
volScalarField q [1];
let psi = vector(2, -1, 3) [m/s] & mesh.Sf();
let east = pos(mesh.Cf().x() - 1.9*m);
q = sqr(t/s);`;

const EXPLICIT: readonly Row[] = [
  ['fvc::laplacian(f)', 'scalar', '1', [2]],
  ['fvc::laplacian(u)', 'vector', '1', [0, 2, 2]],
  ['fvc::laplacian(3, f)', 'scalar', '1', [6]],
  ['fvc::laplacian(rho, f)', 'scalar', '1', [2 * (1 + x) + gradient[0]]],
  ['fvc::laplacian(mesh.Cf().y(), f)', 'scalar', 'm', [2 * y + gradient[1]]],
  ['fvc::laplacian(rho*K, f)', 'scalar', 'm^2/s', [(1 + x) * (2 * 2 + 1.5 * 3) + 2 * gradient[0] + 0.5 * gradient[1]]],
  ['fvc::laplacian(fvc::interpolate(0*rho + 1)*K, f)', 'scalar', 'm^2/s', [2 * 2 + 1.5 * 3]],
  // q = t^2, at t = 1.5 after steps of 0.5.
  ['fvc::ddt(q)', 'scalar', '1/s', [(2.25 - 1) / 0.5]],
  ['fvc::ddt(rho, q)', 'scalar', '1/s', [(1 + x) * 2.5]],
  ['fvc::ddt(t*rho, q)', 'scalar', '1', [((1 + x) * (1.5 ** 3 - 1)) / 0.5]],
  ['fvc::ddt(q, "backward")', 'scalar', '1/s', [3]],
  ['fvc::d2dt2(rho, q)', 'scalar', '1/s^2', [2 * (1 + x)]],
  ['vector(q, q.oldTime(), q.oldTime().oldTime())', 'vector', '1', [2.25, 1, 0.25]],
  ['fvc::div(fvc::flux(u), "Gauss linear")', 'scalar', 'm', [2 * z]],
  ['fvc::div(psi, f)', 'scalar', 'm^2/s', [2 * gradient[0] - gradient[1] + 3 * gradient[2]]],
  ['fvc::div(psi, f, "upwind")', 'scalar', 'm^2/s', [2 * (gradient[0] - 0.5) - gradient[1] + 3 * gradient[2]]],
  ['fvc::div(u)', 'scalar', 'm', [2 * z]],
  ['fvc::div(vector(1, 2, 0)*u)', 'vector', 'm', [2 * z, 2 * x, 2 * y + 4 * x]],
  ['fvc::grad(f)', 'vector', 'm', gradient],
  ['fvc::grad(u)', 'tensor', 'm', [0, 2 * x, 2 * y, z, 0, 2 * x, y, 0, 2 * z]],
  ['fvc::grad(fvc::grad(u)).xyz()', 'scalar', '1', [2]],
  ['fvc::grad(mesh.Cf().y())', 'vector', '1', [0, 1, 0]],
  ['fvc::gGrad(f)', 'vector', 'm', gradient],
  ['fvc::lsGrad(f)', 'vector', 'm', gradient],
  ['fvc::surfaceSum(east*fvc::snGrad(f))', 'scalar', 'm', [gradient[0] + 0.5]],
  ['fvc::surfaceSum(mag(fvc::snGradCorrection(f)))', 'scalar', 'm', [0]],
  ['fvc::sqrGradGrad(f)', 'scalar', '1', [4 + 9 + 9]],
  ['fvc::sqrGradGrad(u)', 'scalar', '1', [2 + 4 + 12]],
  ['fvc::sqrGradGrad(f*I)', 'scalar', '1', [3 * 22]],
  ['fvc::curl(u)', 'vector', 'm', [2 * x, y - 2 * y, 2 * x - z]],
  ['fvc::Sp(rho, f)', 'scalar', 'm^2', [(1 + x) * f]],
  ['fvc::SuSp(-rho, f)', 'scalar', 'm^2', [-(1 + x) * f]],
  ['fvc::surfaceIntegrate(mesh.Sf() & mesh.Cf())', 'scalar', '1', [3]],
  ['fvc::surfaceSum(mesh.magSf())', 'scalar', 'm^2', [7]],
  ['fvc::average(sqr(mesh.Cf().x()))', 'scalar', 'm^2', [x * x + (4 / 7) * 0.25 ** 2]],
  ['fvc::reconstruct(psi)', 'vector', 'm/s', [2, -1, 3]],
  ['fvc::surfaceSum(east*f.faceInterpolate())', 'scalar', 'm^2', [4 + 6 * y - z + 0.25 ** 2]],
  ['CourantNo(psi)', 'scalar', '1', [0.5 * (2 / 0.5 + 1 + 3 / 2)]],
  ['fvc::domainIntegrate(rho)/mesh.V()', 'scalar', '1', [200 * 3]],
  ['vector(gMin(rho), gMax(rho), gSum(rho))', 'vector', '1', [1.25, 4.75, 600]],
];

// The wave cos(kx) is an eigenvector of each operator on the periodic mesh, so each system has a closed-form solution.
const k = Math.PI / 2;
const wave = Math.cos(k * x);
const diffusion = ((2 / 0.5) * Math.sin(k / 4)) ** 2;
const dividedBy = (re: number, im: number) => (re * wave + im * Math.sin(k * x)) / (re * re + im * im);
const convection = (2 * Math.sin(k / 2)) / 0.5;

/** Each is solved for w, which starts at zero, in three steps of 0.5 s. */
const IMPLICIT: readonly (readonly [equation: string, expected: number])[] = [
  ['fvm::Sp(1, w) - sqr(m)*fvm::laplacian(w) == wave', wave / (1 + diffusion)],
  ['fvm::Sp(1, w) - fvm::laplacian(3*sqr(m), w) == wave', wave / (1 + 3 * diffusion)],
  ['fvm::Sp(1, w) - fvm::laplacian(two*sqr(m), w) == wave', wave / (1 + 2 * diffusion)],
  ['fvm::Sp(1, w) - fvm::laplacian(fvc::interpolate(two)*sqr(m), w) == wave', wave / (1 + 2 * diffusion)],
  ['fvm::Sp(1, w) - fvm::laplacian(two*D, w) == wave', wave / (1 + 10 * diffusion)],
  ['fvm::Sp(1, w) - fvm::laplacian(fvc::interpolate(two*D), w) == wave', wave / (1 + 10 * diffusion)],
  ['fvm::Sp(1, w) + s*fvm::div(psi, w) == wave', dividedBy(1, convection)],
  ['fvm::Sp(1, w) + s*fvm::div(psi, w, "Gauss upwind") == wave', dividedBy(1 + 4 * (1 - Math.cos(k / 2)), convection)],
  ['fvm::ddt(w) == wave/s', 1.5 * wave],
  ['fvm::ddt(rho, w) == wave/s', (1.5 * wave) / (1 + x)],
  ['fvm::d2dt2(rho, w) == wave/sqr(s)', ((1 + 2 + 3) * 0.25 * wave) / (1 + x)],
  ['fvm::Sp(rho, w) == wave', wave / (1 + x)],
  ['s*fvm::ddt(w) + fvm::SuSp(two, w) == 1', 0.5 * (1 - 0.5 ** 3)],
  ['s*fvm::ddt(w) + fvm::SuSp(-two, w) == 1', 0.5 * (1 + 2 + 4)],
  ['wave - rho*fvm::Sp(3, w)/2 == -fvm::Sp(1, w)', wave / (1.5 * (1 + x) - 1)],
];

describe.each(BACKENDS)('on the %s', (backend) => {
  const after = (setting: string, mesh: Record<string, string>, steps: number) => (equations: string) =>
    run(typedCase(setting + equations, mesh, { deltaT: 0.5, tolerance: TOLERANCE[backend] / 100 }), steps, backend);

  test('every row of Table 1.2 holds for fields', async () => {
    const operands = OPERANDS.map((row) => `let ${row[0]} = one*${literal(row)};`).join('');
    await expectRows(ALGEBRA_ROWS, 7, after(`volScalarField one [1] = 1; ${operands}`, box({ cells: [2, 2, 2] }), 1));
  });

  test('every explicit operator of Table 2.2 gives its known value', async () => {
    await expectRows(EXPLICIT, CELL, after(FIELDS, MESH, 3));
  });

  test('every implicit operator of Table 2.2 gives its known solution', async () => {
    const setting = `
      let m = 1 [m]; let s = 1 [s]; let wave = cos(${k}*x/m); let rho = 1 + x/m;
      let psi = vector(2, 0, 0) [m/s] & mesh.Sf();
      let D = symmTensor(5, 0, 0, 1, 0, 7) [m^2];
      volScalarField two [1] = 2;`;
    const solves = IMPLICIT.map(([text], i) => `volScalarField w${i} [1]; solve(${text.replace(/\bw\b/g, `w${i}`)});`);
    const ring = box({
      cells: [8, 1, 1],
      size: [4, 1, 2],
      types: { left: 'cyclic', right: 'cyclic', top: 'empty', bottom: 'empty' },
    });
    const simulation = await after(setting, ring, 3)(solves.join('\n'));
    for (const [i, [text, expected]] of IMPLICIT.entries()) {
      const found = (await valuesOf(simulation, `w${i}`))[3];
      expect.soft(Math.abs(found - expected), text).toBeLessThan(TOLERANCE[backend]);
    }
  });

  test("snGradCorrection is what a difference between centres misses of a sheared mesh's normal gradient", async () => {
    // Between rows, d = (0.5, 1, 0) h: the difference of x over h is 0.5, where its normal gradient is 0.
    const simulation = await after('', box({ cells: [7, 7, 1], shear: 0.5 }), 0)('');
    const betweenRows = '(mesh.Sf().y() > mesh.Sf().x())';
    const sums = await valuesOf(simulation, `fvc::surfaceSum(${betweenRows}*fvc::snGradCorrection(x))`);
    expect(Math.abs(sums[24] - 2 * -0.5)).toBeLessThan(TOLERANCE[backend]);
  });
});
