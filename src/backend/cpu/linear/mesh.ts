// What every solve on one mesh shares: its connections, its coarser meshes and some working room.
import type { Topology } from '../../../kernel/plan';
import { type Coarsening, coarsenRepeatedly, contract, type Graph } from '../../multigrid/coarsen';
import type { Address, Heap } from '../wasm/heap';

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

  constructor(heap: Heap, graph: Graph) {
    this.graph = graph;
    this.cells = graph.cellCount;
    this.faces = graph.owner.length;
    this.owner = heap.ints(graph.owner, this.cells);
    this.neighbour = heap.ints(graph.neighbour, this.cells);
    this.ownerStart = heap.ints(graph.ownerStart);
    this.width = Math.min(Math.max(Math.round(this.faces / this.cells), 1), 3);
  }
}

/** The way from a finer grid to `grid`, as `Coarsening` describes it. */
export interface Transfer {
  readonly grid: Grid;
  readonly cellMap: Address;
  readonly faceMap: Address;
}

const COARSEST_CELLS = 300;

export class Mesh {
  readonly heap: Heap;
  readonly grid: Grid;
  /** Where a cyclic joins cells to themselves, the way to a grid without those faces, which solvers use instead. */
  readonly withoutLoops?: Transfer;
  private readonly coupling: () => Float64Array;
  private readonly rooms = new Map<string, Address>();
  private levels?: Transfer[];

  constructor(heap: Heap, topology: Topology) {
    const { cellCount, owner, neighbour } = topology;
    this.heap = heap;
    this.grid = new Grid(heap, topology);
    this.coupling = () => topology.coupling();
    if (owner.some((cell, face) => cell === neighbour[face])) {
      const same = Int32Array.from({ length: cellCount }, (_, cell) => cell);
      const merged = contract(topology, topology.coupling(), same, cellCount);
      this.withoutLoops = this.upload(merged);
      this.coupling = () => merged.weights;
    }
  }

  /** Finest first. */
  get hierarchy(): readonly Transfer[] {
    const { graph } = this.withoutLoops?.grid ?? this.grid;
    this.levels ??= coarsenRepeatedly(graph, this.coupling(), 2, COARSEST_CELLS).map((level) => this.upload(level));
    return this.levels;
  }

  /** An array with `lanes` numbers for each cell, which keeps nothing from one solve to the next. */
  room(name: string, lanes = 1): Address {
    const address = this.rooms.get(name) ?? this.heap.reals(lanes * this.grid.cells);
    this.rooms.set(name, address);
    return address;
  }

  private upload({ graph, cellMap, faceMap }: Coarsening): Transfer {
    return { grid: new Grid(this.heap, graph), cellMap: this.heap.ints(cellMap), faceMap: this.heap.ints(faceMap) };
  }
}
