import { between, distance, dot, minus, type Vec3, vectorAt } from '../mesh/vec3';
import { type Domain, flatten } from './domain';
import { locate } from './locate';

export interface BrushStroke {
  readonly start: Vec3;
  readonly end: Vec3;
  readonly radius: number;
}

/** Raises cell values to 1 along a stroke with a soft edge. The cell under its end is painted however large it is. */
export function paintCells(domain: Domain, values: Float64Array, { radius, ...stroke }: BrushStroke): void {
  const [start, end] = [flatten(domain, stroke.start), flatten(domain, stroke.end)];
  const run = minus(end, start);
  for (let cell = 0; cell < values.length; cell++) {
    const centre = vectorAt(domain.geometry.cellCentres, cell);
    const along = Math.max(0, Math.min(1, dot(minus(centre, start), run) / dot(run, run) || 0));
    const away = distance(centre, between(start, end, along)) / radius;
    values[cell] = Math.max(values[cell], Math.min(1, 2 * (1.25 - away)));
  }
  const under = locate(domain, end);
  if (under >= 0) values[under] = 1;
}
