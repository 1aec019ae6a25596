import { useEffect } from 'react';
import { redo, undo } from '../state/caseStore';
import { openDialog, showRight, useLayout } from '../state/layout';
import { type Drivable, useDriven } from '../state/run';
import { toggleRun } from './Transport';

const driven = (): Drivable => useDriven.getState().driven;

export const KEYS: readonly {
  readonly key: string;
  readonly name: string;
  readonly does: string;
  readonly act: () => void;
}[] = [
  { key: ' ', name: 'Space', does: 'Run or pause', act: () => toggleRun(driven()) },
  { key: '.', name: '.', does: 'Take one step', act: () => driven().step() },
  { key: 'R', name: 'Shift R', does: 'Reset to the start', act: () => driven().reset() },
  { key: 'g', name: 'G', does: 'Open the gallery', act: () => openDialog('gallery') },
  {
    key: 'i',
    name: 'I',
    does: 'Show or hide the cell inspector',
    act: () => showRight(useLayout.getState().right === 'inspector' ? undefined : 'inspector'),
  },
  { key: '?', name: '?', does: 'Show these shortcuts', act: () => openDialog('shortcuts') },
];

const TYPING = 'input:not([type=range], [type=checkbox], [type=radio]), textarea, [contenteditable=true], dialog';

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.defaultPrevented || event.altKey || target.closest(TYPING)) return;
  let act: (() => void) | undefined;
  if (event.ctrlKey || event.metaKey) {
    const key = event.key.toLowerCase();
    if (key === 'z' || key === 'y') act = key === 'y' || event.shiftKey ? redo : undo;
  } else if (
    !target.closest(
      event.key === ' '
        ? 'button, summary, a, select, [type=checkbox], [type=radio], [role=menu]'
        : 'select, [role=menu]',
    )
  ) {
    act = KEYS.find(({ key }) => key === event.key)?.act;
  }
  if (!act) return;
  event.preventDefault();
  act();
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}
