// Runs plans as generated WebAssembly, in double precision.
import { domainSize, type Operation, type Plan, type Slot, type Sweep, type Topology } from '../../kernel/plan';
import type { Backend, Executable, SolveReport } from '../backend';
import { emitSweep, IDENTITY, type Layout } from './emit';
import { LinearSolvers } from './linear';
import { Mesh } from './linear/mesh';
import { type Address, Heap } from './wasm/heap';

type Task = (reports: SolveReport[]) => void;

/** Cells take their turn this many at a time, while what their faces gave them is still in the cache. */
const CHUNK = 1024;

const pairs = (count: number): number => Math.ceil(count / 2);

export class CpuBackend implements Backend {
  readonly kind = 'cpu';
  private readonly topology: Topology;
  private readonly heap = new Heap();
  private readonly addresses = new Map<string, Address>();
  private readonly mesh: Mesh;
  private readonly layout: Layout;

  constructor(topology: Topology) {
    const { cellCount, boundaryCell } = topology;
    this.topology = topology;
    this.mesh = new Mesh(this.heap, topology);
    const { owner, neighbour } = this.mesh.grid;
    this.layout = {
      size: (domain) => domainSize(topology, domain),
      address: (slot) => this.array(`slot ${slot.key}`, domainSize(topology, slot.domain)),
      partial: (combine, k) => this.array(`${combine} ${k}`, 2 * cellCount, IDENTITY[combine]),
      cells: { owner, neighbour, inside: this.heap.ints(boundaryCell, cellCount) },
    };
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    this.view(slot).set(values);
  }

  async read(slots: readonly Slot[]): Promise<Float64Array[]> {
    return slots.map((slot) => this.view(slot).slice());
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
    const { cellCount, ownerStart, boundaryCell } = this.topology;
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
      boundary?.(0, pairs(boundaryCell.length));
      // Owners come before their neighbours, so a cell has had all that it will get once its own faces are done.
      for (let begin = 0; begin < cellCount; begin += CHUNK) {
        const end = Math.min(begin + CHUNK, cellCount);
        face?.(pairs(ownerStart[begin]), pairs(ownerStart[end]));
        cell?.(pairs(begin), pairs(end));
      }
    };
  }
}
