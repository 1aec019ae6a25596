import { type Bounds, between, minus, type Vec3 } from '../mesh/vec3';

export type Axis = 0 | 1 | 2;

export const AXES: readonly Axis[] = [0, 1, 2];

export const vec3 = (component: (axis: Axis) => number): Vec3 => [component(0), component(1), component(2)];
export const unitVector = (axis: Axis): Vec3 => vec3((i) => +(i === axis));
export const withComponent = (a: Vec3, axis: Axis, value: number): Vec3 => vec3((i) => (i === axis ? value : a[i]));
/** a + s b */
export const addScaled = (a: Vec3, b: Vec3, s: number): Vec3 => [a[0] + s * b[0], a[1] + s * b[1], a[2] + s * b[2]];
/** The axis that a vector lies nearest to. */
export const mainAxis = (a: Vec3): Axis => AXES.reduce((best, i) => (Math.abs(a[i]) > Math.abs(a[best]) ? i : best));
/** The two axes of the plane across `normal`, as a view lays them out: rightwards, then upwards. */
export const planeAxes = (normal: Axis): readonly [Axis, Axis] => [normal === 0 ? 1 : 0, normal === 2 ? 1 : 2];

export const boxCentre = ({ min, max }: Bounds): Vec3 => between(min, max, 0.5);
export const boxSize = ({ min, max }: Bounds): Vec3 => minus(max, min);
export const boxCorners = ({ min, max }: Bounds): Vec3[] =>
  Array.from({ length: 8 }, (_, corner) => vec3((i) => ((corner >> i) & 1 ? max : min)[i]));
export const inBox = ({ min, max }: Bounds, p: Vec3): boolean =>
  p[0] >= min[0] && p[0] <= max[0] && p[1] >= min[1] && p[1] <= max[1] && p[2] >= min[2] && p[2] <= max[2];

/** The part of `within` that `box` covers; flat where they do not meet. */
export function clipBox(box: Bounds, within: Bounds): Bounds {
  const clip = (p: Vec3): Vec3 => vec3((i) => Math.min(within.max[i], Math.max(within.min[i], p[i])));
  return { min: clip(box.min), max: clip(box.max) };
}
