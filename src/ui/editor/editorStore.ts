import { create } from 'zustand';
import type { Face } from '../../edit/blocks/faces';
import type { CaseFiles } from '../../foam/caseFiles';
import { applyEdits } from '../../foam/edit';
import { CaseError, ProblemList } from '../../foam/problem';
import type { QualityMeasure } from '../../mesh/quality';
import { editCase, useCase } from '../state/caseStore';
import { dismiss, notify } from '../state/toasts';

/** Something within the chosen block. In 2D an edge stands for the side above it too. */
export type Part =
  | { readonly kind: 'vertex'; readonly vertex: number }
  | { readonly kind: 'edge'; readonly from: number; readonly to: number }
  | { readonly kind: 'side'; readonly side: number };

export type Showing = 'flow' | 'mesh' | QualityMeasure;

interface EditorState {
  readonly block: number;
  readonly part: Part | undefined;
  readonly patch: string | undefined;
  /** Outer faces that are picked, to be given a patch. */
  readonly faces: readonly Face[];
  readonly isSplitting: boolean;
  readonly snaps: boolean;
  readonly showing: Showing;
  /** The case as it would be if the drag under way ended now. */
  readonly draft: CaseFiles | undefined;
}

const NOTHING_CHOSEN = { block: 0, part: undefined, patch: undefined, faces: [], isSplitting: false, draft: undefined };

export const useEditor = create<EditorState>(() => ({ ...NOTHING_CHOSEN, snaps: true, showing: 'flow' }));

useCase.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useEditor.setState({ ...NOTHING_CHOSEN, showing: 'flow' });
});

export function choose(block: number, part?: Part): void {
  useEditor.setState({ block, part });
}

export type CaseChange = (files: CaseFiles, notices: ProblemList) => CaseFiles;

/** One step to undo. The user hears of what became of variables; a refusal that has a fix offers it, and tries again. */
export function edit(label: string, change: CaseChange): boolean {
  const notices = new ProblemList();
  try {
    const files = change(useCase.getState().files, notices);
    if (notices.all.length > 0) notify(notices.all.map(({ message }) => message).join(' '), { key: 'editor' });
    else dismiss('editor');
    return editCase(label, () => files);
  } catch (error) {
    if (!(error instanceof CaseError)) throw error;
    const [{ message, remedy = '', fix }] = error.problems;
    const { files: refused } = useCase.getState();
    const retry: CaseChange = (files, more) =>
      change(files === refused ? applyEdits(files, fix?.edits ?? []) : files, more);
    const action = fix && { label: fix.label, run: () => void edit(label, retry) };
    notify(`${message} ${remedy}`, { key: 'editor', tone: fix ? 'warning' : 'error', action });
    return false;
  }
}

/** Why a piece of work would be refused, for a message beside a box. */
export function refusalOf(work: () => unknown): string | undefined {
  const problems = new ProblemList();
  problems.attempt(work);
  return problems.all[0]?.message;
}
