import { distance, minus, norm, type Vec3, vectorAt } from '../mesh/vec3';
import { flatten, type Plane, pointsOfFace } from './domain';
import { pointValue, pointWeights } from './pointValues';
import { addScaled, planeAxes } from './space';
import type { VectorField } from './vectorField';

const MOST_COMPARED = 100;

/** Cells among whose neighbours both components change sign: only these can hold a zero. */
function candidates({ domain, values }: VectorField, axes: readonly number[]): number[] {
  const { owner, neighbour, cellCount } = domain.mesh;
  const changes = new Uint8Array(cellCount);
  axes.forEach((axis, bit) => {
    for (let face = 0; face < neighbour.length; face++) {
      if (values.internal[3 * owner[face] + axis] > 0 === values.internal[3 * neighbour[face] + axis] > 0) continue;
      changes[owner[face]] |= 1 << bit;
      changes[neighbour[face]] |= 1 << bit;
    }
  });
  const cells: number[] = [];
  for (let cell = changes.indexOf(3); cell >= 0; cell = changes.indexOf(3, cell + 1)) cells.push(cell);
  return cells;
}

/** The points round which a plane flow turns, the strongest first: zeros whose gradient has complex eigenvalues. */
export function vortexCentres(field: VectorField, plane: Plane): Vec3[] {
  const { domain, values } = field;
  const [x, y] = planeAxes(plane.axis);
  const table = pointWeights(domain);
  const found: { centre: Vec3; strength: number }[] = [];
  for (const cell of candidates(field, [x, y])) {
    const hub = vectorAt(domain.geometry.cellCentres, cell);
    const [u, v] = [values.internal[3 * cell + x], values.internal[3 * cell + y]];
    const spokes = Array.from(pointsOfFace(domain.mesh, plane.frontFace[cell]), (point) => ({
      d: minus(flatten(domain, vectorAt(domain.mesh.points, point)), hub),
      du: pointValue(table, values, point, 3, x) - u,
      dv: pointValue(table, values, point, 3, y) - v,
    }));
    for (const [i, a] of spokes.entries()) {
      const b = spokes[(i + 1) % spokes.length];
      const turning = a.du * b.dv - a.dv * b.du;
      const s = (v * b.du - u * b.dv) / turning;
      const t = (u * a.dv - v * a.du) / turning;
      if (!(s >= -1e-9 && t >= -1e-9 && s + t <= 1 + 1e-9)) continue;
      const area = a.d[x] * b.d[y] - a.d[y] * b.d[x];
      const trace = (a.du * b.d[y] - b.du * a.d[y] + b.dv * a.d[x] - a.dv * b.d[x]) / area;
      if (trace * trace >= (4 * turning) / area) continue;
      const centre = addScaled(addScaled(hub, a.d, s), b.d, t);
      // A centre on a face is found from both sides.
      const isNew = found.slice(-MOST_COMPARED).every((other) => distance(other.centre, centre) > 1e-3 * norm(a.d));
      if (isNew) found.push({ centre, strength: turning / area });
      break;
    }
  }
  return found.sort((a, b) => b.strength - a.strength).map(({ centre }) => centre);
}
