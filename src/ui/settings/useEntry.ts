import { findEntry, type Place, problemAt } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Entry } from '../../foam/dictionary';
import { useCase } from '../state/caseStore';
import { useRun } from '../state/run';

interface EntryState {
  readonly files: CaseFiles;
  readonly entry: Entry | undefined;
  /** Why the solver refused this entry, if it did. */
  readonly error: string | undefined;
}

export function useEntry(place: Place): EntryState {
  const files = useCase((state) => state.files);
  const rejection = useRun((state) => state.rejection);
  const entry = findEntry(files, place);
  const problem = problemAt(rejection, entry);
  return { files, entry, error: problem && `${problem.message} ${problem.remedy ?? ''}` };
}
