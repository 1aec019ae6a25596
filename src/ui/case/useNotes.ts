import { type CaseNotes, readNotes } from '../../edit/notes';
import type { CaseFiles } from '../../foam/caseFiles';
import { useCase } from '../state/caseStore';

let latest: { readonly files: CaseFiles; readonly notes: CaseNotes } | undefined;

export function notesOf(files: CaseFiles): CaseNotes {
  if (latest?.files !== files) latest = { files, notes: readNotes(files) };
  return latest.notes;
}

export function useNotes(): CaseNotes {
  return useCase(({ files }) => notesOf(files));
}
