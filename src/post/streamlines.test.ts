import { expect, test } from 'vitest';
import { boxMesh } from '../mesh/testing/meshes';
import { distance, type Vec3 } from '../mesh/vec3';
import { domainOf } from './domain';
import { evenStreamlines } from './evenStreamlines';
import { locate } from './locate';
import { cylinderVelocity } from './references/exactSolutions';
import { traceStreamline } from './streamline';
import { backwardStep, fieldOf, halfRing, type Meshed } from './testing/flows';
import { Tracers } from './tracers';
import { spreadPoint, VectorField } from './vectorField';
import { vortexCentres } from './vortices';

const vectorsOn = (meshed: Meshed, U: (point: Vec3) => readonly number[]) =>
  new VectorField(domainOf(meshed), fieldOf(meshed, U));

function linesOf(field: VectorField, spacing: number, earlier?: Vec3[]) {
  return evenStreamlines(field, field.domain.plane, field.domain.bounds, spacing, earlier);
}

const roundCylinder = (n: number) =>
  vectorsOn(halfRing(0.5, 2, [2 * n, n]), ([x, y]) => cylinderVelocity([x, y, 0], 0.5, [1, 0, 0]));

test('streamlines round a cylinder keep to the exact stream function, better on a finer mesh', () => {
  const psi = ([x, y]: Vec3) => y * (1 - 0.25 / (x * x + y * y));
  const [coarse, fine] = [20, 40].map((n) => {
    const lines = linesOf(roundCylinder(n), 2 / n);
    expect(lines.length).toBeGreaterThanOrEqual(0.7 * n);
    return Math.max(
      ...lines.flatMap(({ seed, places }) => places.map(({ point }) => Math.abs(psi(point) - psi(seed)))),
    );
  });
  // The stream function spans 1.9.
  expect(coarse).toBeLessThan(0.006);
  expect(fine).toBeLessThan(coarse / 2.5);
});

test('streamlines are evenly spaced: none near another, and no wide gap', () => {
  const field = roundCylinder(24);
  const spacing = 0.1;
  const lines = linesOf(field, spacing).map(({ places }) => places.map(({ point }) => point));
  const nearest = (point: Vec3, others: Vec3[]) =>
    others.reduce((least, other) => Math.min(least, distance(point, other)), 9);
  lines.forEach((line, i) => {
    const others = lines.toSpliced(i, 1).flat();
    expect(Math.min(...line.map((point) => nearest(point, others)))).toBeGreaterThan(0.44 * spacing);
  });
  const inside = Array.from({ length: 400 }, (_, i) => spreadPoint(field.domain.bounds, i)).filter((p) =>
    field.find(p),
  );
  expect(Math.max(...inside.map((point) => nearest(point, lines.flat())))).toBeLessThan(1.3 * spacing);
});

test('no streamline crosses a wall, even where the field points straight through it', () => {
  const field = vectorsOn(backwardStep(), () => [1, -1, 0]);
  const lines = linesOf(field, 0.13);
  expect(lines.length).toBeGreaterThan(30);
  for (const { places } of lines) {
    for (let i = 1; i < places.length; i++) {
      const [[ax, ay], [bx, by]] = [places[i - 1].point, places[i].point];
      const heightAtStep = ax < 0 && bx >= 0 ? ay - (ax * (by - ay)) / (bx - ax) : 0;
      expect(heightAtStep).toBeGreaterThan(-1e-6);
      expect(locate(field.domain, places[i].point)).toBeGreaterThanOrEqual(0);
    }
  }
});

test('a vortex that is weak and smaller than the spacing is found and ringed', () => {
  // psi = y^2 (y - dip(x, y)): a shear flow with a bubble on its floor.
  const psi = (x: number, y: number) => y * y * (y - 0.09 * Math.exp(-(((x - 0.3) / 0.08) ** 2)));
  const h = 1e-6;
  const field = vectorsOn(boxMesh({ cells: [80, 80, 1], grading: [1, 5, 1] }), ([x, y]) => [
    (psi(x, y + h) - psi(x, y - h)) / (2 * h),
    (psi(x - h, y) - psi(x + h, y)) / (2 * h),
    0,
  ]);
  const centres = vortexCentres(field, field.domain.plane);
  expect(centres).toHaveLength(1);
  expect(distance(centres[0], [0.3, 0.06, 0.5])).toBeLessThan(0.003);
  const rings = linesOf(field, 0.2).filter(({ closed }) => closed);
  expect(rings).toHaveLength(1);
  expect(Math.max(...rings[0].places.map(({ point }) => psi(point[0], point[1])))).toBeLessThan(0);
});

test('the seeds of the last picture give the same lines again', () => {
  const field = roundCylinder(16);
  const seeds = linesOf(field, 0.15).map(({ seed }) => seed);
  expect(linesOf(field, 0.15, seeds).map(({ seed }) => seed)).toEqual(expect.arrayContaining(seeds.slice(0, 5)));
});

test('fluid at rest has no streamlines', () => {
  expect(
    linesOf(
      vectorsOn(boxMesh({ cells: [5, 5, 1] }), () => [0, 0, 0]),
      0.1,
    ),
  ).toEqual([]);
});

test('a 3D streamline follows a helix from wall to wall', () => {
  const field = vectorsOn(boxMesh({ cells: [12, 12, 12], grading: [2, 1, 0.5] }), ([x, y]) => [0.5 - y, x - 0.5, 0.08]);
  const { places } = traceStreamline(field, field.find([0.75, 0.5, 0.5]), { step: 0.02, reach: 10, closing: 0 });
  expect([places[0].point[2], places.at(-1).point[2]]).toEqual([expect.closeTo(0, 2), expect.closeTo(1, 2)]);
  for (const { point } of places) {
    const angle = (point[2] - 0.5) / 0.08;
    expect(distance(point, [0.5 + 0.25 * Math.cos(angle), 0.5 + 0.25 * Math.sin(angle), point[2]])).toBeLessThan(0.004);
  }
});

test('tracers turn with a rigid rotation, at its speed', () => {
  const field = vectorsOn(boxMesh({ cells: [16, 16, 1] }), ([x, y]) => [0.5 - y, x - 0.5, 0]);
  const tracers = new Tracers();
  tracers.advance(field, 0, 0.01, { min: [0.3, 0.3, 0.5], max: [0.7, 0.7, 0.5] }, 20);
  const before = tracers.positions;
  for (let i = 0; i < 10; i++) tracers.advance(field, Math.PI / 20, 0.01, field.domain.bounds, 20);
  expect(before).toHaveLength(20);
  before.forEach(([x, y], i) => void expect(distance(tracers.positions[i], [1 - y, x, 0.5])).toBeLessThan(1e-3));
});
