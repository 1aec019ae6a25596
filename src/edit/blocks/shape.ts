// Moving vertices and bending edges. In 2D the front and the back move together.
import { fail } from '../../foam/problem';
import { curveOf, edgeKey } from '../../mesh/block/curves';
import type { CurvedEdge } from '../../mesh/block/description';
import { HEX_EDGES } from '../../mesh/block/hex';
import { between, cross, distance, dot, minus, norm, plus, times, unit, type Vec3, ZERO } from '../../mesh/vec3';
import { curveBetween, type Layout, type LayoutChange, type Slab, slabOf, tidy, withCoordinate } from './layout';

export type BendKind = 'arc' | 'spline' | 'polyLine' | 'BSpline';

export const bendKindOf = (edge: CurvedEdge): BendKind => ('points' in edge ? edge.kind : 'arc');

function checkPoint(point: Vec3): void {
  if (!point.every(Number.isFinite)) fail('A coordinate must be a finite number.');
}

/** The nearest point on the axis of a wedge, where its two caps meet. */
function ontoAxis(layout: Layout, slab: Slab, vertex: number, point: Vec3): Vec3 {
  const anchor = layout.vertices[vertex];
  const [other] = [...slab.twins].find(([label, twin]) => label === twin && label !== vertex) ?? [vertex];
  const direction = unit(minus(layout.vertices[other], anchor));
  return tidy(layout, plus(anchor, times(direction, dot(minus(point, anchor), direction))));
}

/** In 2D the coordinate across the plane is ignored, and a vertex on the axis of a wedge slides along it. */
export const moveVertex =
  (vertex: number, point: Vec3): LayoutChange =>
  (layout) => {
    checkPoint(point);
    if (!layout.vertices[vertex]) fail(`There is no vertex ${vertex}.`);
    const slab = slabOf(layout);
    const twin = slab?.twins.get(vertex);
    const vertices = [...layout.vertices];
    if (!slab || twin === undefined) vertices[vertex] = point;
    else if (twin === vertex) vertices[vertex] = ontoAxis(layout, slab, vertex, point);
    else for (const label of [vertex, twin]) vertices[label] = slab.level(point, label);
    return { ...layout, vertices };
  };

/** The points that shape a curved edge. An arc has one, however it is written. */
export function controlPoints(layout: Layout, edge: CurvedEdge): readonly Vec3[] {
  if ('points' in edge) return edge.points;
  return [edge.kind === 'arc' ? edge.through : tidy(layout, curveOf(edge, layout.vertices)(0.5))];
}

/** The edge itself, and in 2D its twin. */
function edgeAndTwin(slab: Slab | undefined, from: number, to: number): [number, number][] {
  const twin: [number, number] = [slab?.twins.get(from) ?? from, slab?.twins.get(to) ?? to];
  return edgeKey(...twin) === edgeKey(from, to) ? [[from, to]] : [[from, to], twin];
}

export const straightenEdge =
  (from: number, to: number): LayoutChange =>
  (layout) => {
    const keys = edgeAndTwin(slabOf(layout), from, to).map((ends) => edgeKey(...ends));
    return { ...layout, edges: layout.edges.filter((edge) => !keys.includes(edgeKey(edge.from, edge.to))) };
  };

/** Points on the edge as it is, or on a gentle bow if it is straight. */
function firstPoints(layout: Layout, slab: Slab | undefined, from: number, to: number, count: number): Vec3[] {
  const [start, end] = [layout.vertices[from], layout.vertices[to]];
  const [curve, chord] = [curveBetween(layout, from, to), minus(end, start)];
  const isStraight = distance(curve(0.5), between(start, end, 0.5)) < 1e-6 * norm(chord);
  const sizes = chord.map(Math.abs);
  const across = withCoordinate(ZERO, slab?.normal ?? sizes.lastIndexOf(Math.min(...sizes)), 1);
  const bow = times(cross(chord, across), isStraight ? 0.4 : 0);
  return Array.from({ length: count }, (_, i) => {
    const t = (i + 1) / (count + 1);
    return tidy(layout, plus(curve(t), times(bow, t * (1 - t))));
  });
}

/** Gives an edge a shape through `points`, which run from `from` to `to`. Without them, it keeps roughly its course. */
export const bendEdge =
  (from: number, to: number, kind: BendKind, points?: readonly Vec3[]): LayoutChange =>
  (layout) => {
    const exists = layout.blocks.some(({ vertices }) =>
      HEX_EDGES.some(([a, b]) => edgeKey(vertices[a], vertices[b]) === edgeKey(from, to)),
    );
    if (!exists || from === to) fail(`No block has an edge from vertex ${from} to vertex ${to}.`);
    const slab = slabOf(layout);
    if (slab?.twins.get(from) === from && slab.twins.get(to) === to) fail('The axis of a wedge cannot bend.');
    const through = points ?? firstPoints(layout, slab, from, to, kind === 'arc' ? 1 : 3);
    if (through.length === 0) fail('A curved edge needs at least one point.');
    through.forEach(checkPoint);

    const edges = [...layout.edges];
    for (const [start, end] of edgeAndTwin(slab, from, to)) {
      const offAxis = slab?.twins.get(start) === start ? end : start;
      const levelled = through.map((point) => slab?.level(point, offAxis) ?? point);
      const at = edges.findIndex((edge) => edgeKey(edge.from, edge.to) === edgeKey(start, end));
      const { from: first = start, to: last = end, source, items } = edges[at] ?? {};
      const own = first === start ? levelled : levelled.toReversed();
      const shape = kind === 'arc' ? { kind, through: own[0] } : { kind, points: own };
      const edge: CurvedEdge = { from: first, to: last, source, items, ...shape };
      curveOf(edge, layout.vertices);
      edges[at < 0 ? edges.length : at] = edge;
    }
    return { ...layout, edges };
  };
