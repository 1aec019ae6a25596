import { useShallow } from 'zustand/react/shallow';
import type { Problem } from '../../foam/problem';
import { useNotes } from '../case/useNotes';
import { useRun } from '../state/run';
import { allProblems } from '../state/runState';

/** Every problem of the open case, the gravest first. The array is the same until they change. */
export function useProblems(): readonly Problem[] {
  const { problems } = useNotes();
  return useRun(useShallow((state) => allProblems(state, problems)));
}
