import { fail } from '../../foam/problem';
import { between, cross, distance, dot, minus, norm, plus, sum, times, unit, type Vec3 } from '../vec3';
import type { BlockMeshDescription, CurvedEdge } from './description';

/** A point on an edge, from 0 at its start to 1 at its end. */
export type Curve = (t: number) => Vec3;

/** Turns `start` about the line through `centre` along the unit vector `axis`, while moving `rise` along it. */
function turning(start: Vec3, centre: Vec3, axis: Vec3, angle: number, rise = 0): Curve {
  const radial = minus(start, centre);
  const tangent = cross(axis, radial);
  return (t) =>
    sum([centre, times(radial, Math.cos(t * angle)), times(tangent, Math.sin(t * angle)), times(axis, t * rise)]);
}

function arcThrough(start: Vec3, through: Vec3, end: Vec3): Curve | undefined {
  const [a, b] = [minus(through, start), minus(end, start)];
  const normal = cross(a, b);
  if (!(norm(normal) > 1e-12 * dot(b, b))) return undefined;
  const toCentre = cross(minus(times(b, dot(a, a)), times(a, dot(b, b))), normal);
  const centre = plus(start, times(toCentre, 0.5 / dot(normal, normal)));
  // As in blockMesh, the arc sets out the shorter way towards its point, even if it then ends before reaching it.
  const [first, last] = [minus(start, centre), minus(end, centre)];
  const sense = dot(cross(first, minus(through, centre)), normal) < -1e-9 * dot(first, first) * norm(normal) ? -1 : 1;
  const axis = times(unit(normal), sense);
  const angle = Math.atan2(dot(cross(first, last), axis), dot(first, last));
  return turning(start, centre, axis, angle > 0 ? angle : angle + 2 * Math.PI);
}

/** The shorter arc. An origin that is nearer to one end is moved until it is not, keeping the mean radius. */
function arcAbout(start: Vec3, origin: Vec3, end: Vec3, flatness: number): Curve | undefined {
  const chord = minus(end, start);
  const normal = cross(minus(start, origin), minus(end, origin));
  if (!(norm(normal) > 1e-12 * dot(chord, chord))) return undefined;
  const half = norm(chord) / 2;
  const meanRadius = (distance(start, origin) + distance(end, origin)) / 2;
  const radius = flatness === 1 ? meanRadius : Math.max(flatness * meanRadius, 1.001 * half);
  return arcByAngle(start, end, 2 * Math.asin(Math.min(1, half / radius)), unit(normal));
}

function arcByAngle(start: Vec3, end: Vec3, angle: number, axis: Vec3): Curve | undefined {
  const rise = dot(minus(end, start), axis);
  const chord = minus(minus(end, start), times(axis, rise));
  if (norm(axis) === 0 || norm(chord) === 0 || angle === 0 || Math.abs(angle) >= 2 * Math.PI) return undefined;
  const centre = sum([start, times(chord, 0.5), times(cross(axis, chord), 0.5 / Math.tan(angle / 2))]);
  return turning(start, centre, axis, angle, rise);
}

/** The weights of the knots before, at the start of, at the end of and after a segment. */
const SEGMENT_WEIGHTS = {
  polyLine: (t: number): number[] => [0, 1 - t, t, 0],
  // Catmull-Rom, which passes through its knots.
  spline: (t: number): number[] =>
    [-t * (1 - t) ** 2, 2 + t * t * (3 * t - 5), t * (1 + t * (4 - 3 * t)), t * t * (t - 1)].map((w) => w / 2),
  BSpline: (t: number): number[] =>
    [(1 - t) ** 3, 4 + t * t * (3 * t - 6), 1 + 3 * t * (1 + t * (1 - t)), t ** 3].map((w) => w / 6),
};

/** The parameter follows the length of the straight lines between the knots. The end knots are mirrored. */
function alongKnots(knots: readonly Vec3[], weightsAt: (t: number) => number[]): Curve {
  const last = knots.length - 1;
  const lengths = [0];
  for (let i = 1; i <= last; i++) lengths.push(lengths[i - 1] + distance(knots[i], knots[i - 1]));
  const stations = lengths.map((length) => length / (lengths[last] || 1));
  const padded = [between(knots[1], knots[0], 2), ...knots, between(knots[last - 1], knots[last], 2)];
  return (t) => {
    const next = stations.findIndex((station) => station >= t);
    if (next <= 0) return knots.at(next) as Vec3;
    const local = (t - stations[next - 1]) / (stations[next] - stations[next - 1]);
    return sum(weightsAt(local).map((weight, i) => times(padded[next - 1 + i], weight)));
  };
}

function shapeOf(edge: CurvedEdge, start: Vec3, end: Vec3): Curve | undefined {
  switch (edge.kind) {
    case 'arc':
      return arcThrough(start, edge.through, end);
    case 'arcAbout':
      return arcAbout(start, edge.origin, end, edge.flatness);
    case 'arcByAngle':
      return arcByAngle(start, end, (edge.degrees * Math.PI) / 180, unit(edge.axis));
    default:
      return alongKnots([start, ...edge.points, end], SEGMENT_WEIGHTS[edge.kind]);
  }
}

export function curveOf(edge: CurvedEdge, vertices: readonly Vec3[]): Curve {
  const [start, end] = [vertices[edge.from], vertices[edge.to]];
  const remedy =
    edge.kind === 'arcByAngle'
      ? 'Give an angle between 0 and 360 degrees, and an axis across the edge.'
      : 'Move its point off the straight line through the two vertices, or remove the arc.';
  const curve =
    shapeOf(edge, start, end) ??
    fail(`The arc from vertex ${edge.from} to vertex ${edge.to} describes no circle.`, edge.source, remedy);
  return (t) => (t <= 0 ? start : t >= 1 ? end : curve(t));
}

/** The same for both orders of two vertices. */
export const edgeKey = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);

/** Finds the curved edge between two vertices, whichever way it is written. The first one written counts. */
export function curvedEdgeFinder({
  edges,
}: Pick<BlockMeshDescription, 'edges'>): (a: number, b: number) => CurvedEdge | undefined {
  const byKey = new Map(edges.toReversed().map((edge) => [edgeKey(edge.from, edge.to), edge]));
  return (a, b) => byKey.get(edgeKey(a, b));
}
