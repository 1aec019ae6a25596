import { describe, expect, test } from 'vitest';
import { cube, FEATURES, OLD_CYCLIC, SECOND, twoBlocks } from '../testing/dictionaries';
import { boxMesh, inspectDict } from '../testing/meshes';
import { distance, vectorAt } from '../vec3';
import { divide } from './grading';

const meshOf = (text: string) => inspectDict(text).mesh;
const sizesOf = (divisions: Float64Array) => [...divisions.slice(1)].map((end, i) => end - divisions[i]);

describe('numbering', () => {
  test('cells run along x first, and patch faces as blockMesh lists them', () => {
    const { mesh } = boxMesh({ cells: [2, 2, 2] });
    const owners = Object.fromEntries(
      mesh.patches.map(({ name, start, size }) => [name, [...mesh.owner.subarray(start, start + size)]]),
    );
    expect(owners).toMatchObject({ left: [0, 2, 4, 6], top: [2, 6, 3, 7], back: [0, 2, 1, 3] });
    expect([...mesh.neighbour.subarray(0, 3)]).toEqual([1, 2, 4]);
    expect([...mesh.facePoints.subarray(0, 4)]).toEqual([1, 4, 13, 10]);
  });

  test('blocks join in any orientation', () => {
    for (const text of [twoBlocks(SECOND), FEATURES.turnedNeighbour]) {
      const { mesh } = inspectDict(text);
      expect([mesh.points.length / 3, mesh.neighbour.length]).toEqual([5 * 4 * 5, 3 * 12 + 2 * 16 + 3 * 12]);
    }
  });

  test('a collapsed side leaves prisms, and an empty default patch', () => {
    const { mesh, geometry } = inspectDict(FEATURES.wedge);
    expect(mesh.points.length / 3).toBe(5 * 7);
    expect(mesh.patches.at(-1)).toMatchObject({ name: 'defaultFaces', type: 'empty', size: 0 });
    expect(geometry.cellVolumes.reduce((a, b) => a + b)).toBeCloseTo(4 * 0.05 * 1e-3, 15);
  });

  test('zones, names, variables and old cyclics are read', () => {
    expect([...(meshOf(FEATURES.zones).cellZones.get('porous') ?? [])]).toEqual(
      Array.from({ length: 24 }, (_, i) => 24 + i),
    );
    expect(meshOf(FEATURES.names).patches.map(({ size }) => size)).toEqual([3, 7, 12]);
    expect(vectorAt(meshOf(FEATURES.names).points, 3)).toEqual([6, 0, 0]);
    expect(meshOf(OLD_CYCLIC).patches[1]).toMatchObject({
      name: 'sides_half0',
      neighbourPatch: 'sides_half1',
      size: 4,
    });
  });
});

describe('grading', () => {
  test('the ratio is that of the last cell to the first', () => {
    expect(sizesOf(divide([{ length: 1, cells: 1, ratio: 4 }], 3))).toEqual(
      [1, 2, 4].map((size) => expect.closeTo(size / 7, 15)),
    );
  });

  test('sections share out length and cells, and need at least a cell each', () => {
    const sections = [
      { length: 1, cells: 3, ratio: 1 },
      { length: 3, cells: 1, ratio: 1 },
    ];
    expect(sizesOf(divide(sections, 4))).toEqual([1, 1, 1, 9].map((size) => expect.closeTo(size / 12, 15)));
    expect([...divide(sections, 1)]).toEqual([0, 1]);
  });

  test('a negative ratio is the inverse', () => {
    expect(meshOf(cube('(3 1 1) simpleGrading (-4 1 1)')).points).toEqual(
      meshOf(cube('(3 1 1) simpleGrading (0.25 1 1)')).points,
    );
  });
});

describe('edges', () => {
  const firstEdge = (edge: string) => {
    const { points } = meshOf(cube('(4 1 1) simpleGrading (1 1 1)', `edges (${edge});`));
    return [0, 1, 2, 3, 4].map((i) => vectorAt(points, i));
  };

  test.each([
    `arc 0 1 (0.5 ${0.5 - Math.SQRT1_2} 0)`,
    'arc 0 1 origin (0.5 0.5 0)',
    'arc 1 0 origin (0.5 0.5 0)',
    'arc 0 1 90 (0 0 1)',
  ])('%s is an evenly divided quarter circle', (edge) => {
    firstEdge(edge).forEach((point, i) => {
      const angle = (Math.PI * (10 + i)) / 8;
      expect(
        distance(point, [0.5 + Math.SQRT1_2 * Math.cos(angle), 0.5 + Math.SQRT1_2 * Math.sin(angle), 0]),
      ).toBeLessThan(1e-12);
    });
  });

  test('an origin that is off centre keeps the mean radius, and flatness multiplies it', () => {
    const sag = (radius: number) => Math.sqrt(radius ** 2 - 0.25) - radius;
    expect(firstEdge('arc 0 1 origin (0 0.75 0)')[2][1]).toBeCloseTo(sag(1), 12);
    expect(firstEdge('arc 0 1 origin 2 (0.5 0.5 0)')[2][1]).toBeCloseTo(sag(Math.SQRT2), 12);
  });

  test.each([
    ['polyLine', -0.16],
    ['spline', -0.2],
    ['BSpline', -0.32 * (11 / 24)],
  ])('a %s has its own course between knots', (kind, height) => {
    const [x, y] = firstEdge(`${kind} 0 1 ((0.5 -0.32 0))`)[1];
    expect([x, y]).toEqual([expect.closeTo(0.25, 12), expect.closeTo(height, 12)]);
  });
});
