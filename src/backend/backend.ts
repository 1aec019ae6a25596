import type { Plan, Slot } from '../kernel/plan';

export type BackendKind = 'cpu' | 'gpu';

/** One line of the log: how one component's linear solve went. */
export interface SolveReport {
  readonly field: string;
  /** Its whole name, such as `Ux` or `p`. */
  readonly component: string;
  /** The method that ran, which is Froth's choice and not the case's. */
  readonly method: string;
  readonly initialResidual: number;
  readonly finalResidual: number;
  readonly iterations: number;
  /** `stagnated`: the tolerance is below what the backend's precision can reach. */
  readonly outcome: 'converged' | 'stagnated' | 'maxIter' | 'diverged';
}

export interface RunResult {
  readonly solves: readonly SolveReport[];
  /** In the order of the plan's monitors. */
  readonly monitors: readonly number[];
  /** The slots that were asked for as well, from a backend on which a separate read would be another wait. */
  readonly arrays?: Float64Array[];
}

/** A compiled plan. What its linear solvers remember between runs is its own. */
export interface Executable {
  run(alsoRead?: readonly Slot[]): Promise<RunResult>;
  dispose(): void;
}

/** Holds the slots of one mesh, and runs plans on them, one call at a time. */
export interface Backend {
  readonly kind: BackendKind;
  /** Copies `values`. They are in place before any later run or read. */
  write(slot: Slot, values: ArrayLike<number>): void;
  /** Returns copies. */
  read(slots: readonly Slot[]): Promise<Float64Array[]>;
  compile(plan: Plan): Promise<Executable>;
  dispose(): void;
}

/** Thrown by any call on a backend whose device has gone. */
export class DeviceLostError extends Error {}
