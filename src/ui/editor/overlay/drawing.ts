// The blocks as lines and points in metres, ready to be projected.

import { areaOf, type OuterSide } from '../../../edit/blocks/layout';
import { inMetres } from '../../../edit/blocks/spacing';
import { ifReadable } from '../../../foam/problem';
import { curvedEdgeFinder, curveOf, edgeKey } from '../../../mesh/block/curves';
import { HEX_EDGES, HEX_SIDES } from '../../../mesh/block/hex';
import { faceKey } from '../../../mesh/block/topology';
import { between, mean, unit, type Vec3 } from '../../../mesh/vec3';
import { memoise } from '../../../post/domain';
import type { Blocks } from '../model';

export interface DrawnEdge {
  readonly key: string;
  readonly from: number;
  readonly to: number;
  readonly block: number;
  readonly points: readonly Vec3[];
}

export interface DrawnSide {
  readonly key: string;
  readonly side: OuterSide;
  /** A line in 2D, and a closed loop in 3D. */
  readonly points: readonly Vec3[];
  readonly centre: Vec3;
  readonly normal: Vec3;
}

export interface DrawnBlock {
  readonly block: number;
  /** Closed: the one face of a 2D block, or all six. */
  readonly loops: readonly (readonly Vec3[])[];
  readonly centre: Vec3;
}

/** In 2D it has only one of the two layers of vertices. */
export interface Drawing {
  readonly vertices: readonly { readonly vertex: number; readonly block: number; readonly point: Vec3 }[];
  readonly edges: readonly DrawnEdge[];
  readonly sides: readonly DrawnSide[];
  readonly blocks: readonly DrawnBlock[];
}

const CURVE_PIECES = 32;

/** A point a share of the way along a line of evenly spaced points. */
export function along(points: readonly Vec3[], share: number): Vec3 {
  const place = share * (points.length - 1);
  const i = Math.max(0, Math.min(points.length - 2, Math.floor(place)));
  return between(points[i], points[i + 1], place - i);
}

export const pathOf = (pixels: readonly (readonly number[])[]): string =>
  pixels.map(([x, y], i) => `${i === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');

export const drawingOf = memoise(({ layout, slab, sides }: Blocks): Drawing => {
  const findCurved = curvedEdgeFinder(layout);
  const shown = (label: number): number => Math.min(label, slab?.twins.get(label) ?? label);
  const lineOf = (from: number, to: number): Vec3[] => {
    const edge = findCurved(from, to);
    const curve = edge && ifReadable(() => curveOf(edge, layout.vertices));
    const points = curve
      ? Array.from({ length: CURVE_PIECES + 1 }, (_, i) => curve(i / CURVE_PIECES))
      : [layout.vertices[from], layout.vertices[to]];
    return (curve && edge.from !== from ? points.reverse() : points).map((point) => inMetres(layout, point));
  };
  const linesRound = (labels: readonly number[]): Vec3[][] =>
    labels.map((label, i) => lineOf(label, labels[(i + 1) % labels.length]));
  const middleOf = (labels: readonly number[]): Vec3 => mean(linesRound(labels).map((line) => along(line, 0.5)));

  const vertices = new Map<number, Drawing['vertices'][number]>();
  const edges = new Map<string, DrawnEdge>();
  const blocks = layout.blocks.map((own, block): DrawnBlock => {
    const labels = own.vertices.map(shown);
    for (const vertex of labels) {
      if (!vertices.has(vertex))
        vertices.set(vertex, { vertex, block, point: inMetres(layout, layout.vertices[vertex]) });
    }
    for (const [from, to] of HEX_EDGES.map((ends) => ends.map((corner) => labels[corner]))) {
      const key = edgeKey(from, to);
      if (from !== to && !edges.has(key)) edges.set(key, { key, from, to, block, points: lineOf(from, to) });
    }
    const faces = (slab ? [HEX_SIDES[2 * slab.axes[block]]] : HEX_SIDES).map((side) =>
      side.map((corner) => labels[corner]),
    );
    return { block, loops: faces.map((face) => linesRound(face).flat()), centre: mean(faces.map(middleOf)) };
  });
  const drawnSides = sides.map((side): DrawnSide => {
    const labels = [...new Set(side.vertices.map(shown))];
    const points = slab ? lineOf(labels[0], labels[1]) : linesRound(labels).flat();
    const centre = slab ? along(points, 0.5) : middleOf(labels);
    return { key: faceKey(side.vertices), side, points, centre, normal: unit(areaOf(layout, side)) };
  });
  return { vertices: [...vertices.values()], edges: [...edges.values()], sides: drawnSides, blocks };
});
