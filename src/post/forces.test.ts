import { expect, test } from 'vitest';
import { boxMesh } from '../mesh/testing/meshes';
import { dot, type Vec3 } from '../mesh/vec3';
import { dimPressure } from '../tensor/dimensions';
import { Stresses } from './forces';
import { facesOfAll, patchesNamed } from './patches';
import { patchReport } from './patchReport';
import { readQuantity } from './quantity';
import { cylinderVelocity } from './references/exactSolutions';
import { flowOf, halfRing } from './testing/flows';

const near = (values: readonly number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('potential flow lifts half a cylinder with 5/3 U^2 R for each metre, and gives no drag', async () => {
  const U = ([x, y]: Vec3) => cylinderVelocity([x, y, 0], 0.5, [2, 0, 0]);
  const flow = flowOf(halfRing(0.5, 2, [200, 4]), { U, p: (point) => (4 - dot(U(point), U(point))) / 2 });
  const { force } = (await Stresses.read(flow)).loads(facesOfAll(patchesNamed(flow.mesh, 'cylinder')));
  expect(force.pressure).toEqual(near([0, (5 / 3) * 4 * 0.5 * 0.1, 0], 3));
  expect(force.viscous).toEqual([0, 0, 0]);
});

test('a free vortex twists a curved wall with 2 nu A for each radian, and a rigid rotation not at all', async () => {
  const ring = halfRing(0.5, 0.6, [180, 60]);
  const torque = async (speedOverRadius: (square: number) => number) => {
    const U = ([x, y]: Vec3) => [-y, x, 0].map((part) => part * speedOverRadius(x * x + y * y));
    const stresses = await Stresses.read(flowOf(ring, { U, p: () => 0, nu: () => 0.01 }));
    return stresses.loads(facesOfAll(patchesNamed(ring.mesh, 'cylinder'))).moment.viscous[2];
  };
  const exact = -2 * 0.01 * 3 * Math.PI * 0.1;
  expect((await torque((square) => 3 / square)) / exact).toBeCloseTo(1, 2);
  expect((await torque(() => 12)) / exact).toBeCloseTo(0, 2);
});

const CHANNEL = boxMesh({ cells: [6, 10, 1], size: [3, 2, 0.5], types: { left: 'patch', right: 'patch' } });
const COUETTE = { U: ([, y]: Vec3) => [4 * y, 0, 0], p: ([x]: Vec3) => 5 - x, nu: () => 0.01 };

test('the patch table gives the flux, mean, force, shear and y+ of a shear flow', async () => {
  const flow = flowOf(CHANNEL, COUETTE);
  const { rows, balance, fluxUnit } = await patchReport(flow, await readQuantity(flow, { field: 'p', component: '' }));
  expect(rows.map(({ name }) => name)).toEqual(['left', 'right', 'bottom', 'top']);
  expect(rows.map(({ flux }) => flux)).toEqual(near([-4, 4, 0, 0], 12));
  expect(rows.map(({ mean }) => mean)).toEqual(near([5, 2, 3.5, 3.5], 12));
  expect([balance.inflow, balance.outflow, fluxUnit]).toEqual([...near([4, 4], 12), 'm^3/s']);
  expect(rows[2]).toMatchObject({
    area: expect.closeTo(1.5, 12),
    shear: expect.closeTo(0.04, 12),
    force: near([0.04 * 1.5, -3.5 * 1.5, 0], 12),
    yPlus: near([2, 2, 2], 12),
  });
  expect(rows[0].yPlus).toBeUndefined();
});

test('wall shear uses the effective viscosity, and the density where pressure is in pascals', async () => {
  const flow = flowOf(CHANNEL, { ...COUETTE, nuEff: () => 0.09, rho: () => 1000 });
  Object.assign(flow.fields[1], { dimensions: dimPressure });
  const { rows, isKinematic } = await patchReport(flow, await readQuantity(flow, { field: 'p', component: '' }));
  expect(isKinematic).toBe(false);
  expect([rows[2].shear, rows[2].yPlus[1]]).toEqual(near([360, 6], 9));
});
