import type { Vec3 } from '../vec3';

/** Where each vertex of a `hex` lies in the block's own axes. */
export const HEX_CORNERS: readonly Vec3[] = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];

/** In the order of `edgeGrading`: four along each axis in turn. */
export const HEX_EDGES: readonly (readonly [number, number])[] = [
  [0, 1],
  [3, 2],
  [7, 6],
  [4, 5],
  [0, 3],
  [1, 2],
  [5, 6],
  [4, 7],
  [0, 4],
  [1, 5],
  [2, 6],
  [3, 7],
];

/** The low and the high side of each axis in turn, anticlockwise seen from outside. */
export const HEX_SIDES: readonly (readonly number[])[] = [
  [0, 4, 7, 3],
  [1, 2, 6, 5],
  [0, 1, 5, 4],
  [3, 7, 6, 2],
  [0, 3, 2, 1],
  [4, 5, 6, 7],
];

export const axisOfEdge = (edge: number): number => edge >> 2;
export const axisOfSide = (side: number): number => side >> 1;

export const cornerAt = (place: readonly number[]): number =>
  HEX_CORNERS.findIndex((corner) => corner.every((value, axis) => value === place[axis]));

/** The corner at the other end of the edge that leaves `corner` along `axis`. */
export const across = (corner: number, axis: number): number =>
  cornerAt(HEX_CORNERS[corner].with(axis, 1 - HEX_CORNERS[corner][axis]));

/** The edge that joins two corners, and whether it runs from the second to the first. */
export function edgeBetween(a: number, b: number): { edge: number; reversed: boolean } {
  const edge = HEX_EDGES.findIndex(([from, to]) => (from === a && to === b) || (from === b && to === a));
  return { edge, reversed: HEX_EDGES[edge][0] !== a };
}
