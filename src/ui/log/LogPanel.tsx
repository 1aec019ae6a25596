import './log.css';
import { ArrowDownToLine, Copy } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { formatProblem } from '../../foam/problem';
import { formatStep } from '../../simulation/log';
import type { StepReport } from '../../simulation/types';
import { Button, IconButton } from '../controls/Button';
import { RECENT_STEPS } from '../state/history';
import { type RunState, useRun, useRunHandle } from '../state/run';
import { notify } from '../state/toasts';

/** While the log runs by, only its end is laid out. */
const STEPS_WHILE_RUNNING = 12;

function logText({ application, cellCount, backend, failure }: RunState, steps: readonly StepReport[]): string {
  const head = backend ? `${application} on ${cellCount} cells. ${backend.reason}` : '';
  return [
    head,
    ...steps.map((report) => formatStep(report).filter(Boolean).join('\n')),
    ...failure.map(formatProblem),
  ].join('\n\n');
}

export function LogPanel(): ReactNode {
  const run = useRunHandle();
  const live = useRun((state) => state);
  /** The run as it was when the user scrolled back, so that the text holds still. */
  const [held, setHeld] = useState<RunState>();
  const scroller = useRef<HTMLPreElement>(null);
  const distanceFromEnd = useRef(0);
  const state = held?.generation === live.generation ? held : live;
  const count = state === live && live.phase === 'running' ? STEPS_WHILE_RUNNING : RECENT_STEPS;
  const text = logText(state, state.history.slice(-count));

  useLayoutEffect(() => {
    const element = scroller.current;
    if (element && text)
      element.scrollTop = element.scrollHeight - element.clientHeight - (state === held ? distanceFromEnd.current : 0);
  }, [text, state, held]);

  const onScroll = (): void => {
    const { scrollHeight = 0, clientHeight = 0, scrollTop = 0 } = scroller.current ?? {};
    distanceFromEnd.current = scrollHeight - clientHeight - scrollTop;
    setHeld(distanceFromEnd.current < 8 ? undefined : state === held ? held : { ...live });
  };
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(logText(run.state, run.state.history.slice(-RECENT_STEPS))).then(
      () => notify('Copied the log.', { tone: 'success' }),
      () => notify('The browser did not allow copying. Select the text instead.', { tone: 'warning' }),
    );

  return (
    <div className="log">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard */}
      <pre ref={scroller} tabIndex={0} data-testid="log" onScroll={onScroll}>
        {text}
      </pre>
      <div className="log-actions row">
        {state === held && (
          <Button icon={ArrowDownToLine} onClick={() => setHeld(undefined)}>
            Follow
          </Button>
        )}
        <IconButton icon={Copy} label="Copy the log" variant="plain" onClick={copy} />
      </div>
    </div>
  );
}
