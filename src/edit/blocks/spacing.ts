// Cell counts and grading, which spread to the blocks that must match.
import { fail } from '../../foam/problem';
import { checkSize } from '../../mesh/block/blockMesh';
import type { Grading } from '../../mesh/block/description';
import { divide, reverseGrading } from '../../mesh/block/grading';
import { axisOfEdge, HEX_EDGES } from '../../mesh/block/hex';
import { distance, type Vec3 } from '../../mesh/vec3';
import { curveBetween, type Layout, type LayoutChange, slabOf, thinAxes, withCoordinate } from './layout';
import { type BlockAxis, edgesAlong, rowOf } from './rows';

function withinLimit(layout: Layout): Layout {
  checkSize(layout);
  return layout;
}

export const setCount =
  (at: BlockAxis, count: number): LayoutChange =>
  (layout) => {
    if (!Number.isInteger(count) || count < 1) fail('A cell count must be a whole number of at least 1.');
    const blocks = [...layout.blocks];
    for (const { block, axis } of rowOf(layout, at)) {
      blocks[block] = { ...blocks[block], counts: withCoordinate(blocks[block].counts, axis, count) };
    }
    return withinLimit({ ...layout, blocks });
  };

function checkGrading(grading: Grading): void {
  const values = grading.flatMap(({ length, cells, ratio }) => [length, cells, ratio]);
  if (values.length === 0 || !values.every((value) => value > 0 && value < Infinity)) {
    fail('Every number of a grading must be above zero.');
  }
}

export const setGrading =
  (at: BlockAxis, grading: Grading): LayoutChange =>
  (layout) => {
    checkGrading(grading);
    const blocks = [...layout.blocks];
    for (const { block, axis, reversed } of rowOf(layout, at)) {
      const own = reversed ? reverseGrading(grading) : grading;
      const gradings = blocks[block].gradings.map((old, edge) => (axisOfEdge(edge) === axis ? own : old));
      blocks[block] = { ...blocks[block], gradings };
    }
    return { ...layout, blocks };
  };

/** Grades one edge, and its twin in 2D, in every block that has it. */
export const setEdgeGrading =
  (from: number, to: number, grading: Grading): LayoutChange =>
  (layout) => {
    checkGrading(grading);
    const twins = slabOf(layout)?.twins;
    const byEdge = new Map<string, Grading>();
    for (const [a, b] of [
      [from, to],
      [twins?.get(from) ?? from, twins?.get(to) ?? to],
    ]) {
      byEdge.set(`${a} ${b}`, grading).set(`${b} ${a}`, reverseGrading(grading));
    }
    const blocks = layout.blocks.map((block) => ({
      ...block,
      gradings: HEX_EDGES.map(
        ([a, b], edge) => byEdge.get(`${block.vertices[a]} ${block.vertices[b]}`) ?? block.gradings[edge],
      ),
    }));
    return { ...layout, blocks };
  };

/** Multiplies every count, but for those across a 1D, 2D or wedge mesh. */
export const scaleCounts =
  (factor: number): LayoutChange =>
  (layout) => {
    if (!(factor > 0 && factor < Infinity)) fail('The factor of refinement must be above zero.');
    const thin = thinAxes(layout);
    const blocks = layout.blocks.map((block, index) => {
      const [x, y, z] = block.counts.map((count, axis) =>
        thin[index][axis] ? count : Math.max(1, Math.round(count * factor)),
      );
      return { ...block, counts: [x, y, z] as const };
    });
    return withinLimit({ ...layout, blocks });
  };

export const inMetres = ({ scale }: Layout, [x, y, z]: Vec3): Vec3 => [x * scale[0], y * scale[1], z * scale[2]];

export interface CellSizes {
  readonly first: number;
  readonly last: number;
}

/** In metres, along the edge between two vertices. */
export function edgeCellSizes(layout: Layout, from: number, to: number, grading: Grading, count: number): CellSizes {
  const [curve, divisions] = [curveBetween(layout, from, to), divide(grading, count)];
  const size = (i: number): number =>
    distance(inMetres(layout, curve(divisions[i])), inMetres(layout, curve(divisions[i + 1])));
  return { first: size(0), last: size(count - 1) };
}

/** Along the first edge of a block's axis that has not collapsed. */
export function cellSizes(layout: Layout, at: BlockAxis): CellSizes {
  const { gradings, counts } = layout.blocks[at.block];
  const edges = edgesAlong(layout, at);
  const edge = Math.max(
    0,
    edges.findIndex(([from, to]) => from !== to),
  );
  return edgeCellSizes(layout, ...edges[edge], gradings[4 * at.axis + edge], counts[at.axis]);
}
