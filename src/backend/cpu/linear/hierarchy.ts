// Builds the grids of multigrid from a matrix's own coefficients.
import type { Graph, Space } from '../../multigrid/coarsen';
import { type Conductances, coarsenWithSpacing } from '../../multigrid/spacing';
import type { Heap } from '../wasm/heap';
import type { Matrix } from './matrix';
import { newTransfer, type Transfer } from './mesh';

const COARSEST_CELLS = 300;
/** Lets cells merge across a face that carries nothing yet. */
const FAINT = 1e-100;
/** About what the solver is going to take for each cell. Working in that much of the heap adds nothing to the peak. */
const BYTES_BORROWED = 140;

interface Level {
  readonly graph: Graph;
  readonly cellMap: Int32Array;
  readonly faceMap: Int32Array;
  readonly cellCut: Float64Array;
  readonly faceCut: Float64Array;
}

/** The shares by which `coarse` falls short of the sums of `fine`. */
function cuts(fine: Float64Array, map: Int32Array, coarse: Float64Array): Float64Array {
  const cut = new Float64Array(coarse.length);
  for (let k = 0; k < map.length; k++) if (map[k] >= 0) cut[map[k]] += fine[k];
  for (let k = 0; k < cut.length; k++) cut[k] = cut[k] > 0 ? 1 - coarse[k] / cut[k] : 0;
  return cut;
}

/** The levels hold nothing of `space`. */
function descend(finer: Graph, fine: Conductances, passes: number, space: Space): Level[] {
  if (finer.cellCount <= COARSEST_CELLS) return [];
  const { graph, cellMap, faceMap, conductances } = coarsenWithSpacing(finer, fine, passes, space);
  const { cellCount, owner, neighbour, ownerStart } = graph;
  if (cellCount === finer.cellCount) return [];
  const level = {
    graph: { cellCount, owner: owner.slice(), neighbour: neighbour.slice(), ownerStart: ownerStart.slice() },
    cellMap: cellMap.slice(),
    faceMap: faceMap.slice(),
    cellCut: cuts(fine.cells, cellMap, conductances.cells),
    faceCut: cuts(fine.faces, faceMap, conductances.faces),
  };
  return [level, ...descend(graph, conductances, passes, space)];
}

function conductancesOf({ all }: Heap, { grid, rowSum, upper, lower }: Matrix, space: Space): Conductances {
  const [faces, cells] = [space.reals(grid.faces), space.reals(grid.cells)];
  for (let f = 0; f < faces.length; f++)
    faces[f] = (Math.abs(all[upper / 8 + f]) + Math.abs(all[lower / 8 + f])) / 2 || FAINT;
  for (let c = 0; c < cells.length; c++) cells[c] = Math.abs(all[rowSum / 8 + c]);
  return { faces, cells };
}

/** Finest first. Groups have about four cells in 2D, and eight in 3D. */
export function buildHierarchy(heap: Heap, matrix: Matrix): Transfer[] {
  const { graph, cells, width } = matrix.grid;
  const levels = heap.lend(BYTES_BORROWED * cells, (space) =>
    descend(graph, conductancesOf(heap, matrix, space), Math.max(width, 2), space),
  );
  return levels.map((level) => {
    const transfer = newTransfer(heap, level);
    heap.all.set(level.cellCut, transfer.cellCut / 8);
    heap.all.set(level.faceCut, transfer.faceCut / 8);
    return transfer;
  });
}
