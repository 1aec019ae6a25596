import { create } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import { CaseError, formatProblem } from '../../foam/problem';
import type { ViewSettings } from '../../post/viewSettings';
import { notify } from './toasts';

export interface CaseOrigin {
  readonly kind: 'builtIn' | 'link' | 'saved' | 'imported' | 'new' | 'lesson';
  /** The name of the built-in case or lesson, or the key of the saved one. */
  readonly id?: string;
}

export interface OpenCase {
  readonly name: string;
  readonly files: CaseFiles;
  readonly origin: CaseOrigin;
  /** Opens it without running. */
  readonly paused?: boolean;
  /** Changes to the view that the case opens with. */
  readonly view?: Partial<ViewSettings>;
}

interface Edit {
  readonly label: string;
  /** The files on the other side of the edit. */
  readonly files: CaseFiles;
}

export interface CaseState extends OpenCase {
  /** Goes up each time a case is opened. */
  readonly opened: number;
  readonly past: readonly Edit[];
  readonly future: readonly Edit[];
}

const MOST_EDITS = 500;
const MERGE_WITHIN_MS = 1500;

export const useCase = create<CaseState>(() => ({
  name: '',
  files: new Map(),
  origin: { kind: 'new' },
  opened: 0,
  past: [],
  future: [],
}));

let lastEdit: { readonly merge?: string; readonly at: number } | undefined;

export function openCase({ name, files, origin, paused, view }: OpenCase): void {
  lastEdit = undefined;
  useCase.setState(({ opened }) => ({ name, files, origin, paused, view, opened: opened + 1, past: [], future: [] }));
}

export function renameCase(name: string): void {
  useCase.setState({ name });
}

export function sameFiles(a: CaseFiles, b: CaseFiles): boolean {
  return a === b || (a.size === b.size && [...a].every(([path, text]) => b.get(path) === text));
}

/**
 * Changes the case, as one step to undo. Edits in quick succession with the same `merge` key, such as those of a drag,
 * are one step. If `change` throws a `CaseError`, the user is told, nothing changes, and the result is false.
 */
export function editCase(
  label: string,
  change: (files: CaseFiles) => CaseFiles,
  { merge }: { merge?: string } = {},
): boolean {
  const { files: before, past } = useCase.getState();
  let files: CaseFiles;
  try {
    files = change(before);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    notify(formatProblem(error.problems[0]), { tone: 'error' });
    return false;
  }
  if (sameFiles(files, before)) return true;
  const at = Date.now();
  const merges = merge !== undefined && lastEdit?.merge === merge && at - lastEdit.at < MERGE_WITHIN_MS;
  lastEdit = { merge, at };
  useCase.setState({ files, past: merges ? past : [...past, { label, files: before }].slice(-MOST_EDITS), future: [] });
  return true;
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useCase.getState();
  const edit = state[from].at(-1);
  if (!edit) return;
  lastEdit = undefined;
  useCase.setState({
    files: edit.files,
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], { label: edit.label, files: state.files }],
  });
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
