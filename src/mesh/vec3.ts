/** Points and directions, for work on a few of them. Loops over a mesh use its typed arrays directly. */
export type Vec3 = readonly [number, number, number];

export const ZERO: Vec3 = [0, 0, 0];

export const plus = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vec3, s: number): Vec3 => [a[0] * s, a[1] * s, a[2] * s];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(minus(a, b));
export const unit = (a: Vec3): Vec3 => times(a, 1 / (norm(a) || 1));
export const between = (a: Vec3, b: Vec3, t: number): Vec3 => plus(a, times(minus(b, a), t));
export const sum = (points: readonly Vec3[]): Vec3 => points.reduce(plus, ZERO);
export const mean = (points: readonly Vec3[]): Vec3 => times(sum(points), 1 / points.length);

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Triple number `index` of an array of x, y, z triples. */
export const vectorAt = (values: ArrayLike<number>, index: number): Vec3 => [
  values[3 * index],
  values[3 * index + 1],
  values[3 * index + 2],
];

export interface Bounds {
  readonly min: Vec3;
  readonly max: Vec3;
}

export function boundsOf(triples: ArrayLike<number>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < triples.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = triples[i + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}
