// Questions about a layout of blocks that several edits ask.
import { fail } from '../../foam/problem';
import { type Curve, curvedEdgeFinder, curveOf } from '../../mesh/block/curves';
import type { Block, BlockMeshDescription, PatchDescription } from '../../mesh/block/description';
import { axisOfEdge, HEX_EDGES } from '../../mesh/block/hex';
import { faceKey, hasArea, type Side, sidesByFace, verticesOfSide } from '../../mesh/block/topology';
import { between, boundsOf, cross, distance, dot, minus, times, type Vec3 } from '../../mesh/vec3';

export type Layout = BlockMeshDescription;

/** An edit of the blocks. It keeps the order of what stays, and adds new things last. */
export type LayoutChange = (layout: Layout) => Layout;

export const blockAt = ({ blocks }: Layout, block: number): Block =>
  blocks[block] ?? fail(`There is no block ${block}.`);

export function sizeOf({ vertices }: Layout): number {
  const { min, max } = boundsOf(vertices.flat());
  return distance(min, max);
}

/** Drops the round-off that would otherwise be written as 1e-17. */
export function tidy(layout: Layout, point: Vec3): Vec3 {
  const noise = 1e-11 * sizeOf(layout);
  const [x, y, z] = point.map((value) => (Math.abs(value) < noise ? 0 : Number(value.toPrecision(11))));
  return [x, y, z];
}

/** A side's outward normal times its area, as if its edges were straight. */
export function areaOf({ blocks, vertices }: Layout, side: Side): Vec3 {
  const [a, b, c, d] = verticesOfSide(blocks, side).map((label) => vertices[label]);
  return times(cross(minus(c, a), minus(d, b)), 0.5);
}

/** The edge from one vertex to another, straight or curved. */
export function curveBetween(layout: Layout, from: number, to: number): Curve {
  const edge = curvedEdgeFinder(layout)(from, to);
  if (!edge) return (t) => between(layout.vertices[from], layout.vertices[to], t);
  const curve = curveOf(edge, layout.vertices);
  return edge.from === from ? curve : (t) => curve(1 - t);
}

export interface OuterSide extends Side {
  readonly vertices: readonly number[];
  /** Missing for a side that falls to the default patch. */
  readonly patch?: PatchDescription;
}

/** Finds the patch that lists a face. */
export function patchFinder({ patches }: Layout): (vertices: readonly number[]) => PatchDescription | undefined {
  const byFace = new Map(patches.flatMap((patch) => patch.faces.map(({ vertices }) => [faceKey(vertices), patch])));
  return (vertices) => byFace.get(faceKey(vertices));
}

/** The sides that no second block shares. */
export function outerSides(layout: Layout): OuterSide[] {
  const patchOf = patchFinder(layout);
  return [...sidesByFace(layout.blocks).values()].flatMap(([side, other]) => {
    const vertices = verticesOfSide(layout.blocks, side);
    return other ? [] : { ...side, vertices, patch: patchOf(vertices) };
  });
}

/** For each block and axis, whether the axis only crosses a 2D or wedge mesh, with one cell. */
export function thinAxes(layout: Layout): boolean[][] {
  const isCap = ({ vertices, patch }: OuterSide): boolean =>
    hasArea(vertices) && ['empty', 'wedge'].includes((patch ?? layout.defaultPatch).type);
  const caps = new Set(outerSides(layout).flatMap((side) => (isCap(side) ? 6 * side.block + side.side : [])));
  return layout.blocks.map(({ counts }, block) =>
    counts.map((count, axis) => count === 1 && caps.has(6 * block + 2 * axis) && caps.has(6 * block + 2 * axis + 1)),
  );
}

/** A mesh that is one cell thick, and so is edited in a plane. */
export interface Slab {
  /** The coordinate across it. */
  readonly normal: number;
  /** For each block, which of its own axes runs across. */
  readonly axes: readonly number[];
  /** The vertex behind or in front of each. One on the axis of a wedge is its own twin. */
  readonly twins: ReadonlyMap<number, number>;
  /** Moves `point` along the normal, into the same cap as a vertex. */
  readonly level: (point: Vec3, like: number) => Vec3;
}

export function slabOf(layout: Layout): Slab | undefined {
  const { blocks, vertices } = layout;
  const thin = thinAxes(layout);
  const normalOf = (block: number, axis: number): number => {
    const sizes = areaOf(layout, { block, side: 2 * axis }).map(Math.abs);
    return sizes.indexOf(Math.max(...sizes));
  };
  const axesAlong = (normal: number): number[] =>
    thin.map((flags, block) => flags.findIndex((isThin, axis) => isThin && normalOf(block, axis) === normal));
  const normal = [2, 1, 0].find((candidate) => blocks.length > 0 && !axesAlong(candidate).includes(-1));
  if (normal === undefined) return undefined;

  const axes = axesAlong(normal);
  const twins = new Map<number, number>();
  const planes = new Map<number, Vec3>();
  blocks.forEach((block, index) => {
    const caps = [0, 1].map((end) => areaOf(layout, { block: index, side: 2 * axes[index] + end }));
    HEX_EDGES.forEach((corners, edge) => {
      if (axisOfEdge(edge) !== axes[index]) return;
      const [back, front] = corners.map((corner) => block.vertices[corner]);
      twins.set(back, front).set(front, back);
      planes.set(back, caps[0]).set(front, caps[1]);
    });
  });
  const level = (point: Vec3, like: number): Vec3 => {
    const [anchor, plane] = [vertices[like], planes.get(like)];
    const shift = withCoordinate(minus(point, anchor), normal, 0);
    const rise = plane && plane[normal] !== 0 ? -dot(shift, plane) / plane[normal] : 0;
    const height = anchor[normal] + rise;
    const isFlat = Math.abs(rise) <= 1e-12 * Math.hypot(...shift);
    return withCoordinate(
      point,
      normal,
      isFlat ? anchor[normal] : Math.abs(height) < 1e-9 * Math.abs(rise) ? 0 : height,
    );
  };
  return { normal, axes, twins, level };
}

export function withCoordinate(point: Vec3, axis: number, value: number): Vec3 {
  return [axis === 0 ? value : point[0], axis === 1 ? value : point[1], axis === 2 ? value : point[2]];
}
