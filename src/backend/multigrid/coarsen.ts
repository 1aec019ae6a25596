// Merges cells along their strongest faces, to make the coarser meshes of multigrid.
import type { Topology } from '../../kernel/plan';

/** Cells and the faces between them. Faces are sorted by owner, and owner <= neighbour. */
export type Graph = Pick<Topology, 'cellCount' | 'owner' | 'neighbour' | 'ownerStart'>;

/** A coarse graph, with one face at most between two cells and none from a cell to itself. */
export interface Coarsening {
  readonly graph: Graph;
  /** The coarse cell of each fine cell. Coarse cells are numbered in the order of their first fine cells. */
  readonly cellMap: Int32Array;
  /**
   * The coarse face of each fine face, or -1 within a coarse cell. The fine face points the other way, so that
   * `upper` and `lower` swap, where `cellMap[owner] > cellMap[neighbour]`.
   */
  readonly faceMap: Int32Array;
  /** The sum of the fine weights on each coarse face. */
  readonly weights: Float64Array;
}

/** Where arrays come from. They start as zero. */
export interface Space {
  ints(length: number): Int32Array;
  reals(length: number): Float64Array;
}

const ANYWHERE: Space = { ints: (length) => new Int32Array(length), reals: (length) => new Float64Array(length) };

/** A later face must be this much stronger to win. Near ties then all go one way, and blocks stay regular. */
const CLEARLY_STRONGER = 1.25;
/** A cell takes no partner across a face weaker than this share of its strongest. */
const STRONG_ENOUGH = 0.3;

/** Pairs each cell with its strongest free neighbour. One that finds none joins its strongest neighbour's pair. */
export function pair(
  { cellCount, owner, neighbour, ownerStart }: Graph,
  weights: Float64Array,
  space = ANYWHERE,
): [Int32Array, number] {
  const strongest = space.reals(cellCount);
  const closest = space.ints(cellCount).fill(-1);
  for (let f = 0; f < owner.length; f++) {
    const c = owner[f];
    const n = neighbour[f];
    if (c === n) continue;
    if (weights[f] > strongest[c]) {
      strongest[c] = weights[f];
      closest[c] = n;
    }
    if (weights[f] > strongest[n]) {
      strongest[n] = weights[f];
      closest[n] = c;
    }
  }
  const cellMap = space.ints(cellCount).fill(-1);
  let count = 0;
  for (let c = 0; c < cellCount; c++) {
    if (cellMap[c] >= 0) continue;
    let partner = -1;
    let toBeat = STRONG_ENOUGH * strongest[c];
    for (let f = ownerStart[c]; f < ownerStart[c + 1]; f++) {
      const n = neighbour[f];
      if (n === c || cellMap[n] >= 0 || !(weights[f] > toBeat)) continue;
      partner = n;
      toBeat = CLEARLY_STRONGER * weights[f];
    }
    if (partner >= 0) cellMap[partner] = count;
    cellMap[c] = partner < 0 && closest[c] >= 0 ? cellMap[closest[c]] : count++;
  }
  return [cellMap, count];
}

/** The graph whose cells are the groups of `cellMap`. */
export function contract(
  fine: Graph,
  fineWeights: Float64Array,
  cellMap: Int32Array,
  cellCount: number,
  space = ANYWHERE,
): Coarsening {
  const faceCount = fine.owner.length;
  // List the fine faces by their coarse owner, in order. For now, `faceMap` holds each one's coarse neighbour.
  const first = space.ints(cellCount).fill(-1);
  const next = space.ints(faceCount);
  const faceMap = space.ints(faceCount).fill(-1);
  let crossing = 0;
  for (let f = faceCount - 1; f >= 0; f--) {
    const a = cellMap[fine.owner[f]];
    const b = cellMap[fine.neighbour[f]];
    if (a === b) continue;
    const c = Math.min(a, b);
    faceMap[f] = Math.max(a, b);
    next[f] = first[c];
    first[c] = f;
    crossing++;
  }
  const ownerStart = space.ints(cellCount + 1);
  const neighbour = space.ints(crossing);
  const faceTo = space.ints(cellCount).fill(-1);
  let count = 0;
  for (let c = 0; c < cellCount; c++) {
    const start = count;
    for (let f = first[c]; f >= 0; f = next[f]) {
      const n = faceMap[f];
      if (faceTo[n] >= start) continue;
      faceTo[n] = start;
      let at = count++;
      for (; at > start && neighbour[at - 1] > n; at--) neighbour[at] = neighbour[at - 1];
      neighbour[at] = n;
    }
    for (let face = start; face < count; face++) faceTo[neighbour[face]] = face;
    for (let f = first[c]; f >= 0; f = next[f]) faceMap[f] = faceTo[faceMap[f]];
    ownerStart[c + 1] = count;
  }
  const [owner, kept] = [space.ints(count), space.ints(count)];
  kept.set(neighbour.subarray(0, count));
  for (let c = 0; c < cellCount; c++) for (let f = ownerStart[c]; f < ownerStart[c + 1]; f++) owner[f] = c;
  const weights = space.reals(count);
  for (let f = 0; f < faceCount; f++) if (faceMap[f] >= 0) weights[faceMap[f]] += fineWeights[f];
  return { graph: { cellCount, owner, neighbour: kept, ownerStart }, cellMap, faceMap, weights };
}

/** Pairs `passes` times over, for groups of about `2 ** passes` cells. Weights say how strongly faces couple. */
export function coarsen(graph: Graph, weights: Float64Array, passes: number): Coarsening {
  let merged = contract(graph, weights, ...pair(graph, weights));
  for (let pass = 1; pass < passes; pass++) {
    const { cellMap, faceMap } = merged;
    const again = contract(merged.graph, merged.weights, ...pair(merged.graph, merged.weights));
    for (let c = 0; c < cellMap.length; c++) cellMap[c] = again.cellMap[cellMap[c]];
    for (let f = 0; f < faceMap.length; f++) if (faceMap[f] >= 0) faceMap[f] = again.faceMap[faceMap[f]];
    merged = { ...again, cellMap, faceMap };
  }
  return merged;
}

/** Ever coarser graphs, down to `coarsest` cells or fewer, or until no cell has a neighbour left to merge with. */
export function coarsenRepeatedly(graph: Graph, weights: Float64Array, passes: number, coarsest: number): Coarsening[] {
  if (graph.cellCount <= coarsest) return [];
  const level = coarsen(graph, weights, passes);
  if (level.graph.cellCount === graph.cellCount) return [];
  return [level, ...coarsenRepeatedly(level.graph, level.weights, passes, coarsest)];
}
