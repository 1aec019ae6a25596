import { expect, test } from 'vitest';
import type { Layout } from '../post/pictureTypes';
import { boxCorners, inBox } from '../post/space';
import { DEFAULT_VIEW, type ViewSettings } from '../post/viewSettings';
import { Projection } from './projection';

const PLANE: Layout = {
  bounds: { min: [-2, 0, 1], max: [2, 1, 1] },
  normalAxis: 2,
  mirrors: [{ name: 'down', normal: [0, -1, 0], offset: 0 }],
};
const SOLID: Layout = { bounds: { min: [0, 0, 0], max: [1, 2, 3] }, normalAxis: null, mirrors: [] };

const project = (layout: Layout, settings: Partial<ViewSettings> = {}) =>
  new Projection(layout, { ...DEFAULT_VIEW, ...settings }, 900, 400);
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 8));

test.each([
  ['a plane', PLANE, {}],
  ['a turned plane', PLANE, { turn: 1 }],
  ['a mirrored plane', PLANE, { mirror: ['down'] }],
  ['a solid', SOLID, {}],
])('%s is fitted into the view, and nearly fills it one way', (_, layout, settings) => {
  const view = project(layout, settings);
  const [xs, ys] = [0, 1].map((axis) =>
    boxCorners(view.bounds).map((corner) => view.toScreen(corner)[axis] / [900, 400][axis]),
  );
  expect(Math.min(...xs, ...ys)).toBeGreaterThan(0);
  expect(Math.max(...xs, ...ys)).toBeLessThan(1);
  expect(Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys))).toBeGreaterThan(0.8);
});

test.each([PLANE, SOLID])('zooming keeps the point under the pointer, and panning carries it along', (layout) => {
  const view = project(layout);
  const point = view.toWorld(300, 120);
  expect(
    project(layout, { camera: view.zoomed(3, 300, 120) })
      .toScreen(point)
      .slice(0, 2),
  ).toEqual(near([300, 120]));
  expect(
    project(layout, { camera: view.panned(40, -10) })
      .toScreen(point)
      .slice(0, 2),
  ).toEqual(near([340, 110]));
});

test('a point seen in a mirror is picked and framed in the mesh itself', () => {
  const view = project(PLANE, { mirror: ['down'], camera: { centre: [1, -0.7, 1], size: 0.1, yaw: 0, pitch: 0 } });
  expect(view.raysAt(450, 200)[1].origin).toEqual(near([1, 0.7, 1]));
  expect([inBox(view.framing.region, [1, 0.7, 1]), inBox(view.framing.region, [1, 0.3, 1])]).toEqual([true, false]);
});
