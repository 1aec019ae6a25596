import { expect, test } from 'vitest';
import { boxMesh } from '../../mesh/testing/meshes';
import type { Vec3 } from '../../mesh/vec3';
import type { Flow } from '../flow';
import { backwardStep, flowOf, halfRing, meshOfDict, wedgePipe } from '../testing/flows';
import { readExact } from './exactFields';
import { cylinderVelocity, holeStress } from './exactSolutions';
import { Comparer } from './references';

const filesFor = (reference: string, properties = '', more = {}) => ({
  'system/frothDict': `references { one { ${reference} } }`,
  'constant/transportProperties': properties,
  ...more,
});

async function figures(flow: Flow, comparer = new Comparer()) {
  const { readouts, problems } = await comparer.compare(flow);
  expect(problems).toEqual([]);
  return Object.fromEntries(readouts.map((readout) => [readout.label, readout]));
}

test('the cylinder’s error field is the computed velocity less the exact one, for the case’s own stream', async () => {
  const U = ([x, y]: Vec3) =>
    Math.hypot(x, y) > 1.99
      ? [3, 0, 0]
      : cylinderVelocity([x, y, 0], 0.5, [3, 0, 0]).with(1, cylinderVelocity([x, y, 0], 0.5, [3, 0, 0])[1] + 0.3);
  const flow = flowOf(halfRing(0.5, 2, [40, 8]), { U }, filesFor('type potentialCylinder; inlet outer;'));
  expect([...(await readExact(flow, 'error(U)')).internal.subarray(30, 33)]).toEqual(
    [0, 0.3, 0].map((x) => expect.closeTo(x, 9)),
  );
  const { internal } = await readExact(flow, 'exact(U)');
  expect((await figures(flow))['RMS velocity error'].value).toBeCloseTo(
    (30 * Math.sqrt(320)) / Math.hypot(...internal),
    6,
  );
  await expect(readExact(flow, 'exact(p)')).rejects.toThrow('no exact solution for p');
});

test('Hartmann’s profile follows the magnetic field', async () => {
  const channel = boxMesh({ cells: [4, 200, 1], size: [20, 2, 1] });
  const U = ([, y]: Vec3) => [Math.cosh(4) - Math.cosh(4 * (y - 1)), 0, 0];
  const under = (B: number) =>
    figures(flowOf(channel, { U, B: () => [0, B, 0] }, filesFor('type hartmann;', 'nu 2; rho 2; sigma 16;')));
  expect(await under(2)).toMatchObject({
    'Hartmann number': { value: 4 },
    'Largest error of U(y)/U(0)': { value: expect.closeTo(0, 4) },
  });
  expect((await under(10))['Largest error of U(y)/U(0)'].value).toBeGreaterThan(0.4);
});

test('Ghia’s values appear only at their Reynolds numbers, scaled to the lid and mirrored with it', async () => {
  const cavity = boxMesh({ cells: [8, 8, 1], size: [0.1, 0.1, 0.01] });
  const plotsAt = async (lid: number) => {
    const flow = flowOf(
      cavity,
      { U: ([, y]) => [y > 0.0999 ? lid : 0, 0, 0] },
      filesFor('type ghia; lid top;', 'nu 0.002;'),
    );
    return (await new Comparer().compare(flow)).plots.map(({ curves }) => curves[1]);
  };
  const [u, v] = await plotsAt(-2);
  expect([u.x[0], u.y[0], v.x[0], v.y[0]]).toEqual(
    [0.00547, 0.07434, 0.00312, -0.11812].map((x) => expect.closeTo(x, 8)),
  );
  expect(await plotsAt(3)).toEqual([undefined, undefined]);
});

test('reattachment is the end of the main bubble, past a corner eddy', async () => {
  const U = ([x, y]: Vec3) => [(y + 1) * (x - 0.5) * (x - 6.3), 0, 0];
  const flow = flowOf(backwardStep(), { U, p: () => 0, nu: () => 1 }, filesFor('type reattachment; expected 7;'));
  expect((await figures(flow))['Reattachment length']).toMatchObject({ value: expect.closeTo(6.3, 2), reference: 7 });
  expect((await new Comparer().marks(flow))[0].points[0]).toEqual([6.3, -1, 0.05].map((x) => expect.closeTo(x, 2)));
});

test('a pipe’s profile and pressure drop are Poiseuille’s', async () => {
  const fields = { U: ([, r]: Vec3) => [6 * (1 - r * r), 0, 0], p: ([x]: Vec3) => -2.4 * x };
  const found = await figures(flowOf(wedgePipe('8 40'), fields, filesFor('type poiseuille;', 'nu 0.1;')));
  expect(found['Largest velocity error'].value).toBeLessThan(0.05);
  expect(found['Pressure drop per metre']).toMatchObject({
    value: expect.closeTo(2.4, 6),
    reference: expect.closeTo(2.4, 2),
  });
});

test('the Nusselt number of pure conduction is 1, beside the value for the case’s Rayleigh number', async () => {
  const files = filesFor('type heatedCavity; hot left; cold right;', 'nu 0.071; Pr 0.71; beta 0.08875;', {
    'constant/g': 'value (0 -10 0);',
  });
  const found = await figures(
    flowOf(boxMesh({ cells: [6, 6, 1], size: [2, 2, 1], grading: [3, 1, 1] }), { T: ([x]) => 310 - 5 * x }, files),
  );
  expect(found['Rayleigh number'].value).toBeCloseTo(1e4, 5);
  expect(found['Nusselt number']).toMatchObject({ value: expect.closeTo(1, 9), reference: 2.243 });
});

test('the Strouhal number and the greatest lift come from the history of the forces', async () => {
  // The foot of the step stands in for a body 1 m high, whose lift swings with the pressure.
  const step = backwardStep();
  const files = filesFor('type cylinderInChannel; patch lowerWall;', 'nu 0.02;');
  const at = (time: number) =>
    flowOf(step, { U: () => [2, 0, 0], p: () => 0.1 * Math.sin(2 * Math.PI * 0.61 * time) }, files, time);
  const comparer = new Comparer();
  for (let i = 1; i <= 160; i++) await comparer.record(at(i / 20));
  const found = await figures(at(8), comparer);
  expect(found['Strouhal number'].value).toBeCloseTo(0.305, 4);
  expect(found['Greatest lift coefficient'].value).toBeCloseTo(1.1, 3);
});

const GAS = {
  'constant/thermophysicalProperties': 'mixture { specie { molWeight 11640.3; } thermodynamics { Cp 2.5; } }',
};

test('the angle of a shock is measured from the pressure', async () => {
  const ramp = meshOfDict(`vertices ((0 0 0) (1 0.267949 0) (1 1 0) (0 1 0) (0 0 1) (1 0.267949 1) (1 1 1) (0 1 1));
    blocks (hex (0 1 2 3 4 5 6 7) (40 80 1) simpleGrading (1 1 1));
    boundary (inlet { type patch; faces ((0 4 7 3)); } obstacle { type wall; faces ((0 1 5 4)); } rest { type patch; faces ((1 2 6 5) (3 7 6 2)); });`);
  const p = ([x, y]: Vec3) => (x < 1e-9 ? 1 : 2.89 - 1.89 * Math.tanh((y - x * Math.tan(Math.PI / 6)) / 0.02));
  const found = await figures(
    flowOf(ramp, { U: () => [5, 0, 0], T: () => 1, p }, filesFor('type obliqueShock;', '', GAS)),
  );
  expect(found['Shock angle']).toMatchObject({ value: expect.closeTo(30, 1), reference: expect.closeTo(24.32, 1) });
});

test('a plate’s stresses are scaled by its traction', async () => {
  const sigma = ([x, y]: Vec3) => [50 * holeStress(x, y, 0.5).xx, 0, 0, 0, 0, 0];
  const files = filesFor('type plateHole; patch cylinder;', '', {
    '0/D': 'boundaryField { right { traction uniform (50 0 0); } }',
  });
  const flow = flowOf(halfRing(0.5, 2, [200, 6]), { sigma }, files);
  expect((await figures(flow))['Stress concentration'].value).toBeCloseTo(3, 2);
  expect((await readExact(flow, 'error(sigma)')).internal[6 * 17]).toBeCloseTo(0, 9);
});

const SQUARE = boxMesh({ cells: [12, 12, 1] });
const decay = Math.exp(-2 * 0.1 * 9 * 0.5);

test.each([
  ['type couette;', { U: ([, y]: Vec3) => [1 + 2 * y, 0, 0] }],
  ['type convectionDiffusion;', { U: () => [0.4, 0, 0], T: ([x]: Vec3) => Math.exp(2 * x) }],
  [
    'type taylorGreen; amplitude 2; wavenumber 3;',
    {
      U: ([x, y]: Vec3) => [
        2 * decay * Math.sin(3 * x) * Math.cos(3 * y),
        -2 * decay * Math.cos(3 * x) * Math.sin(3 * y),
        0,
      ],
    },
  ],
  ['type formula; field T; value "wanted";', { T: ([x]: Vec3) => x * x, wanted: ([x]: Vec3) => x * x }],
  ['type shockTube; left { p 2; T 1; } right { p 2; T 3; }', { p: () => 2, rho: () => 1, U: () => [0, 0, 0] }],
])('%s finds no error in its own solution, and plots it', async (reference, fields) => {
  const flow = flowOf(SQUARE, fields, filesFor(reference, 'nu 0.1; DT 0.2;', GAS), 0.5);
  const { readouts, plots } = await new Comparer().compare(flow);
  expect(readouts.at(-1).value).toBeLessThan(1e-6);
  expect(plots[0].curves.map(({ style }) => style)).toEqual(['sampled', 'exact']);
});

test('a table of one’s own is plotted along its points', async () => {
  const files = filesFor('type table; field T; source "Rig"; values ((0.1 0.5 0) 1 (0.9 0.5 0) 2);');
  const { plots } = await new Comparer().compare(flowOf(SQUARE, { T: () => 0 }, files));
  expect(plots[0].curves[1]).toMatchObject({ label: 'Rig', x: [0.1, 0.9], y: [1, 2] });
});

test.each([
  ['type gia;', /no reference 'gia'/],
  ['type ghia;', /no patch 'lid'/],
  ['type couette; at 7;', /outside the mesh/],
])('%s is a warning with its place', async (reference, message) => {
  const { problems } = await new Comparer().compare(flowOf(SQUARE, { U: () => [0, 0, 0] }, filesFor(reference)));
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringMatching(message), source: { file: 'system/frothDict' } },
  ]);
});
