import { cross, minus, norm, times, unit, type Vec3 } from '../mesh/vec3';
import { addScaled } from './space';

/** Numbers for each straight piece of line: x, y, z and a value, at one end and then at the other. */
export const STROKE_SIZE = 8;

/** Gathers lines for drawing. */
export class StrokeList {
  private readonly numbers: number[] = [];

  add(a: Vec3, b: Vec3, valueA = 1, valueB = valueA): void {
    this.numbers.push(a[0], a[1], a[2], valueA, b[0], b[1], b[2], valueB);
  }

  addPath(points: readonly Vec3[], valueAt: (index: number) => number = () => 1): void {
    for (let i = 1, last = valueAt(0); i < points.length; i++) {
      const value = valueAt(i);
      this.add(points[i - 1], points[i], last, value);
      last = value;
    }
  }

  /** An arrowhead whose barbs spread in the plane across `normal`. */
  addHead(from: Vec3, tip: Vec3, normal: Vec3, size: number): void {
    const along = unit(minus(tip, from));
    const side = cross(along, normal);
    const spread = times(side, 0.45 / (norm(side) || 1));
    for (const sign of [-1, 1]) this.add(addScaled(tip, addScaled(along, spread, sign), -size), tip);
  }

  finish(): Float32Array {
    return new Float32Array(this.numbers);
  }
}
