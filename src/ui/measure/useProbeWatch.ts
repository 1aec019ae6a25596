import { useEffect, useRef } from 'react';
import { useRun, useRunHandle } from '../state/run';
import { useView } from '../viewport/viewStore';
import { measureTasks } from './measureTasks';

/** Tells the worker of the probes as soon as there are any, so that they record from the first step, panel or no panel. */
export function useProbeWatch(): void {
  const run = useRunHandle();
  const probes = useView((view) => view.probes);
  const field = useView((view) => view.field);
  const generation = useRun((state) => state.generation);
  const watchedIn = useRef<number>(undefined);
  useEffect(() => {
    if (probes.length === 0 && watchedIn.current === undefined) return;
    watchedIn.current = generation;
    // If the worker is replaced meanwhile, the next generation asks again.
    measureTasks(run)
      .watch({ probes, field })
      .catch(() => undefined);
  }, [run, generation, probes, field]);
}
