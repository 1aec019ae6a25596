import { distance, vectorAt } from '../vec3';
import type { DividedEdge } from './blockPoints';
import { edgeBetween, HEX_SIDES } from './hex';
import { forEachPair, type Lattice, sheetOf } from './lattice';
import type { Joint } from './topology';

/** For each edge of a block, whether it has shrunk to a point. */
export function collapsedEdges(edges: readonly DividedEdge[]): boolean[] {
  const reaches = edges.map(({ points, fractions }) =>
    Math.max(
      ...[fractions.length >> 1, fractions.length - 1].map((i) => distance(vectorAt(points, 0), vectorAt(points, i))),
    ),
  );
  const size = Math.max(...reaches);
  return reaches.map((reach) => reach <= 1e-14 * size);
}

/**
 * The mesh's label for each point of each block. Points become one where blocks share a side and where an edge or a
 * side collapses, and keep the order in which they first appear.
 */
export function mergePoints(
  lattices: readonly Lattice[],
  edges: readonly (readonly DividedEdge[])[],
  joints: readonly Joint[],
): { labels: Int32Array; pointCount: number } {
  // A union-find forest, in which a parent always comes before its child.
  const labels = new Int32Array(lattices.reduce((sum, { pointCount }) => sum + pointCount, 0));
  for (let i = 0; i < labels.length; i++) labels[i] = i;
  const rootOf = (point: number): number => {
    let root = point;
    while (labels[root] !== root) root = labels[root];
    labels[point] = root;
    return root;
  };
  const merge = (a: number, b: number): void => {
    const first = rootOf(a);
    const second = rootOf(b);
    labels[Math.max(first, second)] = Math.min(first, second);
  };

  for (const { first, second, corners } of joints) {
    const near = sheetOf(lattices[first.block], HEX_SIDES[first.side], 'points');
    forEachPair(near, sheetOf(lattices[second.block], corners, 'points'), merge);
  }
  lattices.forEach((lattice, block) => {
    const collapsed = collapsedEdges(edges[block]);
    if (!collapsed.includes(true)) return;
    for (const side of HEX_SIDES) {
      for (let turn = 0; turn < 4; turn++) {
        const corners = side.map((_, i) => side[(i + turn) % 4]);
        if (!collapsed[edgeBetween(corners[0], corners[1]).edge]) continue;
        const sheet = sheetOf(lattice, corners, 'points');
        const rows = collapsed[edgeBetween(corners[3], corners[2]).edge] ? sheet : { ...sheet, vCount: 1 };
        forEachPair(rows, { ...rows, uStep: 0 }, merge);
      }
    }
  });

  let pointCount = 0;
  for (let i = 0; i < labels.length; i++) labels[i] = labels[i] === i ? pointCount++ : labels[labels[i]];
  return { labels, pointCount };
}
