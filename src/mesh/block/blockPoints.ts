import { between, type Vec3, vectorAt } from '../vec3';
import { curvedEdgeFinder, curveOf } from './curves';
import type { Block, BlockMeshDescription } from './description';
import { divide, reverseGrading } from './grading';
import { axisOfEdge, HEX_EDGES } from './hex';

/** The mesh points along one edge of a block. */
export interface DividedEdge {
  /** From 0 to 1. */
  readonly fractions: Float64Array;
  /** x, y, z of each point. */
  readonly points: Float64Array;
}

/** Gives the twelve edges of any block of a description. */
export function edgeDivider(description: BlockMeshDescription): (block: Block) => DividedEdge[] {
  const { vertices } = description;
  const findCurved = curvedEdgeFinder(description);
  return (block) =>
    HEX_EDGES.map(([first, last], edge) => {
      const [from, to] = [block.vertices[first], block.vertices[last]];
      const [grading, count] = [block.gradings[edge], block.counts[axisOfEdge(edge)]];
      const curved = findCurved(from, to);
      const curve = curved ? curveOf(curved, vertices) : (t: number): Vec3 => between(vertices[from], vertices[to], t);
      // A curve is divided from its own start, so that sections round their cell counts as blockMesh does.
      const isReversed = curved !== undefined && curved.from !== from;
      const along = isReversed ? divide(reverseGrading(grading), count).reverse() : divide(grading, count);
      const points = new Float64Array(3 * (count + 1));
      for (let i = 0; i <= count; i++) points.set(curve(along[i]), 3 * i);
      points.set(vertices[to], 3 * count);
      return { fractions: isReversed ? along.map((t) => 1 - t) : along, points };
    });
}

/** What each point of an edge contributes: a third of its place on the chord, and all its offset from the chord. */
function contributionsOf({ fractions, points }: DividedEdge, origin: Vec3): Float64Array {
  const [start, end] = [vectorAt(points, 0), vectorAt(points, fractions.length - 1)];
  return points.map((value, i) => {
    const axis = i % 3;
    const chord = start[axis] + (end[axis] - start[axis]) * fractions[(i - axis) / 3];
    return (chord - origin[axis]) / 3 + (value - chord);
  });
}

/**
 * Fills a block with points, as a weighted sum over its twelve edges. A corner's weight is the product of the point's
 * nearness to it along the three edges that meet there, and an edge's weight is that of its two corners.
 * `labels` says where each point goes in `out`.
 */
export function placePoints(edges: readonly DividedEdge[], labels: Int32Array, scale: Vec3, out: Float64Array): void {
  const origin = vectorAt(edges[0].points, 0);
  const [x0, x1, x2, x3, y0, y1, y2, y3, z0, z1, z2, z3] = edges.map(({ fractions }) => fractions);
  const [X0, X1, X2, X3, Y0, Y1, Y2, Y3, Z0, Z1, Z2, Z3] = edges.map((edge) => contributionsOf(edge, origin));
  // A coordinate that is the same all over a side stays exactly so, which keeps 2D meshes exactly flat.
  const straight = [0, 1, 2].map((axis) => soleDirection(edges, axis));
  let next = 0;
  for (let k = 0; k < z0.length; k++) {
    for (let j = 0; j < y0.length; j++) {
      for (let i = 0; i < x0.length; i++) {
        const c0 = (1 - x0[i]) * (1 - y0[j]) * (1 - z0[k]);
        const c1 = x0[i] * (1 - y1[j]) * (1 - z1[k]);
        const c2 = x1[i] * y1[j] * (1 - z2[k]);
        const c3 = (1 - x1[i]) * y0[j] * (1 - z3[k]);
        const c4 = (1 - x3[i]) * (1 - y3[j]) * z0[k];
        const c5 = x3[i] * (1 - y2[j]) * z1[k];
        const c6 = x2[i] * y2[j] * z2[k];
        const c7 = (1 - x2[i]) * y3[j] * z3[k];
        const total = c0 + c1 + c2 + c3 + c4 + c5 + c6 + c7;
        const at = 3 * labels[next++];
        for (let axis = 0; axis < 3; axis++) {
          const a = 3 * i + axis;
          const b = 3 * j + axis;
          const c = 3 * k + axis;
          const direction = straight[axis];
          if (direction >= 0) {
            out[at + axis] = scale[axis] * edges[4 * direction].points[direction === 0 ? a : direction === 1 ? b : c];
            continue;
          }
          const alongX = (c0 + c1) * X0[a] + (c3 + c2) * X1[a] + (c7 + c6) * X2[a] + (c4 + c5) * X3[a];
          const alongY = (c0 + c3) * Y0[b] + (c1 + c2) * Y1[b] + (c5 + c6) * Y2[b] + (c4 + c7) * Y3[b];
          const alongZ = (c0 + c4) * Z0[c] + (c1 + c5) * Z1[c] + (c2 + c6) * Z2[c] + (c3 + c7) * Z3[c];
          out[at + axis] = scale[axis] * (origin[axis] + (alongX + alongY + alongZ) / total);
        }
      }
    }
  }
}

/** The one direction of a block along which a coordinate changes, evenly and alike on all four edges; or else -1. */
function soleDirection(edges: readonly DividedEdge[], axis: number): number {
  return [0, 1, 2].findIndex((direction) => {
    const model = edges[4 * direction];
    const [start, end] = [model.points[axis], model.points[model.points.length - 3 + axis]];
    return edges.every(({ fractions, points }, edge) =>
      fractions.every((t, i) =>
        axisOfEdge(edge) === direction
          ? t === model.fractions[i] && points[3 * i + axis] === (t === 1 ? end : start + (end - start) * t)
          : points[3 * i + axis] === points[axis],
      ),
    );
  });
}
