// Typed equations and formulas in whole simulations.
import { describe, expect, test } from 'vitest';
import { exportFormula } from '../src/equation/exportFormula';
import {
  advance,
  BACKENDS,
  box,
  fieldFile,
  fixedTo,
  gradedSquare,
  largestDifference,
  run,
  skewedSquare,
  typedCase,
  valuesOf,
} from '../src/equation/testing/typedCase';
import type { CaseFiles } from '../src/foam/caseFiles';
import { setEntry } from '../src/foam/edit';
import type { CaseError } from '../src/foam/problem';
import { builtIn } from '../src/share/testing/cases';
import { dimless } from '../src/tensor/dimensions';
import { starterEquations } from '../src/ui/equation/starter';

const FILE = 'system/equations';
const SQUARE = box({ cells: [4, 4, 1] });
const withText = (files: CaseFiles, text: string) => new Map(files).set(FILE, text);
const asApplication = (files: CaseFiles, name: string) => setEntry(files, 'system/controlDict', ['application'], name);
const problemsOf = (work: Promise<unknown>) =>
  work.then(
    () => [],
    (error: CaseError) => error.problems,
  );

async function difference(a: CaseFiles, b: CaseFiles, field: string, steps: number, backend: 'cpu' | 'gpu' = 'cpu') {
  const [first, second] = [await run(a, steps, backend), await run(b, steps)];
  return largestDifference(await valuesOf(first, field), await valuesOf(second, field));
}

describe('typed equations give the result of', () => {
  test.each(BACKENDS)('scalarTransportFoam, on the %s', async (backend) => {
    const typed = typedCase(
      `volScalarField T [K]; volVectorField U [m/s]; constant DT [m^2/s];
      let phi = fvc::flux(U);
      solve(fvm::ddt(T) + fvm::div(phi, T) == fvm::laplacian(DT, T));`,
      {
        ...skewedSquare(8),
        '0/T': fieldFile(
          '".*" { type inletOutlet; inletValue uniform 0.3; } left { type fixedValue; value uniform 1; }',
          'K',
        ),
        '0/U': fieldFile('".*" { type zeroGradient; }', 'm/s', '(1 0.5 0)'),
        'constant/transportProperties': 'DT 0.02;',
      },
      { deltaT: 0.05, ddt: 'backward' },
    );
    const files = setEntry(typed, 'system/fvSchemes', ['divSchemes', 'div(phi,T)'], 'Gauss linearUpwind grad(T)');
    const builtInSolver = asApplication(new Map([...files].filter(([path]) => path !== FILE)), 'scalarTransportFoam');
    expect(await difference(files, builtInSolver, 'T', 10, backend)).toBeLessThan(backend === 'cpu' ? 1e-12 : 1e-5);
    expect((await valuesOf(await run(files, 10), 'T'))[26]).toBeGreaterThan(0.5);
  });

  test('icoFoam, with PISO written out', async () => {
    const typed = typedCase(
      `volVectorField U [m/s]; volScalarField p [m^2/s^2]; constant nu [m^2/s];
      surfaceScalarField phi [m^3/s] = fvc::flux(U);
      fvVectorMatrix UEqn(fvm::ddt(U) + fvm::div(phi, U) - fvm::laplacian(nu, U));
      solve(UEqn == -fvc::grad(p));
      volVectorField HbyA [m/s];
      repeat (5) {
        let rAU = 1/UEqn.A();
        HbyA = rAU*UEqn.H();
        let phiHbyA = fvc::flux(HbyA) + fvc::interpolate(rAU)*fvc::ddtCorr(U, phi);
        let pEqn = fvm::laplacian(rAU, p) == fvc::div(phiHbyA);
        pEqn.setReference(0, 0);
        pEqn.solve();
        phi = phiHbyA - pEqn.flux();
        U = HbyA - rAU*fvc::grad(p);
      }`,
      {
        ...gradedSquare(8),
        '0/U': fieldFile('".*" { type noSlip; } top { type fixedValue; value uniform (1 0 0); }', 'm/s', '(0 0 0)'),
        '0/HbyA': fieldFile('".*" { type noSlip; }', 'm/s', '(0 0 0)'),
        '0/p': fieldFile('".*" { type zeroGradient; }', 'm^2/s^2'),
        'constant/transportProperties': 'nu 0.05;',
        'system/fvSolution': 'solvers { ".*" { tolerance 1e-13; } } PISO { nCorrectors 5; pRefCell 0; pRefValue 0; }',
      },
      { deltaT: 0.05 },
    );
    const builtInSolver = asApplication(new Map([...typed].filter(([path]) => path !== FILE)), 'icoFoam');
    expect(await difference(typed, builtInSolver, 'U', 6)).toBeLessThan(1e-10);
  });
});

describe('statements', () => {
  const first = async (text: string, field: string, files = {}) =>
    (await valuesOf(await run(typedCase(text, { ...SQUARE, ...files }), 2), field))[0];

  test('a let keeps its value when the field is assigned', async () => {
    const text = 'volScalarField a [1] = 1; volScalarField b [1] = 5; let was = a; a = b + 1; b = was;';
    expect([await first(text, 'a'), await first(text, 'b')]).toEqual([2, 6]);
  });

  test.each([1, 3, 4, 50])('repeat (%d) makes that many passes', async (count) => {
    const text = `volScalarField a [1]; repeat (${count}) { let next = a + 1; repeat (5) { a = next; } }`;
    expect(await first(text, 'a')).toBe(2 * count);
  });

  test('fields and equations are under-relaxed by the factors in fvSolution', async () => {
    const files = { 'system/fvSolution': 'solvers {} relaxationFactors { fields { a 0.25; } equations { b 0.5; } }' };
    const text = `volScalarField a [1]; volScalarField b [1]; volScalarField change [1];
      a = 16; a.relax(); change = a - a.prevIter();
      let bEqn = fvm::Sp(1, b) == 16; bEqn.relax(); solve(bEqn);`;
    expect(await Promise.all(['a', 'change', 'b'].map((name) => first(text, name, files)))).toEqual([7, 3, 12]);
  });

  test('a constant changes a running case, and a change to how it starts needs a restart', async () => {
    const text = (rate: number, start: number) =>
      `constant rate [1/s] = ${rate}; constant start = ${start}; volScalarField a [1] = start; solve(fvm::ddt(a) == rate);`;
    const simulation = await run(typedCase(text(1, 0), SQUARE), 2);
    expect(await simulation.update(withText(simulation.files, text(10, 0)))).toBe('live');
    expect((await valuesOf(await advance(simulation, 1), 'a'))[0]).toBeCloseTo(12, 12);
    expect(await simulation.update(withText(simulation.files, text(10, 1)))).toBe('restart');
  });

  test('a resumed run takes its values from the time folder, and not from the formula', async () => {
    const before = await run(typedCase('volScalarField a [1] = 1; a *= 2;', SQUARE), 2);
    const folder = [...(await before.timeFolder())].map(([name, text]) => [`2/${name}`, text] as const);
    const files = setEntry(new Map([...before.files, ...folder]), 'system/controlDict', ['startFrom'], 'latestTime');
    expect((await valuesOf(await run(files, 1), 'a'))[0]).toBe(8);
  });

  test('a field that is not solved for keeps its components across a 2D mesh', async () => {
    expect(await first('volVectorField w [1]; w = fvc::curl(vector(-y, x, 0));', 'w.z()')).toBeCloseTo(2, 12);
  });

  test.each([
    ['T = T + x;', /addition \(\+\) to a scalar \[K\] and a scalar \[m\]/],
    ['T = fvc::average(fvc::interpolate(T, "lineer"));', /no interpolation scheme 'lineer'/],
    ['let e = fvm::laplacian(T); e.setReference(99, 0);', /no cell 99/],
    ['let e = x*fvm::laplacian(T); let F = e.flux();', /scaled by a field has no face flux/],
  ])('%s is refused at its line', async (text, message) => {
    const problems = await problemsOf(run(typedCase(`volScalarField T [K];\n\n${text}`, SQUARE)));
    expect(problems.filter(({ severity }) => severity === 'error')).toMatchObject([
      { message: expect.stringMatching(message), source: { file: FILE, line: 3 } },
    ]);
  });
});

describe('formulas', () => {
  const withFile = (file: string) =>
    typedCase('volScalarField T [1]; T = T;', { ...SQUARE, '0/T': file }, { deltaT: 0.25 });
  const onLeft = async (conditions: string) => [
    ...(await (await run(withFile(fieldFile(conditions)), 2)).read('T')).boundary.slice(0, 4),
  ];
  const heights = [0.125, 0.375, 0.625, 0.875];

  test.each(['4*y*(1 - y)*t', '4*y*(1 [m] - y)*t/1 [m^2 s]'])(
    '%s gives a boundary its values in time',
    async (formula) => {
      expect(
        largestDifference(
          await onLeft(fixedTo(formula)),
          heights.map((y) => 2 * y * (1 - y)),
        ),
      ).toBeLessThan(1e-14);
    },
  );

  test('a formula gives a field its first values', async () => {
    const file = `${fieldFile('".*" { type zeroGradient; }')} internalFormula "x < 0.5 ? y : 2";`;
    expect((await valuesOf(await run(withFile(file), 0), 'T')).slice(4, 8)).toEqual(
      [0.375, 0.375, 2, 2].map((value) => expect.closeTo(value, 12)),
    );
  });

  test.each([
    ['y/1 [s]', /is a dimensionless scalar in cells, but this is: scalar \[m\/s\]/],
    ['vector(y, 0, 0)', /but this is: dimensionless vector/],
    ['T', /Nothing is named T/],
    ['gMax(y)', /only on x, y, z and t/],
  ])('%s is refused', async (formula, message) => {
    expect((await problemsOf(onLeft(fixedTo(formula))))[0]).toMatchObject({
      message: expect.stringMatching(message),
      source: { file: '0/T' },
    });
  });

  test("a formula that was written for OpenFOAM's exprFixedValue is read back", async () => {
    const formula = 'erf(y - t) + (y < 0.5 ? -1e-3 : pow(y, 1.5))*j0(9*y)';
    const { variables, expression } = exportFormula(formula, { type: 'scalar', dimensions: dimless });
    const exported = `".*" { type exprFixedValue; variables (${variables.map((text) => `"${text}"`).join(' ')}); valueExpr "${expression}"; }`;
    expect(largestDifference(await onLeft(exported), await onLeft(fixedTo(formula)))).toBeLessThan(1e-13);
  });
});

describe('beside a built-in solver', () => {
  test('derived fields are read, and mistakes in them explained', async () => {
    const simulation = await run(await builtIn('cavity'), 2);
    // By Stokes' theorem, the vorticity adds up to the circulation round the walls: the lid's speed times its length.
    expect((await valuesOf(simulation, 'domainIntegrate(curl(U).z())/0.1'))[0]).toBeCloseTo(-1, 10);
    expect(await simulation.read('nu*mag(curl(U))')).toMatchObject({
      type: 'scalar',
      dimensions: [0, 2, -2, 0, 0, 0, 0],
    });
    await expect(simulation.read('mag(U) + p')).rejects.toThrow('a scalar [m/s] and a scalar [m^2/s^2]');
    await expect(simulation.read('mag(u)')).rejects.toThrow('Did you mean U?');
    await expect(simulation.read('U.oldTime()')).rejects.toThrow('only during a time step');
  });

  test.each(['cavity', 'pipe', 'shockTube', 'quenchedBar'])("the editor's first equations run in %s", async (name) => {
    const files = await builtIn(name);
    const plain = await run(files, 3);
    const simulation = await run(withText(files, starterEquations(plain.fields, plain.steady)), 3);
    const [{ name: field }] = plain.fields;
    expect(largestDifference(await valuesOf(simulation, field), await valuesOf(plain, field))).toBeLessThan(1e-9);
    expect((await valuesOf(simulation, 'gMax(mag(C - 0.5))'))[0]).toBeCloseTo(0.5, 1);
    expect((await valuesOf(simulation, 'gMax(C*(1 - C))'))[0]).toBeGreaterThan(0);
  });
});

describe('the typed built-in cases', () => {
  const largest = async (files: CaseFiles, steps: number, expression: string) =>
    (await valuesOf(await run(files, steps), `gMax(mag(${expression}))`))[0];
  const withStep = async (name: string, deltaT: number) =>
    setEntry(await builtIn(name), 'system/controlDict', ['deltaT'], String(deltaT));

  test.each(['diffusionImplicit', 'diffusionExplicit', 'diffusionCrankNicolson'])(
    '%s follows the exact solution',
    async (name) => {
      expect(await largest(await builtIn(name), 100, 'error')).toBeLessThan(2e-3);
    },
  );

  test('only explicit diffusion is unstable past its limit, and Crank-Nicolson is the most accurate there', async () => {
    const error = async (name: string) => largest(await withStep(name, 0.2), 16, 'error');
    expect(await error('diffusionExplicit')).toBeGreaterThan(1);
    expect(await error('diffusionCrankNicolson')).toBeLessThan((await error('diffusionImplicit')) / 5);
  });

  test('the wave spreads at its speed, and keeps its volume', async () => {
    const simulation = await run(await builtIn('wave'), 100);
    const [volume] = await valuesOf(simulation, 'domainIntegrate(h)');
    expect(volume / (0.1 * 0.01 * Math.PI * 0.04 ** 2)).toBeCloseTo(1, 6);
    const [radius] = await valuesOf(
      simulation,
      'domainIntegrate(sqr(h)*mag(mesh.C() - start))/domainIntegrate(sqr(h))',
    );
    expect(Math.abs(radius - 0.5 * simulation.time)).toBeLessThan(0.015);
  });

  test("the charges' field obeys Gauss's law", async () => {
    const simulation = await run(await builtIn('poisson'), 1);
    const [charge] = await valuesOf(simulation, 'domainIntegrate((x > 0.5 [m])*epsilon*div(E))');
    expect(charge / (0.1 * 1e-8 * Math.PI * 0.05 ** 2)).toBeCloseTo(1, 2);
  });

  test('the Gray-Scott seed grows, and both species stay between 0 and 1', async () => {
    const simulation = await run(await builtIn('grayScott'), 0);
    const area = async () => (await valuesOf(simulation, 'gSum(v > 0.1)'))[0];
    const seed = await area();
    await advance(simulation, 150);
    expect(await area()).toBeGreaterThan(2 * seed);
    expect((await valuesOf(simulation, 'gMax(max(mag(u - 0.5), mag(v - 0.5)))'))[0]).toBeLessThan(0.5 + 1e-5);
  });
});
