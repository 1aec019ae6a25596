import { Play } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { StudyMethod } from '../../backend/cpu/linear/study';
import type { Study } from '../../simulation/inspect/inspect.task';
import { problemsOf } from '../../simulation/worker/protocol';
import { Button, Callout, formatNumber, Section, Segmented, Slider } from '../controls';
import { Chart } from '../plots/Chart';
import { mainRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { inspect, useInspection } from './inspection';

const METHODS: readonly StudyMethod[] = ['Jacobi', 'Gauss-Seidel', 'CG', 'multigrid'];
const FRAME_MS = 350;

const labelOf = (method: StudyMethod, { isSymmetric }: Study): string =>
  method === 'CG' && !isSymmetric ? 'BiCGStab' : method;

/** Plays one method's error on the mesh. */
function ErrorPlayer({ study }: { readonly study: Study }): ReactNode {
  const [method, setMethod] = useState(METHODS[0]);
  const [position, setPosition] = useState(0);
  const [isPlaying, setPlaying] = useState(true);
  const { frames, errors } = study.runs[METHODS.indexOf(method)];
  const frame = frames[Math.min(position, frames.length - 1)];

  useEffect(() => {
    useMarks.setState({
      cellValues: { label: `Error in ${study.symbol}`, unit: study.unit, values: frame.errors, signed: true },
    });
    return () => useMarks.setState({ cellValues: null });
  }, [study, frame]);
  useEffect(() => {
    if (!isPlaying || position >= frames.length - 1) return;
    const timer = setTimeout(() => setPosition(position + 1), FRAME_MS);
    return () => clearTimeout(timer);
  }, [isPlaying, position, frames]);

  const play = (next: StudyMethod): void => {
    setMethod(next);
    setPosition(0);
    setPlaying(true);
  };
  const scrub = (next: number): void => {
    setPlaying(false);
    setPosition(next);
  };
  return (
    <>
      <Segmented
        label="Method to watch"
        value={method}
        options={METHODS.map((value) => ({ value, label: labelOf(value, study) }))}
        onChange={play}
      />
      <Slider
        aria-label="Iteration"
        range={[0, Math.max(frames.length - 1, 1)]}
        step={1}
        value={frames.indexOf(frame)}
        onChange={scrub}
      />
      <p className="help" data-testid="study-error">
        {`After ${frame.iteration} ${frame.iteration === 1 ? 'iteration' : 'iterations'}, ${formatNumber(100 * errors[frame.iteration], 3)}% of the error is left. The view shows where.`}
      </p>
    </>
  );
}

/** The classical methods and multigrid, on the coming step's own system. */
export function SolverRace(): ReactNode {
  const equation = useInspection((state) => state.equation);
  const [outcome, setOutcome] = useState<{ study?: Study; problem?: string; isBusy?: boolean }>({});
  const { study, problem, isBusy } = outcome;
  // The errors belong to one mesh, and hide a flow that has moved on.
  useEffect(
    () =>
      mainRun.store.subscribe((now, before) => {
        if (now.generation !== before.generation || (now.phase === 'running' && before.phase !== 'running'))
          setOutcome({});
      }),
    [],
  );

  const race = async (): Promise<void> => {
    await mainRun.pause();
    setOutcome({ isBusy: true });
    try {
      setOutcome({ study: await inspect().study(METHODS, equation) });
    } catch (error) {
      setOutcome({ problem: problemsOf(error)[0].message });
    }
  };
  return (
    <Section title="Solving it">
      <Button icon={Play} disabled={isBusy} onClick={() => void race()}>
        {isBusy ? 'Solving…' : 'Watch the error fall'}
      </Button>
      {problem && <Callout tone="warning">{problem}</Callout>}
      {study && (
        <>
          <div className="inspector-chart">
            <Chart
              plot={{
                title: `Error in ${study.symbol}`,
                x: { label: 'Iteration', unit: '' },
                y: { label: 'Share of the first error', unit: '' },
                log: true,
                curves: study.runs.map(({ method, errors }) => ({
                  label: labelOf(method, study),
                  x: errors.map((_, k) => k),
                  y: errors,
                })),
              }}
            />
          </div>
          <ErrorPlayer study={study} />
        </>
      )}
    </Section>
  );
}
