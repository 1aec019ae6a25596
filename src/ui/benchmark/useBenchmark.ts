import { useEffect, useState } from 'react';
import { CancelledError, WorkerClient } from '../../simulation/worker/client';
import { loadBuiltIn } from '../gallery/builtIn';
import { mainRun } from '../state/run';
import type * as BenchmarkTasks from './benchmark.task';
import type { Machine, Measurement } from './report';

const SIDES = [32, 64, 128, 256, 512, 1024];
/** Once a step on both backends takes this many seconds, the next mesh is not worth the wait. */
const SLOW_STEP = 0.5;

interface Progress {
  readonly machine?: Machine;
  readonly measurements: readonly Measurement[];
  /** The side of the mesh that is being timed. */
  readonly running?: number;
  readonly error?: string;
}

/** Runs ever larger meshes in a worker of its own, which ends with the component. */
export function useBenchmark(): Progress & { start(): Promise<void>; stop(): void } {
  const [client] = useState(() => new WorkerClient());
  const [progress, setProgress] = useState<Progress>({ measurements: [] });
  useEffect(() => () => client.terminate(), [client]);

  async function start(): Promise<void> {
    const tasks = client.tasks<typeof BenchmarkTasks>('benchmark');
    const update = (changes: Partial<Progress>): void => setProgress((before) => ({ ...before, ...changes }));
    let measurements: Measurement[] = [];
    setProgress({ measurements, running: SIDES[0] });
    try {
      const [machine, cavity] = await Promise.all([tasks.describeMachine(), loadBuiltIn('cavity'), mainRun.pause()]);
      for (const side of SIDES) {
        update({ machine, running: side });
        const last = await tasks.measureCavity(cavity, side);
        measurements = [...measurements, last];
        update({ measurements });
        if (last.failure || last.cpuSeconds + (last.gpu?.seconds ?? 0) > SLOW_STEP) break;
      }
    } catch (error) {
      if (!(error instanceof CancelledError)) update({ error: error instanceof Error ? error.message : String(error) });
    }
    client.terminate();
    update({ running: undefined });
  }

  return { ...progress, start, stop: () => client.terminate() };
}
