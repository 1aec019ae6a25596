import { expect, test } from 'vitest';
import { boxMesh } from '../mesh/testing/meshes';
import { cross, distance, dot, minus, norm, type Vec3, vectorAt } from '../mesh/vec3';
import { dimLength } from '../tensor/dimensions';
import { paintCells } from './brush';
import { domainOf } from './domain';
import type { Flow } from './flow';
import { changesSign, imagesIn, intoImage, mirrorsOf } from './mirrors';
import { pickAlong } from './pick';
import { flowPicture, meshPicture } from './picture';
import { scaleFor, ticksOf } from './scale';
import type { Triangles } from './surface';
import { flowOf, halfRing, piecesOf, wedgePipe } from './testing/flows';
import { DEFAULT_VIEW, type ViewSettings } from './viewSettings';

const draw = (flow: Flow, settings: Partial<ViewSettings>) =>
  flowPicture(flow, {
    settings: { ...DEFAULT_VIEW, ...settings },
    framing: { region: domainOf(flow).bounds, metresPerPixel: 0.004 },
  });

/** The area vector of each triangle. */
const areasOf = ({ positions, triangles }: Triangles) =>
  Array.from({ length: triangles.length / 3 }, (_, i) => {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(positions, triangles[3 * i + corner]));
    return cross(minus(b, a), minus(c, a)).map((twice) => twice / 2) as unknown as Vec3;
  });
const areaOf = (surface: Triangles) => areasOf(surface).reduce((sum, area) => sum + norm(area), 0);

const SQUARE = boxMesh({ cells: [40, 40, 1], grading: [2, 0.5, 1] });
const CUBE = boxMesh({ cells: [16, 16, 16], grading: [1.5, 1, 0.7] });
const fromMiddle = (point: Vec3) => distance(point, [0.5, 0.5, 0.5]);

test('contours of a distance are whole circles of the right radius', async () => {
  const { contours } = await draw(flowOf(SQUARE, { T: fromMiddle }), { contours: true, range: [0, 0.5], levels: 5 });
  for (const radius of [0.1, 0.2, 0.3, 0.4]) {
    const pieces = piecesOf(contours).filter(({ value }) => Math.abs(value / 2 - radius) < 1e-6);
    expect(pieces.reduce((sum, { a, b }) => sum + distance(a, b), 0) / (2 * Math.PI * radius)).toBeCloseTo(1, 1.6);
    for (const { a } of pieces) expect(Math.abs(fromMiddle(a) - radius)).toBeLessThan(0.1 / 40);
  }
});

test('round-off in a uniform field draws no contours', async () => {
  const flow = flowOf(SQUARE, { p: ([x, y]) => 1 + 1e-13 * Math.sin(99 * x * y) });
  expect((await draw(flow, { contours: true })).contours).toHaveLength(0);
});

test('flat shading gives each cell its own value, even beside a large offset', async () => {
  const flow = flowOf(boxMesh({ cells: [4, 1, 1] }), { p: ([x]) => 1e7 + x });
  const { shape, shades } = await draw(flow, { smooth: false, range: [1e7, 1e7 + 1] });
  expect([...shades.filter((_, vertex) => shape.kinds[vertex] > 0)]).toEqual([0.125, 0.375, 0.625, 0.875]);
});

test('slices cover the mesh once, even on a plane of faces or at its end', async () => {
  const flow = flowOf(CUBE, { T: ([x]) => x });
  for (const at of [0, 0.37, 0.5, 1]) {
    const { shape } = await draw(flow, { slices: [{ axis: 1, at }] });
    expect(areaOf(shape)).toBeCloseTo(1, 5);
  }
  expect(areaOf((await draw(flow, { slices: [], boundary: true })).shape)).toBeCloseTo(6, 5);
});

test('an iso-surface of a distance is a closed sphere whose normals agree', async () => {
  const { iso } = await draw(flowOf(CUBE, { T: fromMiddle }), { isoValues: [0.35] });
  expect(areaOf(iso) / (4 * Math.PI * 0.35 ** 2)).toBeCloseTo(1, 1.2);
  expect(norm(areasOf(iso).reduce((sum, area) => minus(sum, area)))).toBeLessThan(0.01);
  for (let vertex = 0; vertex < iso.kinds.length; vertex++) {
    const offset = minus(vectorAt(iso.positions, vertex), [0.5, 0.5, 0.5]);
    expect(Math.abs(norm(offset) - 0.35)).toBeLessThan(0.008);
    expect(Math.abs(dot(offset, vectorAt(iso.normals, vertex))) / norm(offset)).toBeGreaterThan(0.97);
  }
});

test('a wedge is drawn whole, down to its axis, and mirrors in that axis', () => {
  const pipe = wedgePipe();
  const { shape } = meshPicture(pipe.mesh, pipe.geometry);
  expect(areaOf(shape)).toBeCloseTo(4, 5);
  const [, image] = imagesIn(shape.layout.mirrors, ['axis']);
  expect(intoImage([1, 0.7, 0], image)).toEqual([1, -0.7, 0].map((x) => expect.closeTo(x, 9)));
});

test('a mirror turns the sign of the components that cross it, and of the other components of a curl', async () => {
  const ring = halfRing(0.5, 2, [8, 4]);
  const [down] = mirrorsOf(domainOf(ring));
  const odd = [
    ['U', 'y'],
    ['curl(U)', 'z'],
    ['grad(U)', 'xy'],
    ['U.y()', ''],
  ];
  const even = [
    ['U', 'x'],
    ['U', ''],
    ['curl(U)', 'y'],
    ['sigma', 'yy'],
    ['mag(curl(U))', ''],
  ];
  expect(odd.filter(([field, component]) => !changesSign(field, component, down))).toEqual([]);
  expect(even.filter(([field, component]) => changesSign(field, component, down))).toEqual([]);
  const { oddIn, caption } = await draw(flowOf(ring, { U: ([, y]) => [1, y, 0] }), {
    component: 'y',
    mirror: ['down'],
  });
  expect(oddIn).toEqual(['down']);
  expect(caption).toMatchObject({ label: 'Uy', unit: 'm/s', colourMap: 'blueRed', scale: { min: -2, max: 2 } });
});

test('schlieren is dark at a jump and clear elsewhere', async () => {
  const { shape, schlieren } = await draw(flowOf(SQUARE, { p: ([x]) => (x < 0.4 ? 1 : 5) }), { schlieren: true });
  const within = (low: number, high: number) => [
    ...schlieren.filter((_, v) => shape.positions[3 * v] > low && shape.positions[3 * v] < high),
  ];
  expect(Math.min(...within(0.39, 0.41))).toBeGreaterThan(0.9);
  expect(Math.max(...within(0.5, 2), ...within(-1, 0.3))).toBeLessThan(1e-6);
});

test('arrows point along the flow, with lengths in proportion to its speed', async () => {
  const { arrows } = await draw(flowOf(SQUARE, { U: ([, y]) => [1 + y, 0, 0] }), { arrows: true });
  const ratios = piecesOf(arrows)
    .filter((_, i) => i % 3 === 0)
    .map(({ a, b }) => (b[0] - a[0]) / (1 + a[1]));
  expect(ratios.length).toBeGreaterThan(100);
  expect(Math.min(...ratios) / Math.max(...ratios)).toBeGreaterThan(0.99);
});

test('a solid is drawn and picked where its displacement takes it', async () => {
  const flow = flowOf(SQUARE, { D: ([x]) => [1e-6 * x, 0, 0] });
  Object.assign(flow.fields[0], { dimensions: dimLength });
  const settings = { ...DEFAULT_VIEW, deform: 2e5 };
  const { moved, caption } = await draw(flow, settings);
  expect(caption.deformation).toBe(2e5);
  expect(Math.max(...moved.filter((_, i) => i % 3 === 0))).toBeCloseTo(1.2, 2);
  const { point } = await pickAlong(flow, settings, [{ origin: [1.08, 0.5, 0], direction: [0, 0, -1] }]);
  expect(point[0]).toBeCloseTo(0.9, 2);
});

test('picking in 3D takes the nearest surface, and names its patch', async () => {
  const flow = flowOf(CUBE, { T: fromMiddle });
  const pick = (settings: Partial<ViewSettings>) =>
    pickAlong(flow, { ...DEFAULT_VIEW, ...settings }, [{ origin: [0.51, 0.52, 0.3], direction: [0, 0, -1] }]);
  expect((await pick({})).point[2]).toBeCloseTo(0.5, 5);
  expect((await pick({ isoValues: [0.3] })).point[2]).toBeCloseTo(0.8, 1.8);
  expect(await pick({ boundary: true })).toMatchObject({ patch: 'front' });
});

test('what cannot be shown is named, and the main field stands in', async () => {
  const flow = flowOf(SQUARE, { U: () => [1, 0, 0], p: () => 0 });
  expect((await draw(flow, { field: 'q' })).caption).toMatchObject({ label: '|U|', problem: "No field 'q'." });
  expect((await draw(flow, { field: 'phi' })).caption.problem).toMatch(/on faces/);
  expect((await draw(flow, { vectors: 'p' })).caption.problem).toMatch(/'p' is a scalar/);
});

test('ranges are round, trimmed, shared or logarithmic as asked', async () => {
  expect(scaleFor([0.013, 0.96], false, false)).toMatchObject({ min: 0, max: 1 });
  expect(ticksOf(scaleFor([3e-4, 42], true, false), 7)).toEqual([1e-4, 1e-3, 0.01, 0.1, 1, 10, 100]);
  expect(ticksOf({ min: -0.3, max: 0.3, log: false }, 7)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
  const flow = flowOf(SQUARE, { p: ([x, y]) => (x + y < 0.05 ? 1000 : x) });
  expect((await draw(flow, {})).caption.scale.max).toBe(1000);
  expect((await draw(flow, { range: 'trimmed' })).caption.scale.max).toBe(1);
  expect((await flowPicture(flow, { settings: DEFAULT_VIEW, sharedExtent: [-2000, 0] })).caption.scale.min).toBe(-2000);
  expect((await draw(flowOf(SQUARE, { p: () => -1 }), { log: true })).shades.every(Number.isFinite)).toBe(true);
});

test('the brush paints along its stroke and nowhere else', () => {
  const values = new Float64Array(SQUARE.mesh.cellCount);
  paintCells(domainOf(SQUARE), values, { start: [0.2, 0.5, 0], end: [0.8, 0.5, 0], radius: 0.05 });
  const painted = values.reduce((sum, value, cell) => sum + value * SQUARE.geometry.cellVolumes[cell], 0);
  expect(painted / (0.6 * 0.1 + Math.PI * 0.05 ** 2)).toBeCloseTo(1, 1);
  expect([Math.min(...values), Math.max(...values)]).toEqual([0, 1]);
});
