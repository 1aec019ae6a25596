// Edits that both a panel and the overlay offer.
import { deleteBlock } from '../../edit/blocks/deleteBlock';
import type { LayoutChange, OuterSide } from '../../edit/blocks/layout';
import { naturalReach, pullBlock } from '../../edit/blocks/pullBlock';
import { edgesAlong } from '../../edit/blocks/rows';
import { splitBlock } from '../../edit/blocks/splitBlock';
import { wallPatchName } from '../../edit/boundary/editPatches';
import { editMesh, movePoints } from '../../edit/editMesh';
import { fail } from '../../foam/problem';
import { edgeKey } from '../../mesh/block/curves';
import type { Side } from '../../mesh/block/topology';
import { type CaseChange, choose, edit, type Part } from './editorStore';
import type { Blocks } from './model';

export const changing =
  (change: LayoutChange): CaseChange =>
  (files, notices) =>
    editMesh(files, change, notices);

export const moving =
  (change: LayoutChange): CaseChange =>
  (files, notices) =>
    movePoints(files, change, notices);

export function pull({ layout }: Blocks, side: Side, reach = naturalReach(layout, side)): void {
  if (edit('Add a block', changing(pullBlock(side, reach)))) choose(layout.blocks.length);
}

export function remove(block: number): void {
  if (edit('Delete a block', (files, notices) => editMesh(files, deleteBlock(block, wallPatchName(files)), notices)))
    choose(0);
}

/** An edge as the first block that has it sees it. `guide` is its number among the four along that axis. */
export interface EdgeInBlock {
  readonly block: number;
  readonly axis: number;
  readonly guide: number;
  readonly reversed: boolean;
}

export function findEdge({ layout }: Blocks, from: number, to: number): EdgeInBlock | undefined {
  for (let block = 0; block < layout.blocks.length; block++) {
    for (let axis = 0; axis < 3; axis++) {
      const edges = edgesAlong(layout, { block, axis });
      const guide = edges.findIndex((ends) => edgeKey(...ends) === edgeKey(from, to));
      if (guide >= 0) return { block, axis, guide, reversed: edges[guide][0] !== from };
    }
  }
  return undefined;
}

/** Cuts across an edge, `fraction` of the way from `from`. */
export function splitAcross(blocks: Blocks, from: number, to: number, fraction: number): LayoutChange {
  const { block, axis, guide, reversed } = findEdge(blocks, from, to) ?? fail('No block has that edge.');
  return splitBlock({ block, axis }, reversed ? 1 - fraction : fraction, guide);
}

/** The outer side that a chosen part stands for, if any. */
export function sideOfPart({ sides, slab }: Blocks, block: number, part: Part | undefined): OuterSide | undefined {
  if (part?.kind === 'side') return sides.find((side) => side.block === block && side.side === part.side);
  if (part?.kind !== 'edge' || !slab) return undefined;
  return sides.find(({ vertices }) => vertices.includes(part.from) && vertices.includes(part.to));
}
