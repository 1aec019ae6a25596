import { expect, test } from 'vitest';
import { computeGeometry } from './geometry';
import { cellQuality, formatQuality, measureQuality } from './quality';
import { FEATURES } from './testing/dictionaries';
import { boxMesh, inspectDict } from './testing/meshes';

const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 12));

test('a pyramid has a third of its base times its height, and its centroid a quarter of the way up', () => {
  const { cellVolumes, cellCentres, faceAreas, faceCentres } = computeGeometry({
    cellCount: 1,
    // The base is a trapezium, whose centroid is not the mean of its corners.
    points: Float64Array.of(0, 0, 0, 4, 0, 0, 3, 3, 0, 1, 3, 0, 2, 0, 2),
    faceStart: Int32Array.of(0, 4, 7, 10, 13, 16),
    facePoints: Int32Array.of(3, 2, 1, 0, 0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4),
    owner: new Int32Array(5),
    neighbour: new Int32Array(),
    patches: [],
    cellZones: new Map(),
  });
  expect([...faceAreas.slice(0, 3)]).toEqual(closeTo([0, 0, -9]));
  expect([...faceCentres.slice(0, 3)]).toEqual(closeTo([2, 4 / 3, 0]));
  expect(cellVolumes[0]).toBeCloseTo(6, 12);
  expect([...cellCentres]).toEqual(closeTo([2, 1, 0.5]));
});

test.each(Object.entries(FEATURES))(
  'every cell of %s is closed, and faces are in upper-triangular order',
  (_, text) => {
    const { mesh, geometry, faults } = inspectDict(text);
    const { owner, neighbour } = mesh;
    const gaps = new Float64Array(3 * mesh.cellCount);
    geometry.faceAreas.forEach((area, i) => {
      const face = Math.floor(i / 3);
      gaps[3 * owner[face] + (i % 3)] += area;
      if (face < neighbour.length) gaps[3 * neighbour[face] + (i % 3)] -= area;
    });
    expect(faults).toEqual([]);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-14);
    const ranks = Array.from(neighbour, (cell, face) => owner[face] * mesh.cellCount + cell);
    expect(ranks).toEqual([...new Set(ranks)].sort((a, b) => a - b));
    expect(neighbour.every((cell, face) => cell > owner[face])).toBe(true);
  },
);

test('empty patches take their direction out', () => {
  expect(boxMesh({ cells: [2, 2, 1] }).geometry.solvedDirections).toEqual([true, true, false]);
  expect(boxMesh({ cells: [2, 1, 1], types: { top: 'empty', bottom: 'empty' } }).geometry.solvedDirections).toEqual([
    true,
    false,
    false,
  ]);
});

test('a box sheared by 45 degrees has that non-orthogonality in every cell', () => {
  const { mesh, geometry } = boxMesh({ cells: [4, 4, 1], shear: 1 });
  const quality = measureQuality(mesh, geometry);
  expect([quality.maxNonOrthogonality, quality.meanNonOrthogonality, quality.totalVolume]).toEqual(
    closeTo([45, 45, 1]),
  );
  expect([...cellQuality(mesh, geometry, 'nonOrthogonality')]).toEqual(closeTo(Array(16).fill(45)));
  // The normal through a cell's centre meets its floor at the floor's end.
  expect(quality.maxSkewness).toBeCloseTo(1, 12);
  expect(cellQuality(mesh, geometry, 'skewness')[5]).toBeCloseTo(0, 12);
});

test('the aspect ratio leaves out the empty direction, and a poor mesh gets advice', () => {
  const { mesh, geometry } = boxMesh({ cells: [1, 2000, 1], size: [1, 1, 50] });
  expect(cellQuality(mesh, geometry, 'aspectRatio')[0]).toBeCloseTo(2000, 6);
  expect(formatQuality(measureQuality(mesh, geometry)).at(-1)).toMatch(/long and thin/);
});
