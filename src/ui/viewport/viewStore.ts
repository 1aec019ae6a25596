import { create } from 'zustand';
import type { CaseFiles } from '../../foam/caseFiles';
import { formatProblem } from '../../foam/problem';
import { viewOfCase } from '../../post/caseView';
import { DEFAULT_VIEW, type ViewSettings } from '../../post/viewSettings';
import { useLayout } from '../state/layout';
import { notify } from '../state/toasts';
import { useMarks } from './marks';

/** The settings that every viewport shares. It holds plain data only. */
export const useView = create<ViewSettings>(() => DEFAULT_VIEW);

/** What a click or a drag in the view does. */
export type Tool = 'move' | 'probe' | 'line' | 'seed' | 'dye';

export const useTool = create<{ readonly tool: Tool }>(() => ({ tool: 'move' }));

export function setView(changes: Partial<ViewSettings>): void {
  useView.setState(changes);
}

/** Goes to the view that a case opens with, and then makes any changes to it. */
export function resetView(files: CaseFiles, changes?: Partial<ViewSettings>): void {
  const { view, panel, problems } = viewOfCase(files);
  useView.setState({ ...view, ...changes });
  useTool.setState({ tool: 'move' });
  useMarks.setState({ picked: null });
  if (panel) useLayout.setState({ bottom: panel });
  if (problems.length > 0) notify(formatProblem(problems[0]), { tone: 'warning' });
}
