import { ArrowLeft, ArrowRight } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { StageSummary } from '../../simulation/inspect/inspector';
import { Button, Callout, formatNumber, Section, SelectField } from '../controls';
import { Formula } from '../equation/Formula';
import { mainRun, useRun } from '../state/run';
import { useMarks } from '../viewport/marks';
import { type Inspect, useInspected } from './inspection';
import './inspector.css';

/** The bars span this many factors of ten below the largest error. */
const DECADES = 10;

interface StageProps {
  readonly stage: StageSummary;
  readonly largest: number;
  readonly isCurrent: boolean;
  readonly onChoose: () => void;
}

function Stage({ stage: { name, tex, continuity }, largest, isCurrent, onChoose }: StageProps): ReactNode {
  const length = continuity ? Math.max(0.02, 1 + Math.log10(continuity / largest) / DECADES) : 0;
  return (
    <li className="stage-item" aria-current={isCurrent ? 'step' : undefined}>
      <button type="button" onClick={onChoose}>
        <span>{name}</span>
        {continuity !== undefined && (
          <>
            <span className="stage-bar">
              <span style={{ width: `${100 * length}%` }} />
            </span>
            <span className="numeric">{formatNumber(continuity, 2)}</span>
          </>
        )}
      </button>
      {isCurrent && tex && <Formula tex={tex} />}
    </li>
  );
}

/** Goes through the coming time step one stage at a time. The run itself moves only when the step is taken. */
export function StepperPanel(): ReactNode {
  const [index, setIndex] = useState(0);
  const [field, setField] = useState('');
  const isRunning = useRun(({ phase }) => phase === 'running' || phase === 'replaying');
  const ask = useCallback((tasks: Inspect) => tasks.stage(index, field), [index, field]);
  const { result, problem } = useInspected(isRunning ? undefined : ask);
  const shown = isRunning ? undefined : result?.shown;

  useEffect(() => void mainRun.pause(), []);
  useEffect(() => {
    if (!shown) return;
    useMarks.setState({
      cellValues: { label: shown.name, unit: shown.unit, values: shown.values, signed: shown.name.includes('error') },
    });
    return () => useMarks.setState({ cellValues: null });
  }, [shown]);

  if (isRunning)
    return (
      <div className="empty-state">
        <p>Pause the run to go through its next step, one stage at a time.</p>
        <Button onClick={() => void mainRun.pause()}>Pause here</Button>
      </div>
    );
  if (!result) return problem && <Callout tone="warning">{problem}</Callout>;

  const { stages, fieldNames } = result;
  const current = Math.min(index, stages.length - 1);
  const isLast = current === stages.length - 1;
  const largest = Math.max(...stages.map(({ continuity }) => continuity ?? 0));
  const takeStep = async (): Promise<void> => {
    await mainRun.step();
    setIndex(0);
  };
  return (
    <div className="inspector">
      <Section title="The coming step">
        <SelectField label="Show" value={result.shown.name} options={fieldNames} onChange={setField} />
        <div className="row">
          <Button icon={ArrowLeft} disabled={current === 0} onClick={() => setIndex(current - 1)}>
            Back
          </Button>
          <Button
            variant="primary"
            icon={ArrowRight}
            onClick={() => (isLast ? void takeStep() : setIndex(current + 1))}
          >
            {isLast ? 'Take this step' : 'Next stage'}
          </Button>
        </div>
        {stages.length === 1 && (
          <p className="help">This solver’s step has no stages. The Inspector shows its equations.</p>
        )}
        {largest > 0 && (
          <p className="help">Beside each stage is the mean continuity error that it leaves, in 1/s, on a log scale.</p>
        )}
        <ol className="stage-list" aria-label="Stages">
          {stages.map((stage, k) => (
            <Stage key={k} stage={stage} largest={largest} isCurrent={k === current} onChoose={() => setIndex(k)} />
          ))}
        </ol>
      </Section>
    </div>
  );
}
