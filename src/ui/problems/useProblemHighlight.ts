import { useEffect } from 'react';
import { showLeft, useLayout } from '../state/layout';
import { useMarks } from '../viewport/marks';

/** Lights up the cell or patch of the problem being looked at. Blocks are the geometry editor's to draw. */
export function useProblemHighlight(): void {
  const subject = useLayout((state) => state.highlight);
  useEffect(() => {
    if (!subject) return;
    const { cell, patch, blocks } = subject;
    if (blocks && useLayout.getState().left !== 'files') showLeft('geometry');
    const highlight = { cells: cell === undefined ? [] : [cell], patches: patch ? [patch] : [] };
    useMarks.setState({ highlight });
    return () => useMarks.setState((marks) => (marks.highlight === highlight ? { highlight: null } : marks));
  }, [subject]);
}
