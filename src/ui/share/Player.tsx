import './share.css';
import { ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { LESSON_FILE } from '../../lessons/file';
import { CaseSliderField } from '../case/CaseControls';
import { notesOf } from '../case/useNotes';
import { App } from '../shell/App';
import { FirstFlow } from '../shell/FirstFlow';
import { RunNotice } from '../shell/RunNotice';
import { Toasts } from '../shell/Toasts';
import { Transport } from '../shell/Transport';
import { useCase } from '../state/caseStore';
import { Viewport } from '../viewport/Viewport';

/** The whole page under `?embed`: the flow, its transport and the case's own sliders. */
export function Player(): ReactNode {
  const name = useCase((state) => state.name);
  const files = useCase((state) => state.files);
  // A lesson needs the panels.
  if (files.has(LESSON_FILE)) return <App />;
  const { title, sliders } = notesOf(files);
  const full = new URL(location.href);
  full.searchParams.delete('embed');
  return (
    <main className="app player">
      <h1 className="visually-hidden">{title || name}</h1>
      <div className="stage">
        <Viewport bare>
          <FirstFlow />
        </Viewport>
        <div className="notices" aria-live="polite">
          <Toasts />
          <RunNotice />
        </div>
      </div>
      <div className="player-sliders">
        {sliders.slice(0, 2).map((slider) => (
          <CaseSliderField key={slider.name} slider={slider} />
        ))}
      </div>
      <div className="player-bar">
        <Transport />
        <a className="button button-quiet" href={full.href} target="_blank" rel="noreferrer">
          <ExternalLink aria-hidden />
          Open in Froth
        </a>
      </div>
    </main>
  );
}
