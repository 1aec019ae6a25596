import { fail } from '../../foam/problem';
import { edgeKey } from '../../mesh/block/curves';
import { HEX_EDGES } from '../../mesh/block/hex';
import { faceKey, hasArea, verticesOfSide } from '../../mesh/block/topology';
import { withFaces, withOuterFacesOnly } from './faces';
import { blockAt, type Layout, type LayoutChange, outerSides, patchFinder } from './layout';

const edgeKeysOf = ({ blocks }: Layout): Set<string> =>
  new Set(blocks.flatMap(({ vertices }) => HEX_EDGES.map(([a, b]) => edgeKey(vertices[a], vertices[b]))));

/** The sides that come to light join the patch `wall`, unless they are needed to keep an inlet or outlet in being. */
export const deleteBlock =
  (block: number, wall: string): LayoutChange =>
  (layout) => {
    blockAt(layout, block);
    if (layout.blocks.length === 1) fail('A mesh needs at least one block.');
    const patchOf = patchFinder(layout);
    let result = withOuterFacesOnly({ ...layout, blocks: layout.blocks.toSpliced(block, 1) });
    const emptied = new Set(result.patches.flatMap(({ name, faces }) => (faces.length === 0 ? name : [])));
    const outer = new Map(outerSides(result).map(({ vertices }) => [faceKey(vertices), vertices]));
    for (let side = 0; side < 6; side++) {
      const exposed = outer.get(faceKey(verticesOfSide(layout.blocks, { block, side })));
      const opposite = patchOf(verticesOfSide(layout.blocks, { block, side: side ^ 1 }));
      const name = opposite && emptied.has(opposite.name) ? opposite.name : wall;
      if (exposed && hasArea(exposed)) result = withFaces(result, name, [exposed]);
    }
    const remaining = edgeKeysOf(result);
    return { ...result, edges: result.edges.filter(({ from, to }) => remaining.has(edgeKey(from, to))) };
  };
