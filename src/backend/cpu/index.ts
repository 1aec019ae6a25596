// Runs plans as generated JavaScript on Float64Array.
import {
  type Combine,
  domainSize,
  type Operation,
  type Plan,
  type Slot,
  type Sweep,
  type Topology,
} from '../../kernel/plan';
import type { Backend, Executable, SolveReport } from '../backend';
import { emitSweep, IDENTITY } from './emit';
import { LinearSolvers } from './linear';

type Loop = (begin: number, end: number) => void;
type Task = (reports: SolveReport[]) => void;

/** Many short calls reach the optimising compiler sooner than one long one. */
const CHUNK = 1024;
let loopCount = 0;

/** The loop closes over its arrays, and its text is unique, so that the engine can treat them as constants. */
function compileLoop(source: string, arrays: Record<string, ArrayLike<number>>): Loop {
  const bindings = Object.keys(arrays).map((name) => `const ${name} = arrays.${name};`);
  const text = `${bindings.join('\n')}\nreturn function sweep${loopCount++}(begin, end) {\n${source}\n};`;
  return new Function('arrays', text)(arrays) as Loop;
}

export class CpuBackend implements Backend {
  readonly kind = 'cpu';
  private readonly topology: Topology;
  private readonly arrays = new Map<string, Float64Array>();
  private readonly partials = { sum: new Float64Array(), min: new Float64Array(), max: new Float64Array() };

  constructor(topology: Topology) {
    this.topology = topology;
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    this.array(slot).set(values);
  }

  async read(slots: readonly Slot[]): Promise<Float64Array[]> {
    return slots.map((slot) => this.array(slot).slice());
  }

  async compile(plan: Plan): Promise<Executable> {
    this.reservePartials(plan.operations);
    const task = this.sequence(plan.operations, new LinearSolvers(this.topology));
    const monitors = plan.monitors.map(this.array);
    return {
      run: async () => {
        const solves: SolveReport[] = [];
        task(solves);
        return { solves, monitors: monitors.map((monitor) => monitor[0]) };
      },
      dispose: () => {},
    };
  }

  dispose(): void {
    this.arrays.clear();
  }

  private readonly array = (slot: Slot): Float64Array => {
    const array = this.arrays.get(slot.key) ?? new Float64Array(domainSize(this.topology, slot.domain));
    this.arrays.set(slot.key, array);
    return array;
  };

  /** All sweeps share one array of partial results for each way of combining, as wide as the widest needs. */
  private reservePartials(operations: readonly Operation[]): void {
    const widths = (list: readonly Operation[], combine: Combine): number[] =>
      list.flatMap((operation) => {
        if (operation.kind === 'repeat') return widths(operation.body, combine);
        return operation.kind === 'sweep' ? operation.gathers.filter((one) => one.combine === combine).length : [];
      });
    for (const combine of ['sum', 'min', 'max'] as const) {
      const size = Math.max(0, ...widths(operations, combine)) * this.topology.cellCount;
      if (size > this.partials[combine].length) this.partials[combine] = new Float64Array(size).fill(IDENTITY[combine]);
    }
  }

  private sequence(operations: readonly Operation[], solvers: LinearSolvers): Task {
    const tasks = operations.map((operation): Task => {
      if (operation.kind === 'sweep') return this.sweep(operation);
      if (operation.kind === 'solve') {
        const solve = solvers.bind(operation, this.array);
        return (reports) => reports.push(...solve());
      }
      const body = this.sequence(operation.body, solvers);
      const done = operation.until && this.array(operation.until);
      return (reports) => {
        for (let pass = 0; pass < operation.count && !(pass > 0 && done?.[0]); pass++) body(reports);
      };
    });
    return (reports) => {
      for (const task of tasks) task(reports);
    };
  }

  private sweep(sweep: Sweep): Task {
    const { slots, loops } = emitSweep(sweep);
    const { owner, neighbour, ownerStart, boundaryCell } = this.topology;
    const arrays = {
      ...{ owner, neighbour, ownerStart, boundaryCell },
      ...this.partials,
      ...Object.fromEntries(slots.map((slot, k) => [`a${k}`, this.array(slot)])),
    };
    const compiled = loops.map(({ over, source }) => ({
      size: domainSize(this.topology, over),
      loop: compileLoop(source, arrays),
    }));
    const totals = [sweep.cell, sweep.face, sweep.boundary]
      .flatMap(({ reductions }) => reductions)
      .map(({ slot, combine }) => ({ total: this.array(slot), identity: IDENTITY[combine] }));
    return () => {
      for (const { total, identity } of totals) total[0] = identity;
      for (const { size, loop } of compiled)
        for (let begin = 0; begin < size; begin += CHUNK) loop(begin, Math.min(begin + CHUNK, size));
    };
  }
}
