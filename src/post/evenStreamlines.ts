import { type Bounds, cross, minus, norm, unit, type Vec3 } from '../mesh/vec3';
import type { Plane } from './domain';
import { type Axis, addScaled, boxSize, inBox, planeAxes, unitVector } from './space';
import { type Streamline, traceStreamline } from './streamline';
import { spreadPoint, type VectorField } from './vectorField';
import { vortexCentres } from './vortices';

const STEPS_PER_SPACING = 4;
/** A line ends where it comes within this share of the spacing of another. */
const NEAREST = 0.45;
const MOST_VORTICES = 40;

/** Points sorted into squares, to ask what lies near. */
class Occupancy {
  private readonly squares = new Map<number, { point: Vec3; along: number }[]>();
  private readonly side: number;
  private readonly axes: readonly [Axis, Axis];
  private readonly corner: Vec3;

  constructor(region: Bounds, plane: Plane, side: number) {
    this.side = side;
    this.axes = planeAxes(plane.axis);
    this.corner = region.min;
  }

  add(point: Vec3, along = 0): void {
    const key = this.keyOf(point);
    const square = this.squares.get(key);
    if (square) square.push({ point, along });
    else this.squares.set(key, [{ point, along }]);
  }

  /** `radius` is at most the side of a square. */
  hasNear(p: Vec3, radius: number, counts?: (along: number) => boolean): boolean {
    const key = this.keyOf(p);
    const [x, y] = this.axes;
    for (let i = -1; i <= 1; i++) {
      for (let j = -1; j <= 1; j++) {
        const square = this.squares.get(key + i + 4096 * j);
        if (!square) continue;
        for (const { point, along } of square) {
          if ((point[x] - p[x]) ** 2 + (point[y] - p[y]) ** 2 < radius * radius && (!counts || counts(along)))
            return true;
        }
      }
    }
    return false;
  }

  private keyOf(p: Vec3): number {
    const [x, y] = this.axes;
    return Math.floor((p[x] - this.corner[x]) / this.side) + 4096 * Math.floor((p[y] - this.corner[y]) / this.side);
  }
}

/**
 * Streamlines about `spacing` apart over a region of a plane flow, after Jobard and Lefer (1997): each new line starts
 * one spacing from an old one, and ends when it nears another. Every vortex gets a ring first, however weak or small.
 * Trying the `earlier` seeds of the last picture next keeps the lines from jumping while the flow changes.
 */
export function evenStreamlines(
  field: VectorField,
  plane: Plane,
  region: Bounds,
  spacing: number,
  earlier: readonly Vec3[] = [],
): Streamline[] {
  const taken = new Occupancy(region, plane, spacing);
  const lines: Streamline[] = [];
  const step = spacing / STEPS_PER_SPACING;
  const limits = { step, reach: 4 * norm(boxSize(region)), closing: NEAREST * spacing };

  const trace = (seed: Vec3, clearance: number): Streamline | undefined => {
    const place = inBox(region, seed) && !taken.hasNear(seed, clearance * spacing) && field.find(seed);
    if (!place) return undefined;
    const own = new Occupancy(region, plane, spacing);
    const stopsAt = (point: Vec3, along: number): boolean => {
      // A spiral ends on meeting itself. Its start is left clear, so that a ring can close.
      const isEarlierTurn = (other: number): boolean => Math.abs(other) > spacing && Math.abs(along - other) > spacing;
      const radius = Math.min(NEAREST, clearance) * spacing;
      if (!inBox(region, point) || taken.hasNear(point, radius) || own.hasNear(point, radius, isEarlierTurn))
        return true;
      own.add(point, along);
      return false;
    };
    return traceStreamline(field, place, { ...limits, stopsAt });
  };
  const keep = (line: Streamline): void => {
    lines.push(line);
    for (const { point } of line.places) taken.add(point);
  };
  const trySeed = (seed: Vec3, clearance: number, shortest: number): void => {
    const line = trace(seed, clearance);
    if (line && (line.closed || line.length > shortest * spacing)) keep(line);
  };

  const centres = vortexCentres(field, plane).filter((centre) => inBox(region, centre));
  for (const centre of centres.slice(0, MOST_VORTICES)) {
    for (const radius of [0.5, 0.25, 0.12, 0.06]) {
      const ring = trace(addScaled(centre, unitVector(planeAxes(plane.axis)[1]), radius * spacing), radius);
      if (!ring?.closed) continue;
      keep(ring);
      break;
    }
  }
  for (const seed of earlier) trySeed(seed, 0.7, 4);

  const normal = unitVector(plane.axis);
  const [width, height] = planeAxes(plane.axis).map((axis) => boxSize(region)[axis] / spacing);
  // The scattered seeds reach the parts that no line leads to.
  for (let done = 0, scattered = 0; scattered < 16 + width * height; ) {
    if (done === lines.length) {
      trySeed(spreadPoint(region, scattered++), 0.9, 1.5);
      continue;
    }
    const { places } = lines[done++];
    for (let i = 1; i < places.length; i += 2) {
      const side = unit(cross(minus(places[i].point, places[i - 1].point), normal));
      for (const sign of [-1, 1]) trySeed(addScaled(places[i].point, side, sign * spacing), 0.9, 1.5);
    }
  }
  return lines;
}
