import { Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import { Button, IconButton } from '../controls/Button';
import { formatNumber } from '../controls/format';
import { type Drivable, useDriven } from '../state/run';

export function toggleRun(run: Drivable): void {
  const { phase } = run.store.getState();
  void (phase === 'running' || phase === 'replaying' ? run.pause() : run.start());
}

function Clock({ run, moving }: { readonly run: Drivable; readonly moving: boolean }): ReactNode {
  const time = useStore(run.store, (state) => state.time);
  const steady = useStore(run.store, (state) => state.steady);
  const text = formatNumber(time, 6);
  // While it moves, the number keeps the most room that it has needed, so that the unit after it holds still.
  const [room, setRoom] = useState(0);
  const needed = moving ? Math.max(room, text.length - 0.5) : 0;
  if (needed !== room) setRoom(needed);
  return (
    <p className="clock numeric">
      <span className="muted">{steady ? 'Iteration' : 't ='}</span>
      <span data-testid="sim-time" style={{ minWidth: `${room}ch` }}>
        {text}
      </span>
      {!steady && <span className="muted">s</span>}
    </p>
  );
}

/** Run, pause, step, reset, and the simulated time. */
export function Transport(): ReactNode {
  const run = useDriven((state) => state.driven);
  const moving = useStore(run.store, ({ phase }) => phase === 'running' || phase === 'replaying');
  const disabled = useStore(run.store, ({ phase }) => phase === 'empty');
  return (
    <div className="transport">
      <Button
        variant="primary"
        className="run-button"
        icon={moving ? Pause : Play}
        disabled={disabled}
        onClick={() => toggleRun(run)}
      >
        {moving ? 'Pause' : 'Run'}
      </Button>
      <IconButton icon={StepForward} label="Step" disabled={disabled} onClick={() => run.step()} />
      <IconButton icon={RotateCcw} label="Reset" onClick={() => run.reset()} />
      <Clock run={run} moving={moving} />
    </div>
  );
}
