// Work in the view's pixels: picking, snapping, and keeping labels apart.
import { type Layout, withCoordinate } from '../../../edit/blocks/layout';
import { dot, plus, times, type Vec3 } from '../../../mesh/vec3';
import type { ViewProjection } from '../../viewport/projection';
import type { DrawnSide } from './drawing';

export type Pixel = readonly [number, number];

const SNAP_PIXELS = 7;

export function isInside([x, y]: Pixel, loop: readonly (readonly number[])[]): boolean {
  let inside = false;
  loop.forEach(([ax, ay], i) => {
    const [bx, by] = loop[(i + 1) % loop.length];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
  });
  return inside;
}

export const facesViewer = ({ direction }: ViewProjection, { normal }: DrawnSide): boolean =>
  dot(normal, direction) < 0;

/** The nearest side under a pixel in 3D. */
export function sideAt(projection: ViewProjection, sides: readonly DrawnSide[], pixel: Pixel): DrawnSide | undefined {
  const under = projection.toWorld(...pixel);
  const depthOf = ({ centre, normal }: DrawnSide): number =>
    (dot(centre, normal) - dot(under, normal)) / dot(projection.direction, normal);
  return sides
    .filter((side) => facesViewer(projection, side) && isInside(pixel, side.points.map(projection.toScreen)))
    .sort((a, b) => depthOf(a) - depthOf(b))[0];
}

/** How far along a line of evenly spaced points it comes nearest to a pixel, from 0 to 1. */
export function shareAt({ toScreen }: ViewProjection, points: readonly Vec3[], [x, y]: Pixel): number {
  const pixels = points.map(toScreen);
  const nearest = pixels.slice(1).map(([bx, by], i) => {
    const [ax, ay] = pixels[i];
    const t = Math.max(
      0,
      Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)),
    );
    return { share: (i + t) / (points.length - 1), gap: Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y) };
  });
  return nearest.sort((a, b) => a.gap - b.gap)[0].share;
}

/** A direction in space as a unit vector of pixels. */
export function headingOf({ toScreen, metresPerPixel }: ViewProjection, at: Vec3, direction: Vec3): Pixel {
  const [[ax, ay], [bx, by]] = [at, plus(at, times(direction, metresPerPixel))].map(toScreen);
  const length = Math.hypot(bx - ax, by - ay) || 1;
  return [(bx - ax) / length, (by - ay) / length];
}

/** `value` to the nearest multiple of a round step of at least `least`. */
export function rounded(value: number, least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2.5, 5].find((factor) => factor * power >= least) ?? 10);
  return Number((Math.round(value / step) * step).toPrecision(12));
}

/** The nearest of `marks` if one is within reach, or else a round number. `pixel` is a pixel's size in the same unit. */
export function snapped(value: number, marks: readonly number[], pixel: number, snaps: boolean): number {
  if (!snaps) return rounded(value, pixel / 4);
  const [nearest] = marks
    .filter((mark) => Math.abs(mark - value) < SNAP_PIXELS * pixel)
    .sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
  return nearest ?? rounded(value, SNAP_PIXELS * pixel);
}

/** The point under a pixel in 2D, in the units of the vertices. It snaps into line with other vertices, or to a grid. */
export function pointAt(
  projection: ViewProjection,
  layout: Layout,
  normal: number,
  like: Vec3,
  pixel: Pixel,
  snaps: boolean,
): Vec3 {
  const world = projection.toWorld(...pixel);
  return [0, 1, 2].reduce((point, axis) => {
    if (axis === normal) return point;
    const [marks, scale] = [[like[axis], ...layout.vertices.map((vertex) => vertex[axis])], layout.scale[axis]];
    return withCoordinate(point, axis, snapped(world[axis] / scale, marks, projection.metresPerPixel / scale, snaps));
  }, like);
}

/** Says whether a label has room at a pixel, and takes that room if it has. */
export function labelPlacer(): (pixel: readonly number[], width: number, height?: number) => boolean {
  const taken: number[][] = [];
  return ([x, y], width, height = 16) => {
    const isFree = taken.every(
      ([ox, oy, w, h]) => Math.abs(ox - x) > (w + width) / 2 || Math.abs(oy - y) > (h + height) / 2,
    );
    if (isFree) taken.push([x, y, width, height]);
    return isFree;
  };
}
