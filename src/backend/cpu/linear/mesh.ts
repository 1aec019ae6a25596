// What every solve on one mesh shares: its connections and some working room.
import { type Coarsening, contract, type Graph } from '../../multigrid/coarsen';
import type { Address, Heap } from '../wasm/heap';
import { findRuns } from './rows';

/** A graph in the heap. */
export class Grid {
  readonly graph: Graph;
  readonly cells: number;
  readonly faces: number;
  readonly owner: Address;
  readonly neighbour: Address;
  readonly ownerStart: Address;
  /** How many faces a typical cell owns. Kernels unroll such rows. */
  readonly width: number;
  /** From `findRuns`. */
  readonly runs: Address;
  readonly runCount: number;

  constructor(heap: Heap, graph: Graph) {
    this.graph = graph;
    this.cells = graph.cellCount;
    this.faces = graph.owner.length;
    this.owner = heap.ints(graph.owner, this.cells);
    this.neighbour = heap.ints(graph.neighbour, this.cells);
    this.ownerStart = heap.ints(graph.ownerStart);
    this.width = Math.min(Math.max(Math.round(this.faces / this.cells), 1), 3);
    const runs = findRuns(graph, this.width);
    this.runs = heap.ints(runs);
    this.runCount = runs.length - 1;
  }
}

/** The way from a finer grid to `grid`, as `Coarsening` describes it. */
export interface Transfer {
  readonly grid: Grid;
  readonly cellMap: Address;
  readonly faceMap: Address;
  /** The shares of each summed row sum and each face's summed diffusion that the coarse matrix goes without. */
  readonly cellCut: Address;
  readonly faceCut: Address;
}

/** With no cuts. */
export function newTransfer(heap: Heap, { graph, cellMap, faceMap }: Omit<Coarsening, 'weights'>): Transfer {
  const grid = new Grid(heap, graph);
  return {
    grid,
    cellMap: heap.ints(cellMap),
    faceMap: heap.ints(faceMap),
    cellCut: heap.reals(grid.cells),
    faceCut: heap.reals(grid.faces),
  };
}

const ROOMS = ['r', 'step', 'p', 'Ap', 'z', 'Az', 'shadow', 'inverse'] as const;

export class Mesh {
  readonly heap: Heap;
  readonly grid: Grid;
  /** Where a cyclic joins cells to themselves, the way to a grid without those faces, which solvers use instead. */
  readonly withoutLoops?: Transfer;
  private readonly rooms: Address[] = [];
  private readonly roomBytes: number;

  constructor(heap: Heap, graph: Graph) {
    const { cellCount, owner, neighbour } = graph;
    this.heap = heap;
    this.grid = new Grid(heap, graph);
    this.roomBytes = 64 * ((Math.ceil(cellCount / 8) + 3) | 1);
    if (owner.some((cell, face) => cell === neighbour[face])) {
      const same = Int32Array.from({ length: cellCount }, (_, cell) => cell);
      this.withoutLoops = newTransfer(heap, contract(graph, new Float64Array(owner.length), same, cellCount));
    }
  }

  /** A vector for working in, which keeps nothing from one solve to the next. */
  room(name: (typeof ROOMS)[number]): Address {
    const k = ROOMS.indexOf(name);
    const address = this.pairRoom(k >> 1) + (k & 1) * this.roomBytes;
    this.heap.all[address / 8 + this.grid.cells] = 0;
    return address;
  }

  /** Room for a pair in each cell. These four lie over the others. */
  pairRoom(k: number): Address {
    this.rooms[k] ??= this.heap.reals(this.roomBytes / 4);
    return this.rooms[k];
  }
}
