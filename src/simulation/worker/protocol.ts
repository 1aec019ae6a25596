import { transferHandlers } from 'comlink';
import { CaseError, type Problem } from '../../foam/problem';
import type { Checkpoint, FieldInfo, Simulation, StepReport } from '../types';
import type { FormerFlow } from './formerFlow';

/** What a function in a `*.task.ts` file gets as its first argument. */
export interface TaskContext {
  /** Throws if no case has loaded. */
  readonly simulation: Simulation;
  /** Counts the simulations that this worker has made. */
  readonly generation: number;
  /** The timeline's states, oldest first. After restoring one, put the present state back. */
  readonly checkpoints: readonly Checkpoint[];
  /** The flow from before the last remesh, which is then forgotten. */
  takeFormerFlow(): FormerFlow | undefined;
  /** Tells the page that the task has changed the flow. */
  changed(): void;
}

/** A task module as the page calls it: without the context, and asynchronously. */
export type Tasks<Module> = {
  readonly [Name in keyof Module]: Module[Name] extends (context: TaskContext, ...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What stays the same from step to step. */
export interface RunSetup {
  readonly application: string;
  readonly backend: Simulation['backend'];
  readonly fields: readonly FieldInfo[];
  readonly steady: boolean;
  readonly cellCount: number;
  readonly startTime: number;
  readonly endTime: number;
  /** Whether there is a flow from before a remesh to carry over. */
  readonly canCarry: boolean;
  readonly problems: readonly Problem[];
}

export type Activity = 'running' | 'paused' | 'replaying' | 'finished' | 'converged' | 'stopped';

/** What the worker tells the page. Only what has changed is present. */
export interface SessionEvent {
  /** The stage that setting up has reached. */
  readonly stage?: string;
  readonly generation?: number;
  readonly setup?: RunSetup;
  readonly activity?: Activity;
  /** Present when the fields have changed. */
  readonly clock?: { readonly time: number; readonly step: number };
  readonly reports?: readonly StepReport[];
  readonly timeline?: { readonly times: readonly number[]; readonly bytes: number };
  /** Why the run stopped. */
  readonly failure?: readonly Problem[];
}

/** Anything thrown, as problems to show. */
export function problemsOf(error: unknown): readonly Problem[] {
  if (error instanceof CaseError) return error.problems;
  const message = error instanceof Error ? error.message : String(error);
  return [{ severity: 'error', message: `Froth could not go on: ${message}` }];
}

/** Comlink keeps only the message of what is thrown. With this on both sides, a `CaseError` keeps its problems. */
export function carryCaseErrors(): void {
  const plain = transferHandlers.get('throw');
  if (!plain) return;
  transferHandlers.set('throw', {
    canHandle: plain.canHandle,
    serialize(thrown) {
      const { value } = thrown as { value: unknown };
      return value instanceof CaseError ? [{ problems: value.problems }, []] : plain.serialize(thrown);
    },
    deserialize(sent) {
      const { problems } = sent as { problems?: Problem[] };
      if (problems) throw new CaseError(problems);
      return plain.deserialize(sent);
    },
  });
}
