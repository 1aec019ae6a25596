import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Variable } from '../../edit/variants';
import { Callout, formatUnit, IconButton, NumberInput, Select, TextInput } from '../controls';
import { type Run, RunContext, useRun } from '../state/run';
import { Viewport } from '../viewport/Viewport';
import { letterOf, useCompare } from './compareStore';

const FEWEST_VARIANTS = 2;

interface ValueProps {
  readonly label: string;
  readonly variable: Variable;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

function ValueInput({ label, variable: { takes }, value, onChange }: ValueProps): ReactNode {
  if (typeof takes !== 'string') return <Select aria-label={label} options={takes} {...{ value, onChange }} />;
  if (takes === 'text') return <TextInput aria-label={label} value={value} onCommit={onChange} />;
  const commit = (number: number): void => onChange(String(number));
  return (
    <NumberInput
      className="compare-number"
      aria-label={label}
      positive={takes === 'positive'}
      value={Number(value)}
      onCommit={commit}
    />
  );
}

function Status(): ReactNode {
  const text = useRun(({ stage, phase, cellCount }) =>
    stage
      ? `${stage}…`
      : phase === 'empty'
        ? ''
        : `${cellCount.toLocaleString('en')} cells${phase === 'converged' ? ', converged' : ''}`,
  );
  return <span className="compare-status muted numeric">{text}</span>;
}

function Trouble(): ReactNode {
  const problem = useRun(
    ({ rejection, failure }) => rejection.find(({ severity }) => severity === 'error') ?? failure.at(0),
  );
  return (
    problem && (
      <div className="viewport-problem">
        <Callout tone="error">{`${problem.message} ${problem.remedy ?? ''}`}</Callout>
      </div>
    )
  );
}

interface Props {
  readonly index: number;
  readonly run: Run | undefined;
  readonly variable: Variable;
  readonly values: readonly string[];
  /** Where its toolbar goes, if it is the one whose toolbar serves them all. */
  readonly toolbar: HTMLElement | null;
}

export function VariantTile({ index, run, variable, values, toolbar }: Props): ReactNode {
  const letter = letterOf(index);
  const setValues = (next: readonly string[]): void => useCompare.setState({ values: next });
  const inRun = (children: ReactNode): ReactNode => run && <RunContext value={run}>{children}</RunContext>;
  return (
    <section className="compare-tile" aria-label={`Variant ${letter}`}>
      <header>
        <strong style={{ color: `var(--series-${index + 1})` }}>{letter}</strong>
        <ValueInput
          label={`${variable.label} of ${letter}`}
          variable={variable}
          value={values[index]}
          onChange={(value) => setValues(values.with(index, value))}
        />
        {variable.unit && <span className="muted">{formatUnit(variable.unit)}</span>}
        {inRun(<Status />)}
        {values.length > FEWEST_VARIANTS && (
          <IconButton
            icon={X}
            label={`Remove variant ${letter}`}
            onClick={() => setValues(values.toSpliced(index, 1))}
          />
        )}
      </header>
      <div className="compare-picture">
        {inRun(
          <>
            <Viewport bare={!toolbar} toolbarIn={toolbar} linkRange testId={`variant-${letter}`} />
            <Trouble />
          </>,
        )}
      </div>
    </section>
  );
}
