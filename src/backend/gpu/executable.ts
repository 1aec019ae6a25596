// Runs a plan with one wait. Where a guess falls short the device halts, and the host resumes from that place.
import type { Slot } from '../../kernel/plan';
import type { Executable, RunResult, SolveReport } from '../backend';
import { Batch, type Checkpoint, type Cursor, START } from './batch';
import { type ControlState, decodeControl, GATE, LOG_LENGTH, type LogRecord, logBytes } from './control';
import { Bindings, bytesOf } from './dispatch';
import type { Solver } from './linear/solver';
import type { Memory } from './memory';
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
    for (const monitor of this.monitors) this.memory.address(monitor);
    await this.memory.commit();
    await this.bindings.add(this.steps.flatMap(dispatchesOf));
  }

  async run(): Promise<RunResult> {
    for (const solver of this.laggards) await this.strengthen(solver);
    const solves: SolveReport[] = [];
    for (let entry: Entry = { cursor: START, gate: GATE.running }; ; ) {
      const batch = new Batch(this.steps, entry.cursor, entry.iterations);
      const { state, monitors } = await this.execute(batch, entry.gate);
      for (const [k, record] of state.log.entries()) solves.push(...this.review(batch.checkpoints[k], record));
      if (state.gate === GATE.halted) {
        entry = await this.resume(batch.checkpoints[state.log.length], state.solve);
        continue;
      }
      this.memory.device.counters.bytes += batch.bytes;
      if (batch.end.step === this.steps.length) return { solves, monitors };
      entry = { cursor: batch.end, gate: state.gate };
    }
  }

  dispose(): void {
    this.bindings.dispose();
  }

  private async execute(batch: Batch, gate: number): Promise<{ state: ControlState; monitors: number[] }> {
    const { memory, monitors } = this;
    const { control, group } = await memory.commit();
    const staging = memory.stagingOf(logBytes(LOG_LENGTH) + 4 * monitors.length);
    const logEnd = logBytes(batch.checkpoints.length);
    memory.device.handle.queue.writeBuffer(control, 0, Uint32Array.of(gate, 0));
    const encoder = this.bindings.record(batch.dispatches, group);
    encoder.copyBufferToBuffer(control, 0, staging, 0, logEnd);
    for (const [k, monitor] of monitors.entries()) memory.copy(encoder, monitor, staging, logEnd + 4 * k);
    const bytes = await memory.readBack(encoder, staging, logEnd + 4 * monitors.length);
    return { state: decodeControl(bytes), monitors: [...new Float32Array(bytes, logEnd, monitors.length)] };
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
