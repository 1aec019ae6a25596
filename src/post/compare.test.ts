import { expect, it } from 'vitest';
import { convergencePlot, observedOrders, rmsDifference, sharedPlots } from './compare';

const axis = { label: 'x', unit: '' };
const line = (label, slope, style, x = [0, 0.5, 1]) => ({ label, style, x, y: x.map((at) => slope * at) });
const run = (name, ...curves) => ({ name, plots: [{ title: 'Line', x: axis, y: axis, curves }] });
const labels = (...runs) => sharedPlots(runs).map(({ curves }) => curves.map(({ label }) => label));

it('draws an exact curve once if the runs share it, and otherwise one for each', () => {
  const first = run('A', line('T', 1), line('Exact', 2, 'exact'));
  expect(labels(first, run('B', line('T', 3), line('Exact', 2, 'exact', [0, 0.3, 1])))).toEqual([['A', 'B', 'Exact']]);
  expect(labels(first, run('B', line('T', 3), line('Exact', 4, 'exact')))).toEqual([
    ['A: T', 'A: Exact', 'B: T', 'B: Exact'],
  ]);
});

it('finds the order for any ratio of refinement', () => {
  const spacings = [0.9, 0.3, 0.2];
  const errors = spacings.map((h) => 5 * h ** 2);
  for (const order of observedOrders(spacings, errors)) expect(order).toBeCloseTo(2, 12);
  const [measured, , second] = convergencePlot('cell size', spacings, axis, errors).curves;
  for (const [k, error] of measured.y.entries()) expect(second.y[k]).toBeCloseTo(error, 12);
});

it('weights a difference by volume, and passes over cells that one mesh lacks', () => {
  expect(rmsDifference(Float64Array.of(3, 1, 9), Float64Array.of(1, 1, NaN), Float64Array.of(1, 3, 5))).toBe(1);
});
