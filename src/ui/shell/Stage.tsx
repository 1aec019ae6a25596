import type { ReactNode } from 'react';
import { useProblemHighlight } from '../problems/useProblemHighlight';
import { useLayout } from '../state/layout';
import { FirstFlow } from './FirstFlow';
import { CompareView, EditorOverlay, InspectorOverlay, Viewport } from './parts';
import { RunNotice } from './RunNotice';
import { Slot } from './Slot';
import { Toasts } from './Toasts';

function Flow(): ReactNode {
  const editing = useLayout(({ left }) => left === 'geometry' || left === 'boundaries');
  const learning = useLayout(({ right }) => right !== undefined);
  useProblemHighlight();
  return (
    <Viewport>
      <FirstFlow />
      <Slot quiet>{editing && <EditorOverlay />}</Slot>
      <Slot quiet>{learning && <InspectorOverlay />}</Slot>
    </Viewport>
  );
}

export function Stage(): ReactNode {
  const centre = useLayout((state) => state.centre);
  return (
    <div className="stage">
      <Slot key={centre} quiet>
        {centre === 'compare' ? <CompareView /> : <Flow />}
      </Slot>
      <div className="notices" aria-live="polite">
        <Toasts />
        <RunNotice />
      </div>
    </div>
  );
}
