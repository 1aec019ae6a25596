import { fail, ProblemList } from '../../foam/problem';
import { groupsOf } from '../patchTypes';
import type { PolyMesh } from '../polyMesh';
import { type DividedEdge, edgeDivider, placePoints } from './blockPoints';
import { shapeProblems } from './blockShape';
import { curveOf } from './curves';
import { type Block, type BlockMeshDescription, cellsIn, totalCells } from './description';
import { buildFaces } from './faces';
import { countProblem, gradingProblem } from './jointChecks';
import { type Lattice, latticesOf } from './lattice';
import { mergePoints } from './mergePoints';
import { findTopology, type Topology } from './topology';

export const MOST_CELLS = 8_000_000;

/** A description that has passed every check that needs no mesh. */
export interface CheckedBlocks {
  readonly description: BlockMeshDescription;
  readonly topology: Topology;
  readonly edges: readonly (readonly DividedEdge[])[];
}

export function checkSize({ blocks, source }: BlockMeshDescription): void {
  if (blocks.length === 0) fail('The mesh has no blocks.', source, "Add a hex to 'blocks'.");
  const cells = totalCells(blocks);
  if (cells <= MOST_CELLS) return;
  const largest = blocks.reduce((a, b) => (cellsIn(b) > cellsIn(a) ? b : a));
  const [asked, most] = [cells, MOST_CELLS].map((count) => count.toLocaleString('en'));
  fail(`The blocks ask for ${asked} cells, and the limit is ${most}.`, largest.source, 'Lower the cell counts.');
}

/** Throws all the errors of a description together. Warnings go to `notices`. */
export function checkBlocks(description: BlockMeshDescription, notices?: ProblemList): CheckedBlocks {
  checkSize(description);
  const { blocks } = description;
  const problems = new ProblemList();
  for (const problem of shapeProblems(description)) problems.add(problem);
  const misshapen = new Set(problems.all.flatMap(({ subject }) => subject?.blocks ?? []));
  const layout = new ProblemList();
  const topology = findTopology(description, layout);
  // A block in the wrong order also seems to overlap its neighbours and to lack its faces.
  for (const problem of layout.all) {
    if (!problem.subject?.blocks?.some((block) => misshapen.has(block))) problems.add(problem);
  }
  const curves = description.edges.map((edge) => problems.attempt(() => curveOf(edge, description.vertices)));
  const edges = curves.includes(undefined) ? undefined : blocks.map(edgeDivider(description));
  for (const joint of topology.joints) {
    if (misshapen.has(joint.first.block) || misshapen.has(joint.second.block)) continue;
    const problem = countProblem(blocks, joint) ?? (edges && gradingProblem(blocks, edges, joint));
    if (problem) problems.add(problem);
  }
  problems.throwIfErrors();
  for (const problem of problems.all) notices?.add(problem);
  return { description, topology, edges: edges ?? [] };
}

function zonesOf(blocks: readonly Block[], lattices: readonly Lattice[]): Map<string, Int32Array> {
  const zones = new Map<string, Int32Array>();
  for (const zone of new Set(blocks.flatMap((block) => block.zone ?? []))) {
    const cells = new Int32Array(totalCells(blocks.filter((block) => block.zone === zone)));
    let next = 0;
    blocks.forEach((block, index) => {
      if (block.zone === zone) for (let i = 0; i < cellsIn(block); i++) cells[next++] = lattices[index].firstCell + i;
    });
    zones.set(zone, cells);
  }
  return zones;
}

/** The mesh that blockMesh makes, with its points, faces and cells in the same order. */
export function blockMesh({ description, topology, edges }: CheckedBlocks): PolyMesh {
  const { blocks, scale } = description;
  const lattices = latticesOf(blocks);
  const { labels, pointCount } = mergePoints(lattices, edges, topology.joints);
  const points = new Float64Array(3 * pointCount);
  lattices.forEach(({ firstPoint }, block) => {
    placePoints(edges[block], labels.subarray(firstPoint), scale, points);
  });
  const { patchStarts, ...faces } = buildFaces(lattices, topology, labels);
  const patches = topology.patches.map(({ name, type, groups, neighbourPatch, settings, source }, i) => ({
    name,
    type,
    start: patchStarts[i],
    size: patchStarts[i + 1] - patchStarts[i],
    groups: groupsOf(type, groups),
    neighbourPatch,
    settings,
    source,
  }));
  return { cellCount: totalCells(blocks), points, ...faces, patches, cellZones: zonesOf(blocks, lattices) };
}
