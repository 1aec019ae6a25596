// Runs plans as generated WebAssembly, in double precision.
import { domainSize, type Operation, type Plan, type Slot, type Sweep, type Topology } from '../../kernel/plan';
import type { Backend, Executable, SolveReport } from '../backend';
import { type Chunks, planChunks } from './chunks';
import { emitSweep, IDENTITY, type Layout } from './emit';
import { LinearSolvers } from './linear';
import { Mesh } from './linear/mesh';
import { type Address, Heap } from './wasm/heap';

type Task = (reports: SolveReport[]) => void;

export class CpuBackend implements Backend {
  readonly kind = 'cpu';
  private readonly order: Chunks;
  private readonly heap = new Heap();
  private readonly addresses = new Map<string, Address>();
  private readonly mesh: Mesh;
  private readonly layout: Layout;

  constructor(topology: Topology) {
    const { cellCount, boundaryCell } = topology;
    this.order = planChunks(topology);
    const { window, boundaryOrder } = this.order;
    this.mesh = new Mesh(this.heap, topology);
    const { owner, neighbour } = this.mesh.grid;
    this.layout = {
      size: (domain) => domainSize(topology, domain),
      address: (slot) => this.array(`slot ${slot.key}`, domainSize(topology, slot.domain)),
      partial: (combine, k) => this.array(`${combine} ${k}`, 2 * Math.min(window, cellCount + 1), IDENTITY[combine]),
      window,
      boundaryOrder: this.heap.ints(boundaryOrder),
      cells: {
        owner,
        neighbour,
        inside: this.heap.ints(
          boundaryOrder.map((b) => boundaryCell[b]),
          cellCount,
        ),
      },
    };
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    const view = this.view(slot);
    if (slot.domain !== 'boundary') view.set(values);
    else for (let k = 0; k < view.length; k++) view[k] = values[this.order.boundaryOrder[k]];
  }

  async read(slots: readonly Slot[]): Promise<Float64Array[]> {
    return slots.map((slot) => {
      const view = this.view(slot);
      const values = view.slice();
      if (slot.domain === 'boundary')
        for (let k = 0; k < view.length; k++) values[this.order.boundaryOrder[k]] = view[k];
      return values;
    });
  }

  async compile(plan: Plan): Promise<Executable> {
    const solvers = new LinearSolvers(this.mesh);
    const task = this.sequence(plan.operations, solvers);
    const monitors = plan.monitors.map(this.layout.address);
    return {
      run: async () => {
        const solves: SolveReport[] = [];
        task(solves);
        return { solves, monitors: monitors.map((address) => this.heap.all[address / 8]) };
      },
      dispose: () => solvers.dispose(),
    };
  }

  /** The memory goes when the last reference to the backend does. */
  dispose(): void {
    this.addresses.clear();
  }

  private view(slot: Slot): Float64Array {
    return this.heap.view(this.layout.address(slot), this.layout.size(slot.domain));
  }

  private array(key: string, size: number, initial = 0): Address {
    let address = this.addresses.get(key);
    if (address === undefined) {
      address = this.heap.reals(size);
      if (initial !== 0) this.heap.view(address, size).fill(initial);
      this.addresses.set(key, address);
    }
    return address;
  }

  private sequence(operations: readonly Operation[], solvers: LinearSolvers): Task {
    const tasks = operations.map((operation): Task => {
      if (operation.kind === 'sweep') return this.sweep(operation);
      if (operation.kind === 'solve') {
        const solve = solvers.bind(operation, this.layout.address);
        return (reports) => reports.push(...solve());
      }
      const body = this.sequence(operation.body, solvers);
      const flag = operation.until && this.layout.address(operation.until);
      const done = (): boolean => Boolean(flag && this.heap.all[flag / 8]);
      return (reports) => {
        for (let pass = 0; pass < operation.count && !(pass > 0 && done()); pass++) body(reports);
      };
    });
    return (reports) => {
      for (const task of tasks) task(reports);
    };
  }

  private sweep(sweep: Sweep): Task {
    const { chunks } = this.order;
    const loops = emitSweep(sweep, this.layout);
    const [uniform, boundary, face, cell] = [loops.uniform, loops.boundary, loops.face, loops.cell].map((loop) =>
      loop?.(this.heap.memory),
    );
    const totals = [sweep.uniform, sweep.cell, sweep.face, sweep.boundary]
      .flatMap(({ reductions }) => reductions)
      .map(({ slot, combine }) => ({ at: this.layout.address(slot) / 8, identity: IDENTITY[combine] }));
    return () => {
      for (const { at, identity } of totals) this.heap.all[at] = identity;
      uniform?.(0, 1);
      for (let k = 0; k < chunks.length; k++) {
        const chunk = chunks[k];
        boundary?.(chunk.boundary[0], chunk.boundary[1]);
        face?.(chunk.face[0], chunk.face[1]);
        cell?.(chunk.cell[0], chunk.cell[1]);
      }
    };
  }
}
