// Builds the grids of multigrid from a matrix's own coefficients.
import type { Graph } from '../../multigrid/coarsen';
import { type Conductances, coarsenWithSpacing } from '../../multigrid/spacing';
import type { Heap } from '../wasm/heap';
import type { Matrix } from './matrix';
import { newTransfer, type Transfer } from './mesh';

const COARSEST_CELLS = 300;
/** Lets cells merge across a face that carries nothing yet. */
const FAINT = 1e-100;

/** Sets `cut` to the share by which `coarse` falls short of the sums of `fine`. */
function findCuts(cut: Float64Array, fine: Float64Array, map: Int32Array, coarse: Float64Array): void {
  for (let k = 0; k < map.length; k++) if (map[k] >= 0) cut[map[k]] += fine[k];
  for (let k = 0; k < cut.length; k++) cut[k] = cut[k] > 0 ? 1 - coarse[k] / cut[k] : 0;
}

function descend(heap: Heap, graph: Graph, fine: Conductances, passes: number): Transfer[] {
  if (graph.cellCount <= COARSEST_CELLS) return [];
  const level = coarsenWithSpacing(graph, fine, passes);
  if (level.graph.cellCount === graph.cellCount) return [];
  const { cellMap, faceMap, conductances } = level;
  const transfer = newTransfer(heap, level);
  findCuts(heap.view(transfer.cellCut, transfer.grid.cells), fine.cells, cellMap, conductances.cells);
  findCuts(heap.view(transfer.faceCut, transfer.grid.faces), fine.faces, faceMap, conductances.faces);
  return [transfer, ...descend(heap, level.graph, conductances, passes)];
}

/** Finest first. */
export function buildHierarchy(heap: Heap, { grid, rowSum, upper, lower }: Matrix): Transfer[] {
  const { all } = heap;
  const [faces, cells] = [new Float64Array(grid.faces), new Float64Array(grid.cells)];
  for (let f = 0; f < faces.length; f++)
    faces[f] = (Math.abs(all[upper / 8 + f]) + Math.abs(all[lower / 8 + f])) / 2 || FAINT;
  for (let c = 0; c < cells.length; c++) cells[c] = Math.abs(all[rowSum / 8 + c]);
  return descend(heap, grid.graph, { faces, cells }, Math.max(grid.width, 2));
}
