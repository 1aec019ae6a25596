// Runs a plan with one wait. Where a guess falls short the device halts, and the host resumes from that place.
import type { Slot } from '../../kernel/plan';
import type { Executable, RunResult, SolveReport } from '../backend';
import { Batch, type Checkpoint, type Cursor, START } from './batch';
import { type ControlState, decodeControl, GATE, type LogRecord, logBytes } from './control';
import { Bindings, bytesOf } from './dispatch';
import type { Solver } from './linear/solver';
import { type Memory, widen } from './memory';
import { dispatchesOf, type Step } from './steps';

interface Entry {
  readonly cursor: Cursor;
  readonly gate: number;
  /** How many more iterations the solve at the cursor gets, if it is under way. */
  readonly iterations?: number;
}

export class GpuExecutable implements Executable {
  private readonly memory: Memory;
  private readonly steps: readonly Step[];
  private readonly monitors: readonly Slot[];
  private readonly bindings: Bindings;
  /** Those that finished, but too slowly. They change method before the next run. */
  private readonly laggards = new Set<Solver>();

  constructor(memory: Memory, steps: readonly Step[], monitors: readonly Slot[]) {
    this.memory = memory;
    this.steps = steps;
    this.monitors = monitors;
    this.bindings = new Bindings(memory.device);
  }

  async prepare(): Promise<void> {
    await this.memory.commit(this.monitors);
    await this.bindings.add(this.steps.flatMap(dispatchesOf));
  }

  async run(alsoRead: readonly Slot[] = []): Promise<RunResult & { readonly arrays: Float64Array[] }> {
    for (const solver of this.laggards) await this.strengthen(solver);
    const solves: SolveReport[] = [];
    for (let entry: Entry = { cursor: START, gate: GATE.running }; ; ) {
      const batch = new Batch(this.steps, entry.cursor, entry.iterations);
      const { state, arrays } = await this.execute(batch, entry.gate, [...this.monitors, ...alsoRead]);
      for (const [k, record] of state.log.entries()) solves.push(...this.review(batch.checkpoints[k], record));
      if (state.gate === GATE.halted) {
        entry = await this.resume(batch.checkpoints[state.log.length], state.solve);
        continue;
      }
      this.memory.device.counters.bytes += batch.bytes;
      const monitors = arrays.splice(0, this.monitors.length).map(([value]) => value);
      if (batch.end.step === this.steps.length) return { solves, monitors, arrays };
      entry = { cursor: batch.end, gate: state.gate };
    }
  }

  dispose(): void {
    this.bindings.dispose();
  }

  private async execute(
    batch: Batch,
    gate: number,
    slots: readonly Slot[],
  ): Promise<{ state: ControlState; arrays: Float64Array[] }> {
    const { memory } = this;
    const { control, group } = await memory.commit(slots);
    const log = { buffer: control, offset: 0, size: logBytes(batch.checkpoints.length) };
    memory.device.handle.queue.writeBuffer(control, 0, Uint32Array.of(gate, 0));
    const work = this.bindings.record(batch.dispatches, group);
    const [state, ...arrays] = await memory.readback.read([log, ...slots.map((slot) => memory.rangeOf(slot))], work);
    return { state: decodeControl(state), arrays: arrays.map(widen) };
  }

  private review(checkpoint: Checkpoint, record: LogRecord): SolveReport[] {
    if (record.outcome === 'skipped') return [];
    const { counters } = this.memory.device;
    counters.bytes += checkpoint.bytes;
    if (checkpoint.kind === 'loopEnd') {
      const { loop, passes } = checkpoint;
      if (record.outcome === 'converged' || passes === loop.count) loop.forecast.learn(passes);
      return [];
    }
    const { solver, part } = checkpoint;
    const { begin, iteration, finish } = part.method;
    counters.bytes += bytesOf(begin) + record.iterations * bytesOf(iteration) + finish.bytes;
    part.forecast.learn(record.iterations);
    if (solver.isTooSlow(record)) this.laggards.add(solver);
    return solver.reports(part, record);
  }

  private async resume(checkpoint: Checkpoint, record: LogRecord): Promise<Entry> {
    const { cursor } = checkpoint;
    this.memory.device.counters.bytes += checkpoint.bytes;
    if (checkpoint.kind === 'loopEnd') return { cursor, gate: GATE.running };
    const { solver } = checkpoint;
    if (!solver.isTooSlow(record)) return { cursor, gate: GATE.solving, iterations: solver.stillNeeded(record) };
    await this.strengthen(solver);
    return { cursor, gate: GATE.running };
  }

  private async strengthen(solver: Solver): Promise<void> {
    this.laggards.delete(solver);
    solver.strengthen();
    await this.prepare();
  }
}
