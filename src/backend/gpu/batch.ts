// Lists the dispatches from one wait to the next, guessing how long each solve and loop will take.
import { LOG_LENGTH } from './control';
import { bytesOf, type Dispatch } from './dispatch';
import type { Part, Solver } from './linear/solver';
import type { LoopEnd, Step } from './steps';

/** A place in a plan. */
export interface Cursor {
  readonly step: number;
  /** Which part of a solve. */
  readonly part: number;
  /** For each loop, by the step that ends it: the passes done, and how many to encode before pausing. */
  readonly loops: Readonly<Record<number, { readonly done: number; readonly allowed: number }>>;
}

export const START: Cursor = { step: 0, part: 0, loops: {} };

/** A place where the device leaves a record, or else halts. `bytes` is the traffic of the sweeps that lead up to it. */
export type Checkpoint = { readonly cursor: Cursor; readonly bytes: number } & (
  | { readonly kind: 'solve'; readonly solver: Solver; readonly part: Part }
  | { readonly kind: 'loopEnd'; readonly loop: LoopEnd; readonly passes: number }
);

/** Bounds the work that is thrown away by a halt. */
const MOST_DISPATCHES = 8192;

export class Batch {
  readonly dispatches: Dispatch[] = [];
  readonly checkpoints: Checkpoint[] = [];
  /** The traffic of the sweeps since the last checkpoint. */
  bytes = 0;
  /** Where the next batch starts if this one does not halt. */
  end: Cursor;

  /** Given `iterations`, the solve at `from` is under way and gets so many more. */
  constructor(steps: readonly Step[], from: Cursor, iterations?: number) {
    this.end = from;
    while (this.end.step < steps.length && this.hasRoom) {
      const step = steps[this.end.step];
      if (step.kind === 'sweep') this.addSweep(step.dispatches);
      else if (step.kind === 'solve') this.addSolve(step.solver, this.end === from ? iterations : undefined);
      else this.addLoopEnd(step);
    }
  }

  private get hasRoom(): boolean {
    return this.checkpoints.length < LOG_LENGTH && this.dispatches.length < MOST_DISPATCHES;
  }

  private addSweep(dispatches: readonly Dispatch[]): void {
    this.dispatches.push(...dispatches);
    this.bytes += bytesOf(dispatches);
    this.end = { ...this.end, step: this.end.step + 1 };
  }

  private addSolve(solver: Solver, resumedFor: number | undefined): void {
    const cursor = this.end;
    const part = solver.parts[cursor.part];
    const { begin, iteration, finish } = part.method;
    const iterations = Math.min(resumedFor ?? part.forecast.count, MOST_DISPATCHES / iteration.length);
    if (resumedFor === undefined) this.dispatches.push(...begin);
    for (let k = 0; k < iterations; k++) this.dispatches.push(...iteration);
    this.dispatches.push(finish);
    this.addCheckpoint({ kind: 'solve', solver, part, cursor, bytes: this.bytes });
    const isLast = cursor.part === solver.parts.length - 1;
    this.end = isLast ? { ...cursor, step: cursor.step + 1, part: 0 } : { ...cursor, part: cursor.part + 1 };
  }

  private addLoopEnd(loop: LoopEnd): void {
    const cursor = this.end;
    const { [cursor.step]: state, ...outer } = cursor.loops;
    const done = (state?.done ?? 0) + 1;
    const allowed = state?.allowed ?? (loop.tests ? loop.forecast.count : loop.count);
    const next = done >= loop.count ? 'last' : done >= allowed ? 'pause' : 'more';
    const again = {
      step: loop.start,
      part: 0,
      loops: { ...outer, [cursor.step]: { done, allowed: next === 'pause' ? 2 * done : allowed } },
    };
    if (loop.tests) {
      this.dispatches.push(loop.tests[next]);
      this.addCheckpoint({ kind: 'loopEnd', loop, passes: done, cursor: again, bytes: this.bytes });
    }
    this.end = next === 'more' ? again : { step: cursor.step + 1, part: 0, loops: outer };
  }

  private addCheckpoint(checkpoint: Checkpoint): void {
    this.checkpoints.push(checkpoint);
    this.bytes = 0;
  }
}
