import { expect, test } from 'vitest';
import { SolverStudy, STUDY_METHODS } from './study';
import { assemble, boxMesh, product, sumAbs } from './testing/systems';

function studyOf(system) {
  const study = new SolverStudy(system.topology, { ...system, source: system.residual });
  const errors = (method, iterations) => {
    const history = [];
    study.run(method, iterations, ({ error }) => history.push(error), 1e-10);
    return history;
  };
  return { study, errors };
}

test('Jacobi and Gauss-Seidel converge at the rates of the theory', () => {
  // A line held at one end, whose slowest error is a quarter wave. The free end cell counts as half.
  const { errors } = studyOf(assemble(boxMesh({ cells: [20, 1, 1] })));
  const rate = (method) =>
    errors(method, 800)
      .slice(-3)
      .reduce((_, last, __, all) => Math.sqrt(last / all[0]));
  expect(1 - rate('Jacobi')).toBeCloseTo(1 - Math.cos(Math.PI / 39), 5);
  expect(rate('Gauss-Seidel')).toBeCloseTo(rate('Jacobi') ** 2, 6);
});

test.each([{}, { fixed: 'nowhere', sign: -1 }, { velocity: [5, 2, 0] }])(
  'each method beats the simpler ones: %j',
  (physics) => {
    const system = assemble(boxMesh({ cells: [41, 41, 1], cyclic: [2] }), physics);
    const { study, errors } = studyOf(system);
    expect(sumAbs(product(system, study.exact).map((value, c) => value - system.residual[c]))).toBeLessThan(1e-11);
    const after = Object.keys(STUDY_METHODS).map((method) => errors(method, 8).at(-1));
    expect(after).toEqual(after.toSorted((a, b) => b - a));
    expect(after.at(-1)).toBeLessThan(1e-5);
  },
);

test('groups on an even mesh are squares of four, then sixteen', () => {
  const levels = studyOf(assemble(boxMesh({ cells: [64, 64, 1] }))).study.groups();
  expect(levels.map((groups) => groups[64 * 5 + 9])).toEqual([32 * 2 + 4, 16 * 1 + 2]);
});
