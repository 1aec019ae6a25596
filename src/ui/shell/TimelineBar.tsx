import { History } from 'lucide-react';
import { type CSSProperties, type KeyboardEvent, type ReactNode, useState } from 'react';
import { IconButton } from '../controls/Button';
import { formatNumber } from '../controls/format';
import { Select } from '../controls/Select';
import { useLayout } from '../state/layout';
import { useRun, useRunHandle } from '../state/run';

const SPEEDS = [0.25, 0.5, 1, 2, 4, Infinity].map((speed) => ({
  value: String(speed),
  label: speed === Infinity ? 'Flat out' : `${speed}× pace`,
}));

const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

function Scrubber(): ReactNode {
  const run = useRunHandle();
  const { time, endTime, timeline, steady, startTime: solvedFrom } = useRun((state) => state);
  const { times } = timeline;
  const startTime = Math.min(solvedFrom, times[0] ?? Infinity);
  const reached = Math.max(time, times.at(-1) ?? time);
  const end = Number.isFinite(endTime) ? Math.max(endTime, reached) : reached;
  const percent = (at: number): string => `${(100 * (at - startTime)) / (end - startTime || 1)}%`;
  const label = (at: number): string => `${formatNumber(at)}${steady ? '' : ' s'}`;
  // The thumb stays where it was put until the worker has caught up.
  const [wish, setWish] = useState<number>();
  const scrub = async (to: number): Promise<void> => {
    setWish(to);
    await run.seek(to);
    setWish(undefined);
  };
  const stepByFrame = (event: KeyboardEvent): void => {
    const direction = KEY_STEPS[event.key];
    if (!direction) return;
    event.preventDefault();
    const target = direction > 0 ? times.find((at) => at > time) : times.findLast((at) => at < time);
    if (target !== undefined) void run.seek(target);
  };
  return (
    <>
      <span className="muted numeric">{label(startTime)}</span>
      <input
        type="range"
        className="slider scrubber"
        aria-label="Timeline"
        aria-valuetext={label(time)}
        title={`${times.length} stored times, in ${formatNumber(timeline.bytes / 2 ** 20, 2)} MB`}
        min={startTime}
        max={end}
        step="any"
        value={wish ?? time}
        disabled={times.length < 2}
        style={{ '--filled': percent(wish ?? time), '--stored': percent(reached) } as CSSProperties}
        onChange={(event) => scrub(event.target.valueAsNumber)}
        onKeyDown={stepByFrame}
      />
      <span className="muted numeric">{label(end)}</span>
    </>
  );
}

export function TimelineBar(): ReactNode {
  const run = useRunHandle();
  const speed = useRun((state) => state.speed);
  const replaying = useRun((state) => state.phase === 'replaying');
  const hasPast = useRun((state) => state.timeline.times.length > 1);
  const comparing = useLayout((state) => state.centre === 'compare');
  if (comparing) return null;
  return (
    <div className="timeline-bar">
      <IconButton
        icon={History}
        label="Replay"
        pressed={replaying}
        disabled={!hasPast}
        onClick={() => (replaying ? run.pause() : run.replay())}
      />
      <Scrubber />
      <Select
        aria-label="Speed"
        value={String(speed)}
        options={SPEEDS}
        onChange={(value) => run.setSpeed(Number(value))}
      />
    </div>
  );
}
