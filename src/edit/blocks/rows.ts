import { edgeKey } from '../../mesh/block/curves';
import { axisOfEdge, HEX_EDGES } from '../../mesh/block/hex';
import { distance, mean, minus, plus, type Vec3 } from '../../mesh/vec3';
import { blockAt, type Layout, sizeOf } from './layout';

/** One of the three axes of a block. */
export interface BlockAxis {
  readonly block: number;
  readonly axis: number;
}

export interface RowMember extends BlockAxis {
  /** Whether it runs against the axis that the row was found from. */
  readonly reversed: boolean;
}

/** The four edges along an axis of a block, as pairs of vertices. */
export const edgesAlong = ({ blocks }: Layout, { block, axis }: BlockAxis): [number, number][] =>
  HEX_EDGES.flatMap(([from, to], edge): [number, number][] =>
    axisOfEdge(edge) === axis ? [[blocks[block].vertices[from], blocks[block].vertices[to]]] : [],
  );

/** For each edge of a cyclic, written "from to", the edges that lie opposite it on its partner. */
function cyclicEdges(layout: Layout): Map<string, [number, number][]> {
  const opposites = new Map<string, [number, number][]>();
  const tolerance = 1e-6 * sizeOf(layout);
  const centreOf = (labels: readonly number[]): Vec3 => mean(labels.map((label) => layout.vertices[label]));
  for (const { faces, neighbourPatch } of layout.patches) {
    const partner = layout.patches.find(({ name }) => name === neighbourPatch);
    faces.forEach(({ vertices }, face) => {
      const far = partner?.faces[face]?.vertices;
      if (!far) return;
      const shift = minus(centreOf(far), centreOf(vertices));
      const images = vertices.map((label) =>
        far.find((other) => distance(layout.vertices[other], plus(layout.vertices[label], shift)) < tolerance),
      );
      for (const [i, j] of [0, 1, 2, 3].flatMap((i) => [
        [i, (i + 1) % 4],
        [(i + 1) % 4, i],
      ])) {
        const [from, to, key] = [images[i], images[j], `${vertices[i]} ${vertices[j]}`];
        if (from !== undefined && to !== undefined) opposites.set(key, [...(opposites.get(key) ?? []), [from, to]]);
      }
    });
  }
  return opposites;
}

/** The block axes that must be divided alike, because they share edges or face each other across a cyclic. */
export function rowOf(layout: Layout, start: BlockAxis): RowMember[] {
  blockAt(layout, start.block);
  const users = new Map<string, (BlockAxis & { from: number })[]>();
  layout.blocks.forEach((_, block) => {
    for (let axis = 0; axis < 3; axis++) {
      for (const [from, to] of edgesAlong(layout, { block, axis })) {
        if (from !== to) users.set(edgeKey(from, to), [...(users.get(edgeKey(from, to)) ?? []), { block, axis, from }]);
      }
    }
  });
  const opposites = cyclicEdges(layout);
  const row = new Map([[3 * start.block + start.axis, { block: start.block, axis: start.axis, reversed: false }]]);
  for (const member of row.values()) {
    const edges = edgesAlong(layout, member).flatMap((edge) => [edge, ...(opposites.get(edge.join(' ')) ?? [])]);
    for (const [from, to] of edges) {
      for (const { block, axis, from: own } of users.get(edgeKey(from, to)) ?? []) {
        const reversed = member.reversed !== (own !== from);
        if (!row.has(3 * block + axis)) row.set(3 * block + axis, { block, axis, reversed });
      }
    }
  }
  return [...row.values()];
}
