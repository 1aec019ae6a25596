import { expect, test } from 'vitest';
import { box, run, skewedSquare, typedCase } from '../equation/testing/typedCase';
import { boxMesh } from '../mesh/testing/meshes';
import { dimLength, dimTime } from '../tensor/dimensions';
import { PointField, pointAlgebra } from './pointField';

test.each([
  ['skewed 2D', skewedSquare(6)],
  ['graded 3D', box({ cells: [4, 4, 4], grading: [3, 1, 0.5] })],
])('a linear field reaches the inner points of a %s mesh exactly', async (_, files) => {
  const simulation = await run(typedCase('', files), 0);
  const { mesh } = simulation;
  const field = PointField.interpolate(simulation, await simulation.read('vector(x, y, 0)'));
  const exact = pointAlgebra.scale(PointField.positions(mesh), {
    ...pointAlgebra.constant(0),
    type: 'vector',
    components: [1, 1, 0],
  });
  const error = new PointField(mesh, pointAlgebra.mag(pointAlgebra.sub(field, exact)));
  const onWalls = mesh.patches.flatMap(({ name, type }) => (type === 'wall' ? [...field.onPatch(name).keys()] : []));
  const inner = [...Array(mesh.points.length / 3).keys()].filter((point) => !onWalls.includes(point));
  expect(inner.length).toBeGreaterThan(20);
  expect(Math.max(...inner.map((point) => error.at(point).components[0]))).toBeLessThan(1e-6);
});

test('a point field has patches, units, and old, old-old and previous-iteration values', () => {
  const { mesh } = boxMesh({ cells: [2, 2, 1], size: [3, 1, 1] });
  const field = new PointField(mesh, pointAlgebra.component(PointField.positions(mesh), 'x'));
  const onRight = (of: PointField) => [...of.onPatch('right').values()].map(({ components }) => components[0]);
  const double = () => field.assign(pointAlgebra.add(field, field));
  for (const store of ['storeOldTime', 'storeOldTime', 'storePrevIter'] as const) {
    field[store]();
    double();
  }
  const history = [field.oldTime(2), field.oldTime(), field.prevIter(), field];
  expect(history.map(onRight)).toEqual([3, 6, 12, 24].map((value) => Array(6).fill(value)));
  expect(field.oldTime().dimensions).toEqual(dimLength);
  expect(() => field.assign(pointAlgebra.constant(1, dimTime))).toThrow('a scalar [m] and a scalar [s]');
});
