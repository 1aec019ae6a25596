import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { formatNumber } from '../controls/format';
import { mainRun, type RunState, useDriven, useRun } from '../state/run';
import { latestCourant } from '../state/runState';

const PHASES: Record<RunState['phase'], string> = {
  empty: 'Not running',
  running: 'Running',
  paused: 'Paused',
  replaying: 'Replaying',
  finished: 'Finished',
  converged: 'Converged',
  stopped: 'Stopped',
};

function Progress(): ReactNode {
  const step = useRun((state) => state.step);
  const steady = useRun((state) => state.steady);
  const courant = useRun(latestCourant);
  if (steady) return null;
  return (
    <>
      <span>Step {step.toLocaleString('en')}</span>
      {courant !== undefined && <span>Courant {formatNumber(courant, 2)}</span>}
    </>
  );
}

export function StatusBar(): ReactNode {
  const driven = useDriven((state) => state.driven);
  const phase = useStore(driven.store, (state) => state.phase);
  const preparing = useRun((state) => state.stage !== undefined);
  const application = useRun((state) => state.application);
  const cellCount = useRun((state) => state.cellCount);
  const reason = useRun((state) => state.backend?.reason);
  return (
    <footer className="status-bar numeric">
      <span className="phase" data-testid="phase" data-phase={preparing ? 'preparing' : phase}>
        {preparing ? 'Setting up' : PHASES[phase]}
      </span>
      {phase !== 'empty' && driven === mainRun && (
        <>
          <span>{application}</span>
          <span data-testid="cell-count">{cellCount.toLocaleString('en')} cells</span>
          <Progress />
        </>
      )}
      <span className="backend-reason" data-testid="backend-reason" title={reason}>
        {reason}
      </span>
    </footer>
  );
}
