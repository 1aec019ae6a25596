import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { calculate } from './calculator';
import { complete } from './completion';
import { FUNCTIONS } from './functions';
import { ACTIONS, OPERATORS } from './operators';
import { checkProgram } from './program';
import { calculationTex, statementsTex } from './tex';

const DECLARATIONS = `volScalarField T [K]; volVectorField U [m/s]; constant kappa [m^2/s] = 0.1; let phi = fvc::flux(U);\n`;
const check = (text: string) => checkProgram(DECLARATIONS + text);
const mistakes = (text: string) =>
  check(text).diagnostics.map(({ kind, start, end, message, remedy }) => ({
    kind,
    underlined: (DECLARATIONS + text).slice(start, end),
    said: `${message} ${remedy ?? ''}`,
  }));

describe('a mistake is underlined and explained', () => {
  test.each([
    ['T = T +;', 'syntax', ';', 'Expected a value'],
    ['T = (T;', 'syntax', ';', "Expected ')'"],
    ['T = T\nU = U;', 'syntax', 'T', "';' is missing"],
    ['T = 2T;', 'syntax', 'T', "A product needs '*'"],
    ['T = 0,5*T;', 'syntax', ',', 'with a point'],
    ['T = T**2;', 'syntax', '*', 'pow(a, n)'],
    ['U = (1 0 0);', 'syntax', '0', 'vector(1, 0, 0)'],
    ['T = 1 [furlong];', 'syntax', '[furlong]', 'not one of the SI units'],
    ['solve(fvm::ddt(T) = 0);', 'syntax', '=', "'=='"],
    ['solve(fvm.ddt(T));', 'syntax', 'fvm.ddt(T)', 'fvm::ddt'],
    ['volScalarFeld c [1];', 'syntax', 'volScalarFeld', 'Did you mean volScalarField?'],
    ['T = kapa*T;', 'name', 'kapa', 'Did you mean kappa?'],
    ['T = constructor;', 'name', 'constructor', 'Nothing is named'],
    ['solve(fvm::laplacain(T));', 'name', 'fvm::laplacain', 'Did you mean fvm::laplacian?'],
    ['solve(fvm::grad(T));', 'name', 'fvm::grad', 'only be explicit'],
    ['constant T = 1;', 'name', 'T', 'already taken'],
    ['repeat (2) { let a = T; } T = a;', 'name', 'a', 'Nothing is named a'],
    ['T = T + mag(U);', 'dimensions', 'T + mag(U)', 'addition (+) to a scalar [K] and a scalar [m/s]'],
    ['T = 300;', 'dimensions', '300', '2 [K]'],
    ['T = T*sin(x);', 'dimensions', 'sin(x)', 'must be dimensionless'],
    ['volScalarField S = T;', 'dimensions', 'S', 'use let'],
    [
      'solve(fvm::ddt(T) == fvm::laplacian(T));',
      'dimensions',
      'fvm::ddt(T) == fvm::laplacian(T)',
      'equality (==) to a scalar [K/s] and a scalar [K/m^2]',
    ],
    ['solve(fvm::ddt(T) + grad(T));', 'rank', 'fvm::ddt(T) + grad(T)', 'a scalar [K/s] and a vector [K/m]'],
    ['T = U && U;', 'rank', 'U && U', 'both need rank 2'],
    ['T = T^2;', 'rank', 'T^2', 'pow(a, n)'],
    ['T = U.xy();', 'rank', 'U.xy()', 'no such component'],
    ['solve(fvm::div(U, T));', 'rank', 'U', 'fvc::flux(U)'],
    ['solve(fvm::ddt(2*T));', 'rank', '2*T', 'declared cell field'],
    ['T = T*phi;', 'usage', 'T*phi', 'fvc::interpolate'],
    ['solve(fvm::ddt(T) + fvm::ddt(U));', 'usage', 'fvm::ddt(T) + fvm::ddt(U)', 'one unknown'],
    ['solve(fvm::ddt(T)*fvm::ddt(T));', 'usage', 'fvm::ddt(T)*fvm::ddt(T)', 'scaled by a scalar'],
    ['solve(ddt(T) == 0);', 'usage', 'ddt(T) == 0', 'Neither side'],
    ['fvm::ddt(T) == 0;', 'usage', 'fvm::ddt(T) == 0', 'inside solve'],
    ['kappa = kappa;', 'usage', 'kappa', 'not a declared field'],
    ['constant c = T;', 'usage', 'T', 'cannot depend on fields'],
    ['surfaceScalarField F [m^3/s] = phi;', 'usage', 'phi', 'no value at the start'],
    ['T = T*log(0);', 'usage', 'log(0)', 'no finite value'],
    ['T = mag(T, T);', 'usage', 'mag', 'takes 1 argument, not 2'],
  ])('%s', (text, kind, underlined, said) => {
    expect(mistakes(text)).toEqual([{ kind, underlined, said: expect.stringContaining(said) }]);
  });
});

test('every mistake is reported, and none a second time where its name is used', () => {
  const found = mistakes('let a = T + U; let b = (; T = a + b; U = T;');
  expect(found.map(({ underlined }) => underlined)).toEqual(['T + U', ';', 'T']);
});

test('a constant takes its declared units, and may use those before it or come from the case', () => {
  const lookup = () => ({ type: 'scalar', dimensions: [0, 0, 0, 0, 0, 0, 0], components: [4] }) as const;
  const { constants, diagnostics } = checkProgram('constant L [m]; constant A = 2*sqr(L);', lookup);
  expect(diagnostics).toEqual([]);
  expect(constants.get('A')).toEqual({ type: 'scalar', dimensions: [0, 2, 0, 0, 0, 0, 0], components: [32] });
});

test('a newer version of the language is refused', () => {
  expect(checkProgram('version 1; constant a = 1;').diagnostics).toEqual([]);
  expect(checkProgram('version 2; anything at all').diagnostics).toMatchObject([
    { remedy: expect.stringContaining('newer Froth') },
  ]);
});

test.each([
  ['2 + 3*4 - 6/2/3', 13],
  ['-2*-3', 6],
  ['1 < 2 ? 3 > 4 ? 5 : 6 : 7', 6],
  ['vector(1, 2, 3) & vector(1, 1, 1) + 1', 7],
  ['vector(1, 2, 3) & 2*vector(1, 1, 1)', 12],
  ['I && vector(1, 2, 3)*vector(1, 1, 1)', 6],
  ['a = 2 // twice\na *= (a\n + 1)\na', 6],
])('the calculator reads %j as %d', (text, value) => {
  expect(calculate(text).lines.at(-1)?.value.components).toEqual([value]);
});

test.each([
  ['length', ' '.repeat(60_000)],
  ['brackets', `T = ${'('.repeat(20_000)}T;`],
  ['signs', `T = ${'-'.repeat(20_000)}T;`],
  ['a long sum', `T = ${'T+'.repeat(20_000)}T;`],
  ['members', `T = T${'.x'.repeat(20_000)};`],
  ['blocks', 'repeat(2){'.repeat(4000)],
  ['fields', Array.from({ length: 40 }, (_, i) => `volTensorField a${i} [1];`).join('')],
  ['passes', 'repeat (100) { repeat (100) { T = T; } }'],
  ['arithmetic', 'T = T*j0(T/T);'.repeat(900)],
  ['a chain', `let a0 = T;${Array.from({ length: 40 }, (_, i) => `let a${i + 1} = laplacian(a${i});`).join('')}`],
])('too much is refused by its limit: %s', (_, text) => {
  expect(check(text).diagnostics.map(({ kind }) => kind)).toContain('limit');
});

test('equations are typeset with vectors in bold and implicit terms underlined', () => {
  const { statements, terms } = check('solve(fvm::ddt(U) + div(phi, U) == kappa*(laplacian(U) - -laplacian(U)));');
  expect(statementsTex(statements, terms).at(-1)?.tex).toBe(
    String.raw`\underline{\frac{\partial \mathbf{U}}{\partial t}} + \nabla\cdot \left(\phi\,\mathbf{U}\right) = ` +
      String.raw`\kappa \, \left(\nabla^2 \mathbf{U} - \left(-\nabla^2 \mathbf{U}\right)\right)`,
  );
});

test('completion offers what fits the place', () => {
  const offered = (text: string) =>
    complete(DECLARATIONS + text, (DECLARATIONS + text).length, check(text).names, 'program')?.options.map(
      ({ label }) => label,
    );
  expect(offered('so')).toEqual(expect.arrayContaining(['solve', 'volScalarField', 'T']));
  expect(offered('solve(fvm::')).toEqual(expect.arrayContaining(['fvm::laplacian', 'kappa', 'erf']));
  expect(offered('T = U.')).toEqual(expect.arrayContaining(['x', 'oldTime']));
  expect(offered('T = U.')).not.toContain('H');
  expect(offered('T = mesh.')).toEqual(['V', 'C', 'Cf', 'Sf', 'magSf']);
  expect(offered('// a comm')).toBeUndefined();
  expect(offered('constant ka')).toBeUndefined();
});

test('the manual names every function and operator', () => {
  const words = readFileSync('docs/equations.md', 'utf8').match(/\w+/g);
  const names = [...FUNCTIONS.keys(), ...Object.keys({ ...OPERATORS, ...ACTIONS })];
  expect(words).toEqual(expect.arrayContaining(names.map((name) => name.replace(/^.*[.:]/, ''))));
});

describe('seeded fuzzing', () => {
  const callees = [...FUNCTIONS.keys(), ...Object.keys(OPERATORS), ...Object.keys(ACTIONS)];
  const leaves = ['T', 'U', 'kappa', 'phi', 'I', 'x', 't', '0', '2', '1e-7', '3 [m/s]', '"a"', 'mu_t', 'p_rgh', '_'];
  const operators = ['+', '-', '*', '/', '&', '&&', '&&&', '^', '==', '<', '>='];
  const { expression } = fc.letrec<{ expression: string }>((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...leaves),
      fc
        .tuple(tie('expression'), fc.constantFrom(...operators), tie('expression'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(fc.constantFrom(...callees), fc.array(tie('expression'), { maxLength: 3 }))
        .map(([name, [first, ...rest]]) =>
          name.startsWith('.') ? `${first}${name}(${rest})` : `${name}(${first ? [first, ...rest] : ''})`,
        ),
    ),
  }));
  const soup = fc
    .array(
      fc.oneof(
        fc.constantFrom(...leaves, ...operators, ...'(){}[];,.?:="\n', 'let', 'repeat', 'constant', '/*'),
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
    )
    .map((parts) => parts.join(' '));

  test('any text gets diagnostics inside it, and TeX that KaTeX accepts', () => {
    const texts = fc.oneof(
      soup,
      expression,
      expression.map((text) => `let a = ${text};`),
    );
    fc.assert(
      fc.property(texts, (text) => {
        const { diagnostics, statements, terms, names } = check(text);
        const length = DECLARATIONS.length + text.length;
        expect(diagnostics.filter(({ start, end }) => !(0 <= start && start <= end && end <= length))).toEqual([]);
        complete(DECLARATIONS + text, length, names, 'program');
        const calculation = calculate(text);
        for (const { tex } of statementsTex(statements.slice(4), terms)) katex.renderToString(tex);
        for (const line of calculation.lines) katex.renderToString(calculationTex(line, calculation.terms));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
