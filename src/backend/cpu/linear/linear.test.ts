import { describe, expect, test } from 'vitest';
import { assemble, bindSystem, boxMesh, random, sumAbs, topologyOf } from './testing/systems';

const square = (n: number) => boxMesh({ cells: [n, n, 1] });
const TIGHT = { tolerance: 1e-13, maxIter: 5000 };

function shuffled(count: number) {
  const next = random(7);
  const keys = Array.from({ length: count }, next);
  const order = keys.map((_, k) => k).sort((a, b) => keys[a] - keys[b]);
  return (cell: number) => order[cell];
}

describe('multigrid', () => {
  test.each(['wall', 'reference', 'nowhere'])(
    'cycles stay nearly flat from 32x32 to 256x256, fixed at: %s',
    (fixed) => {
      const reports = [32, 64, 128, 256].map((n) => bindSystem(assemble(square(n), { fixed, sign: -1 }))());
      for (const { method, trueResidual, iterations } of reports) {
        expect(method).toBe('multigrid-CG');
        expect(trueResidual).toBeLessThan(1e-8);
        expect(iterations).toBeLessThanOrEqual(Math.min(reports[0].iterations + 3, 11));
      }
    },
  );

  const patchy = random(3);
  const patches = Array.from({ length: 100 }, () => 10 ** (6 * patchy()));
  const patch = (c: number) => patches[Math.floor((c % 70) / 7) + 10 * Math.floor(c / 490)];
  test.each([
    ['a line', 12, boxMesh({ cells: [5001, 1, 1] }), {}],
    ['a cube', 10, boxMesh({ cells: [24, 24, 24] }), { fixed: 'reference' }],
    ['odd counts', 15, boxMesh({ cells: [111, 67, 1] }), {}],
    [
      'aspect ratios up to 10,000',
      15,
      boxMesh({ cells: [90, 80, 1], width: (axis, i) => (axis === 1 ? 1e-4 * 1.14 ** i : 1) }),
      {},
    ],
    ['a cyclic box', 15, boxMesh({ cells: [64, 50, 1], cyclic: [0, 1, 2] }), { fixed: 'reference' }],
    ['cells in random order', 25, boxMesh({ cells: [70, 70, 1] }, shuffled(4900)), {}],
    ['diffusivities a million times apart', 25, square(70), { diffusivity: patch }],
  ])('gains 8 digits on %s within %i cycles', (_, most, mesh, physics) => {
    const { method, iterations, trueResidual } = bindSystem(assemble(mesh, physics))();
    expect(method).toBe('multigrid-CG');
    expect(trueResidual).toBeLessThan(1e-7);
    expect(iterations).toBeLessThanOrEqual(most);
  });
});

describe.each([
  ['one cell', boxMesh({ cells: [1, 1, 1] })],
  ['one cell that is its own neighbour', boxMesh({ cells: [1, 1, 1], cyclic: [0, 1] })],
  ['two faces between the same cells', boxMesh({ cells: [15, 2, 1], cyclic: [1] })],
  ['a line', boxMesh({ cells: [401, 1, 1] })],
  ['a square whose cells are their own neighbours', boxMesh({ cells: [31, 31, 1], cyclic: [2] })],
  ['a stretched box', boxMesh({ cells: [11, 13, 9], width: (axis, i) => (axis === 2 ? 1e-3 * 2 ** i : 0.1) })],
  ['cells in random order', boxMesh({ cells: [25, 25, 1] }, shuffled(625))],
])('on %s, round-off is reached for', (_, mesh) => {
  test.each([
    ['diffusion', {}],
    ['a negative diagonal and a reference cell', { fixed: 'reference', sign: -1 }],
    ['a level that nothing fixes', { fixed: 'nowhere' }],
    ['a short time step', { rate: 1e5, velocity: [30, -10, 5] }],
    ['steady upwind convection', { velocity: [300, -100, 0] }],
    ['nearly symmetric convection, with a negative diagonal', { velocity: [1, 1, 0], sign: -1 }],
    ['steady central convection at a high Peclet number', { velocity: [1e4, 3e3, 0], central: true }],
    ['an indefinite matrix', { rate: -300 }],
  ])('%s', (_, physics) => {
    const { outcome, trueResidual, iterations } = bindSystem(assemble(mesh, physics), TIGHT)();
    expect(outcome).toBe('converged');
    expect(trueResidual).toBeLessThan(1e-9);
    expect(iterations).toBeLessThan(200);
  });
});

describe('stopping', () => {
  const system = assemble(square(40));

  test('follows relTol, minIter and maxIter', () => {
    const loose = bindSystem(system, { relTol: 0.05 })();
    expect(loose.finalResidual).toBeLessThan(0.05);
    expect(loose.finalResidual).toBeGreaterThan(1e-3);
    expect(loose.finalResidual).toBeCloseTo(loose.trueResidual, 10);
    expect(bindSystem(system, { tolerance: 2, minIter: 3 })()).toMatchObject({ iterations: 3, outcome: 'converged' });
    expect(bindSystem(system, { maxIter: 2 })()).toMatchObject({ iterations: 2, outcome: 'maxIter' });
  });

  test('leaves alone what already meets its tolerance', () => {
    const zero = { ...system, residual: system.residual.map(() => 0) };
    for (const { iterations, outcome, correction } of [
      bindSystem(system, { tolerance: 2 })(),
      bindSystem(zero, { minIter: 2 })(),
    ])
      expect([iterations, outcome, sumAbs(correction)]).toEqual([0, 'converged', 0]);
  });

  test.each([{}, { fixed: 'nowhere' }, { rate: 1e5, velocity: [1, 2, 0] }])(
    'ends at round-off with no tolerance: %j',
    (physics) => {
      const { outcome, iterations, trueResidual } = bindSystem(assemble(square(40), physics), { tolerance: 0 })();
      expect(outcome).toBe('stagnated');
      expect(iterations).toBeLessThan(50);
      expect(trueResidual).toBeLessThan(1e-11);
    },
  );

  test('reports what is left where there is no solution', () => {
    const closed = assemble(square(40), { fixed: 'nowhere' });
    closed.residual[5] += 0.01 * sumAbs(closed.residual);
    const { outcome, finalResidual, trueResidual, iterations } = bindSystem(closed)();
    expect([outcome, iterations < 20]).toEqual(['stagnated', true]);
    expect(finalResidual).toBeCloseTo(trueResidual, 6);
  });

  test.each(['residual', 'diagonal', 'upper'])('reports NaN in the %s as divergence, and recovers', (key) => {
    const spoilt = assemble(square(21));
    const solve = bindSystem(spoilt);
    const sound = spoilt[key][7];
    spoilt[key][7] = Number.NaN;
    expect(solve().outcome).toBe('diverged');
    spoilt[key][7] = sound;
    expect(solve().trueResidual).toBeLessThan(1e-8);
  });
});

test('separate regions are solved, each with no fixed level', () => {
  const { faces, volumes, wall } = square(30);
  const apart = faces.filter(({ a, b }) => a < 450 === b < 450);
  const system = assemble({ ...topologyOf(900, apart), volumes, wall }, { fixed: 'nowhere' });
  system.residual.set(system.residual.map((_, c) => Math.sin((2 * Math.PI * c) / 450)));
  expect(bindSystem(system, { tolerance: 1e-10 })().trueResidual).toBeLessThan(1e-9);
});

describe('from step to step', () => {
  function march(steps: number) {
    const mesh = square(48);
    const system = assemble(mesh);
    const solve = bindSystem(system, { tolerance: 1e-6 });
    return Array.from({ length: steps }, (_, step) => {
      const now = assemble(mesh, { diffusivity: (c) => 1 + 0.3 * Math.sin(c / 400 + step / 100) });
      for (const key of ['upper', 'diagonal', 'rowSum']) system[key].set(now[key]);
      system.residual.set(mesh.volumes.map((volume, c) => volume * Math.sin(c / 300 - step / 100)));
      return solve();
    });
  }
  const reports = march(60);

  test('a guess from earlier steps saves cycles', () => {
    expect(Math.max(...reports.map(({ trueResidual }) => trueResidual))).toBeLessThan(1e-6);
    expect(Math.max(...reports.slice(20).map(({ iterations }) => iterations))).toBeLessThanOrEqual(
      reports[0].iterations - 3,
    );
  });

  test('no array is made after the first few solves', () => {
    expect(reports[59].bytes).toBe(reports[3].bytes);
  });

  test('a run repeats exactly', () => {
    expect(march(10)[9].correction).toEqual(reports[9].correction);
  });
});
