import type { Bounds, Vec3 } from '../mesh/vec3';
import type { Domain } from './domain';
import { largestSpeed, type Values } from './flow';
import { type Interpolator, interpolatorOf } from './interpolator';
import { locate, track } from './locate';
import { vec3 } from './space';

/** A point with the cell that holds it. */
export interface Place {
  readonly point: Vec3;
  readonly cell: number;
}

/** A vector field to move through. In a plane mesh it lies in the plane. */
export class VectorField {
  readonly domain: Domain;
  readonly values: Values;
  readonly topSpeed: number;
  private readonly interpolator: Interpolator;

  constructor(domain: Domain, values: Values) {
    this.domain = domain;
    this.values = values;
    this.topSpeed = largestSpeed(values);
    this.interpolator = interpolatorOf(domain);
  }

  find(point: Vec3): Place | undefined {
    const cell = locate(this.domain, point);
    return cell < 0 ? undefined : { point, cell };
  }

  /** Undefined if a boundary is in the way. */
  move(from: Place, point: Vec3): Place | undefined {
    const cell = track(this.domain, from.cell, from.point, point);
    return cell < 0 ? undefined : { point, cell };
  }

  at({ point, cell }: Place): Vec3 {
    const value = this.interpolator.at(this.values, cell, point);
    if (this.domain.plane) value[this.domain.plane.axis] = 0;
    return value as unknown as Vec3;
  }
}

/** The `index`th point of an endless sequence that fills a box evenly (Roberts's additive recurrence). */
export function spreadPoint({ min, max }: Bounds, index: number): Vec3 {
  return vec3((i) => min[i] + (max[i] - min[i]) * ((0.5 + (index + 1) / 1.2207440846057596 ** (i + 1)) % 1));
}
