import { between, distance, minus, type Vec3 } from '../mesh/vec3';
import { componentCount } from '../tensor/types';
import { type Domain, flatten } from './domain';
import type { Values } from './flow';
import { interpolatorOf } from './interpolator';
import { locate, towardsFace } from './locate';
import { addScaled } from './space';

/** The value at any point, or undefined outside the mesh. */
export function sampleAt(domain: Domain, field: Values, point: Vec3): number[] | undefined {
  const cell = locate(domain, point);
  return cell < 0 ? undefined : interpolatorOf(domain).at(field, cell, flatten(domain, point));
}

export function cellValue({ type, internal }: Values, cell: number): number[] {
  const width = componentCount(type);
  return Array.from(internal.subarray(cell * width, (cell + 1) * width));
}

/** `count` evenly spaced points, with one at each end. */
export const pointsAlong = (start: Vec3, end: Vec3, count: number): Vec3[] =>
  Array.from({ length: count }, (_, i) => between(start, end, i / Math.max(1, count - 1)));

/** The part of a line that lies in one cell, as shares of its length. */
export interface Crossing {
  readonly cell: number;
  readonly enters: number;
  readonly leaves: number;
}

/** How finely a line is searched for the places where it enters the mesh. */
const ENTRY_SEARCH = 2000;

/** The cells that a line passes through, in order. It may leave the mesh and enter it again. */
export function cellsAlong(domain: Domain, start: Vec3, end: Vec3): Crossing[] {
  const { mesh, cellStart, cellFaces } = domain;
  const from = flatten(domain, start);
  const to = flatten(domain, end);
  const crossings: Crossing[] = [];
  const seen = new Set<number>();
  let reached = 0;
  for (let i = 0; i <= ENTRY_SEARCH && distance(from, to) > 0; i++) {
    if (i / ENTRY_SEARCH < reached) continue;
    let cell = locate(domain, addScaled(from, minus(to, from), i / ENTRY_SEARCH));
    while (cell >= 0 && !seen.has(cell)) {
      seen.add(cell);
      let [enters, leaves, exit] = [0, 1, -1];
      for (const face of cellFaces.subarray(cellStart[cell], cellStart[cell + 1])) {
        const begin = towardsFace(domain, cell, face, from);
        const rate = towardsFace(domain, cell, face, to) - begin;
        if (rate < -1e-6) enters = Math.max(enters, (1 - begin) / rate);
        else if (rate > 1e-6 && (1 - begin) / rate < leaves) [leaves, exit] = [(1 - begin) / rate, face];
      }
      // A line along a face lies in the cells on both sides: only the first is kept.
      if (leaves > Math.max(enters, reached) + 1e-9) crossings.push({ cell, enters, leaves });
      reached = Math.max(reached, leaves);
      cell = exit >= 0 && exit < mesh.neighbour.length ? mesh.owner[exit] + mesh.neighbour[exit] - cell : -1;
    }
  }
  return crossings;
}
