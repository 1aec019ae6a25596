import { describe, expect, test } from 'vitest';
import { boxMesh } from '../mesh/testing/meshes';
import { type Vec3, vectorAt } from '../mesh/vec3';
import { domainOf, patchOfFace } from './domain';
import { locate, track } from './locate';
import { profilePlot } from './profile';
import { cellsAlong, sampleAt } from './sample';
import { backwardStep, fieldOf, flowOf, halfRing, meshOfDict, wedgePipe } from './testing/flows';
import { spreadPoint } from './vectorField';

const MESHES = {
  'a graded, sheared plane': () => boxMesh({ cells: [14, 11, 1], grading: [6, 0.2, 1], shear: 0.4 }),
  'a graded, sheared box': () => boxMesh({ cells: [8, 7, 6], grading: [4, 0.3, 2], shear: 0.3 }),
  'a ring': () => halfRing(0.5, 2, [24, 10]),
  'a wedge': () => wedgePipe(),
  'a line': () => boxMesh({ cells: [9, 1, 1], grading: [3, 1, 1], types: { top: 'empty', bottom: 'empty' } }),
};

describe.each(Object.entries(MESHES))('on %s', (_, make) => {
  const meshed = make();
  const domain = domainOf(meshed);

  test('each centre is found in its own cell, and has that cell’s value', () => {
    const field = fieldOf(meshed, ([x, y, z]) => Math.sin(5 * x) + y * y - z);
    for (let cell = 0; cell < meshed.mesh.cellCount; cell++) {
      const centre = vectorAt(meshed.geometry.cellCentres, cell);
      expect(locate(domain, centre)).toBe(cell);
      expect(sampleAt(domain, field, centre)[0]).toBeCloseTo(field.internal[cell], 10);
    }
  });

  test('points outside are not found', () => {
    const { min, max } = domain.bounds;
    expect(locate(domain, [max[0] + 1e-3, 0.5, 0.5])).toBe(-1);
    expect(locate(domain, [0.7, min[1] - 1e-3, 0.5])).toBe(-1);
  });

  test('interpolation adds no new extreme', () => {
    const field = fieldOf(meshed, ([x, y]) => (Math.sin(40 * x + 23 * y) > 0 ? 1 : 0));
    const values = Array.from(
      { length: 500 },
      (_, i) => sampleAt(domain, field, spreadPoint(domain.bounds, i)) ?? [],
    ).flat();
    expect(values.length).toBeGreaterThan(300);
    expect(Math.min(...values)).toBeGreaterThan(-1e-9);
    expect(Math.max(...values)).toBeLessThan(1 + 1e-9);
  });
});

test.each([1, 8])('a linear vector field is sampled exactly on a graded, sheared mesh %i cells deep', (depth) => {
  const meshed = boxMesh({ cells: [14, 12, depth], grading: [4, 0.4, 2], shear: 0.3 });
  const linear = ([x, y, z]: Vec3) => [1 + 2 * x - y, 3 * y, depth > 1 ? x - z : 0];
  const field = fieldOf(meshed, linear);
  for (let i = 0; i < 200; i++) {
    const point = spreadPoint({ min: [0.4, 0.2, 0.25], max: [0.85, 0.8, 0.75] }, i);
    expect(sampleAt(domainOf(meshed), field, point)).toEqual(linear(point).map((value) => expect.closeTo(value, 7)));
  }
});

test('sampling converges at second order on a curved mesh', () => {
  const smooth = ([x, y]: Vec3) => Math.sin(2 * x) * Math.exp(y);
  const [coarse, fine] = [16, 32].map((n) => {
    const meshed = halfRing(0.5, 2, [2 * n, n]);
    const field = fieldOf(meshed, smooth);
    const points = Array.from({ length: 1500 }, (_, i) => spreadPoint({ min: [-1, 0.6, 0], max: [1, 1.4, 0] }, i));
    return Math.hypot(...points.map((point) => sampleAt(domainOf(meshed), field, point)[0] - smooth(point)));
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.8);
});

test('a mesh in the x-z plane is drawn and sampled in that plane', () => {
  const types = { top: 'empty', bottom: 'empty', front: 'wall', back: 'wall' };
  const meshed = boxMesh({ cells: [6, 1, 6], types });
  const domain = domainOf(meshed);
  expect(domain.plane).toMatchObject({ axis: 1, offset: expect.closeTo(0.5) });
  expect(
    sampleAt(
      domain,
      fieldOf(meshed, ([x, , z]) => x + 2 * z),
      [0.4, 99, 0.3],
    )[0],
  ).toBeCloseTo(1, 8);
});

test('a path cannot cut the corner of a step', () => {
  const domain = domainOf(backwardStep());
  const from: Vec3 = [-0.05, 0.01, 0.05];
  const stopped = track(domain, locate(domain, from), from, [0.01, -0.05, 0.05]);
  expect(patchOfFace(domain.mesh, ~stopped).name).toBe('lowerWall');
  expect(track(domain, locate(domain, from), from, [8.9, -0.55, 0.05])).toBe(locate(domain, [8.9, -0.55, 0.05]));
});

test('triangular cells are found and sampled', () => {
  const meshed = meshOfDict(`vertices ((0 0 0) (1 0 0) (0 1 0) (0 0 1) (1 0 1) (0 1 1));
    blocks (hex (0 1 2 0 3 4 5 3) (6 6 1) simpleGrading (1 1 1));
    boundary (sides { type wall; faces ((0 1 4 3) (1 2 5 4) (0 3 5 2)); });`);
  expect(
    sampleAt(
      domainOf(meshed),
      fieldOf(meshed, ([x, y]) => x - y),
      [0.35, 0.2, 0],
    )[0],
  ).toBeCloseTo(0.15, 6);
});

test('a line along cell faces crosses each row once', () => {
  const crossings = cellsAlong(domainOf(boxMesh({ cells: [10, 10, 1] })), [0.5, -1, 0], [0.5, 1, 0]);
  expect(crossings.map(({ enters }) => enters)).toEqual(crossings.map((_, i) => expect.closeTo(0.5 + i / 20, 9)));
  expect(crossings).toHaveLength(10);
});

test('a line through the corners of cells misses none of its length', () => {
  const crossings = cellsAlong(domainOf(boxMesh({ cells: [10, 10, 1] })), [0, 0, 0], [1, 1, 0]);
  expect(crossings.map(({ cell }) => cell)).toEqual(Array.from({ length: 10 }, (_, i) => 11 * i));
});

test('a profile has a gap where its line leaves the mesh, and carries what is known of it', async () => {
  const flow = flowOf(halfRing(0.5, 2, [64, 24]), { T: ([x]) => x * x });
  const published = [0.3, 1].map((y) => ({
    field: 'T',
    component: '',
    source: `At ${y}`,
    points: [-1, 1, 1.5].map((x): Vec3 => [x, y, 0]),
    values: [1, 1, 2.25],
  }));
  const line = { title: 'Line', start: [3, 0.3, 0], end: [-3, 0.3, 0], field: 'T', component: '' } as const;
  const { x, curves } = await profilePlot(flow, line, [{ exact: { T: ([at]) => [at * at] }, published }]);
  expect(x).toEqual({ label: 'x', unit: 'm' });
  expect(curves.map(({ label }) => label)).toEqual(['T', 'Exact', 'At 0.3']);
  const [computed] = curves;
  const gap = computed.y.findIndex(Number.isNaN);
  expect([computed.x[gap - 1], computed.x[gap + 1]]).toEqual([expect.closeTo(-0.4, 2), expect.closeTo(0.4, 2)]);
  computed.x.forEach((at, i) => void (i === gap || expect(Math.abs(computed.y[i] - at * at)).toBeLessThan(0.01)));
});
