import { lazy, type ReactNode, Suspense, useCallback, useState } from 'react';
import type { Plot } from '../../post/plot';
import { type Run, useRun } from '../state/run';
import { usePull } from '../viewport/usePull';
import { historyPlots } from './historyPlots';
import './plots.css';

// The plotting library stays out of what the first flow waits for.
const Chart = lazy(async () => ({ default: (await import('./Chart')).Chart }));

const INTERVAL_MS = 250;

export function ResidualsPanel(): ReactNode {
  const [plots, setPlots] = useState<Plot[]>([]);
  usePull(
    useCallback(
      async ({ state }: Run) =>
        void setPlots(
          historyPlots(
            state.history.filter(({ step }) => step <= state.step),
            state.steady,
          ),
        ),
      [],
    ),
    INTERVAL_MS,
  );
  const hasSteps = useRun(({ history }) => history.length > 0);
  if (!hasSteps || plots.length === 0)
    return <p className="empty-state">Residuals appear once the solver has solved an equation.</p>;
  return (
    <div className="plot-panel" data-testid="residuals">
      <div className="plot-row">
        <Suspense>
          {plots.map((plot) => (
            <Chart key={plot.title} plot={plot} />
          ))}
        </Suspense>
      </div>
    </div>
  );
}
