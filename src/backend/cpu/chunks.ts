// The order in which a sweep goes through the mesh: a chunk of cells at a time, each after its faces. Owners come before
// their neighbours, so a cell has by then had all that it will get, and that is still in the cache.
import type { Topology } from '../../kernel/plan';

const CELLS_IN_CHUNK = 1024;

/** Pairs of elements, from `begin` up to `end`. */
type Range = readonly [begin: number, end: number];

export type Chunk = Readonly<Record<'boundary' | 'face' | 'cell', Range>>;

export interface Chunks {
  readonly chunks: readonly Chunk[];
  /** The backend keeps boundary faces in the order of their cells. This is each one's number outside. */
  readonly boundaryOrder: Int32Array;
  /** A power of two. No more consecutive cells than this have partial results at any one time. */
  readonly window: number;
}

function sortBoundary({ cellCount, boundaryCell }: Topology): { order: Int32Array; start: Int32Array } {
  const start = new Int32Array(cellCount + 1);
  for (let b = 0; b < boundaryCell.length; b++) start[boundaryCell[b]]++;
  for (let c = 0; c < cellCount; c++) start[c + 1] += start[c];
  const order = new Int32Array(boundaryCell.length);
  for (let b = boundaryCell.length - 1; b >= 0; b--) order[--start[boundaryCell[b]]] = b;
  return { order, start };
}

export function planChunks(topology: Topology): Chunks {
  const { cellCount, ownerStart, neighbour, boundaryCell } = topology;
  const { order, start } = sortBoundary(topology);
  const inPairs = (begin: number, end: number): Range => [Math.ceil(begin / 2), Math.ceil(end / 2)];
  const chunks: Chunk[] = [];
  let reach = CELLS_IN_CHUNK;
  for (let begin = 0; begin < cellCount; begin += CELLS_IN_CHUNK) {
    const end = Math.min(begin + CELLS_IN_CHUNK, cellCount);
    const [boundary, face] = [inPairs(start[begin], start[end]), inPairs(ownerStart[begin], ownerStart[end])];
    chunks.push({ boundary, face, cell: inPairs(begin, end) });
    // The spare element at the end of a domain belongs to a spare cell.
    for (let f = 2 * face[0]; f < 2 * face[1]; f++)
      reach = Math.max(reach, (f < neighbour.length ? neighbour[f] : cellCount) - begin);
    if (boundary[1] > boundary[0])
      reach = Math.max(reach, (boundaryCell[order[2 * boundary[1] - 1]] ?? cellCount) - begin);
  }
  return { chunks, boundaryOrder: order, window: 2 ** Math.ceil(Math.log2(reach + 1)) };
}
