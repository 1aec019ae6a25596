import type { ReactNode } from 'react';
import { useLayout } from '../state/layout';
import { CompareView, EditorOverlay, Viewport } from './parts';
import { RunNotice } from './RunNotice';
import { Slot } from './Slot';
import { Toasts } from './Toasts';

export function Stage(): ReactNode {
  const centre = useLayout((state) => state.centre);
  const editing = useLayout(({ left }) => left === 'geometry' || left === 'boundaries');
  return (
    <div className="stage">
      <Slot key={centre} quiet>
        {centre === 'compare' ? <CompareView /> : <Viewport />}
      </Slot>
      {editing && centre === 'flow' && (
        <Slot quiet>
          <EditorOverlay />
        </Slot>
      )}
      <div className="notices" aria-live="polite">
        <Toasts />
        <RunNotice />
      </div>
    </div>
  );
}
