import { Pause, Play, RotateCcw, StepForward } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button, IconButton } from '../controls/Button';
import { formatNumber } from '../controls/format';
import { type Run, useRun, useRunHandle } from '../state/run';

export function toggleRun(run: Run): void {
  const { phase } = run.state;
  void (phase === 'running' || phase === 'replaying' ? run.pause() : run.start());
}

function Clock({ moving }: { readonly moving: boolean }): ReactNode {
  const time = useRun((state) => state.time);
  const steady = useRun((state) => state.steady);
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
  const run = useRunHandle();
  const moving = useRun(({ phase }) => phase === 'running' || phase === 'replaying');
  const disabled = useRun(({ phase }) => phase === 'empty');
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
      <Clock moving={moving} />
    </div>
  );
}
