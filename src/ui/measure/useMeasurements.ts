import { useCallback, useEffect, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Problem } from '../../foam/problem';
import type { Watched } from '../../post/instruments';
import type { Mark } from '../../post/plot';
import { type Run, useRun, useRunHandle } from '../state/run';
import { usePull } from '../viewport/usePull';
import { useSteady } from '../viewport/useSteady';
import { useView } from '../viewport/viewStore';
import type { Timed } from './measure.task';
import { measureTasks } from './measureTasks';

const INTERVAL_MS = 200;

const useWatched = (): Watched =>
  useView(useShallow(({ probes, lines, field, component }) => ({ probes, lines, field, component })));

/** The newest answer to a question about the run, asked again as the flow and the view's settings change. */
export function useMeasured<T>(ask: (run: Run, watched: Watched) => Promise<Timed<T>>): T | undefined {
  const watched = useWatched();
  const [answer, setAnswer] = useState<T>();
  const work = useCallback(
    async (run: Run) => {
      const timed = await ask(run, watched);
      setAnswer(timed);
      return timed.cost;
    },
    [ask, watched],
  );
  usePull(work, INTERVAL_MS);
  return useRun(({ phase }) => phase === 'empty') ? undefined : answer;
}

const NONE: readonly never[] = [];
const askMarks = (run: Run): ReturnType<ReturnType<typeof measureTasks>['marks']> =>
  measureTasks(run).marks(run.state.revision);

/** Adds to the run's own notices for as long as the problems last. */
function useNotices(problems: readonly Problem[]): void {
  const { store } = useRunHandle();
  const generation = useRun((state) => state.generation);
  useEffect(() => {
    if (problems.length === 0 || generation === 0) return;
    store.setState(({ notices }) => ({ notices: [...notices, ...problems] }));
    return () => store.setState(({ notices }) => ({ notices: notices.filter((notice) => !problems.includes(notice)) }));
  }, [store, generation, problems]);
}

/** What the case wants drawn over the flow. Asking for it also sets the worker recording the case's function objects. */
export function useCaseMarks(): readonly Mark[] {
  const answer = useMeasured(askMarks);
  useNotices(useSteady(answer?.problems ?? NONE));
  return answer?.marks ?? NONE;
}
