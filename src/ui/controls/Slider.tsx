import type { ComponentProps, CSSProperties, ReactNode } from 'react';
import { formatNumber } from './format';
import { NumberField, type NumberFieldProps } from './NumberField';

interface Range {
  readonly range: readonly [number, number];
  readonly step?: number;
  readonly log?: boolean;
}

interface SliderProps extends Range, Omit<ComponentProps<'input'>, 'value' | 'onChange' | 'step'> {
  readonly value: number;
  readonly onChange: (value: number) => void;
}

const STOPS = 100;

/** A bare slider. Give it an `aria-label`. */
export function Slider({ value, range: [low, high], step, log, onChange, ...rest }: SliderProps): ReactNode {
  const stops = step && !log ? Math.max(1, Math.round((high - low) / step)) : STOPS;
  const fraction = log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  const filled = Math.min(1, Math.max(0, fraction || 0));
  const valueAt = (stop: number): number => {
    const exact = log ? low * (high / low) ** (stop / stops) : low + ((high - low) * stop) / stops;
    // Round figures read better in the case's files, as long as neighbouring stops stay apart.
    const gap = log ? exact * ((high / low) ** (1 / stops) - 1) : (high - low) / stops;
    const grain = 10 ** Math.floor(Math.log10(Math.abs(gap) / 2));
    return Number((step || !grain ? exact : Math.round(exact / grain) * grain).toPrecision(10));
  };
  return (
    <input
      type="range"
      className="slider"
      min={0}
      max={stops}
      value={Math.round(filled * stops)}
      aria-valuetext={formatNumber(value)}
      style={{ '--filled': `${filled * 100}%` } as CSSProperties}
      onChange={(event) => onChange(valueAt(event.target.valueAsNumber))}
      {...rest}
    />
  );
}

type SliderFieldProps = Range &
  Omit<NumberFieldProps, 'onCommit' | 'below'> & { readonly onChange: (value: number) => void };

/** A slider with a number box, which also takes values beyond the slider's range. */
export function SliderField({ range, step, log, onChange, ...field }: SliderFieldProps): ReactNode {
  const slider = (
    <Slider
      {...{ range, step, log, onChange }}
      aria-label={`${field.label} slider`}
      value={field.value ?? Number(field.placeholder ?? range[0])}
      disabled={field.disabled}
    />
  );
  return <NumberField {...field} onCommit={onChange} below={slider} />;
}
