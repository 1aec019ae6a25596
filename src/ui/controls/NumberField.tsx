import { type ReactNode, useState } from 'react';
import { Field, type FieldProps } from './Field';
import { checkNumber, formatNumber, formatUnit, type NumberRules } from './format';
import { TextInput, type TextInputProps } from './TextField';

interface NumberProps extends NumberRules {
  readonly value: number | undefined;
  readonly onCommit: (value: number) => void;
  readonly disabled?: boolean;
  readonly placeholder?: string;
}

type NumberInputProps = NumberProps & Omit<TextInputProps, 'value' | 'onCommit' | 'check'>;

/** A bare number box, as in a table. Give it an `aria-label`. */
export function NumberInput({
  value,
  onCommit,
  min,
  max,
  positive,
  integer,
  validate,
  ...rest
}: NumberInputProps): ReactNode {
  return (
    <TextInput
      {...rest}
      value={value === undefined ? '' : formatNumber(value, 8)}
      check={(text) => checkNumber(text, { min, max, positive, integer, validate })}
      onCommit={(text) => onCommit(Number(text))}
    />
  );
}

function Unit({ unit }: { readonly unit?: string }): ReactNode {
  return unit ? <span className="unit">{formatUnit(unit)}</span> : null;
}

export interface NumberFieldProps extends FieldProps, NumberProps {
  /** Such as `m^2/s`. */
  readonly unit?: string;
  readonly below?: ReactNode;
}

export function NumberField({ label, keyword, help, error, wide, unit, below, ...input }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...{ label, keyword, help, wide, below }} error={typed ?? error}>
      {(control) => (
        <div className="input input-with-unit" data-short={input.integer && !unit}>
          <NumberInput {...control} {...input} onError={setTyped} />
          <Unit unit={unit} />
        </div>
      )}
    </Field>
  );
}

interface VectorFieldProps extends FieldProps, NumberRules {
  readonly value: readonly number[];
  readonly onCommit: (value: number[], component: number) => void;
  readonly unit?: string;
  readonly components?: readonly string[];
  readonly disabled?: boolean;
}

/** One box for each component, named such as "Velocity x". */
export function VectorField(props: VectorFieldProps): ReactNode {
  const {
    label,
    keyword,
    help,
    error,
    wide = true,
    unit,
    value,
    onCommit,
    components = ['x', 'y', 'z'],
    ...rules
  } = props;
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...{ label, keyword, help, wide }} error={typed ?? error}>
      {({ id, ...control }) => (
        <div className="input-group">
          {components.slice(0, value.length).map((name, index) => (
            <NumberInput
              key={name}
              {...rules}
              id={index === 0 ? id : undefined}
              aria-describedby={control['aria-describedby']}
              aria-label={`${label} ${name}`}
              value={value[index]}
              onCommit={(number) => onCommit(value.with(index, number), index)}
              onError={setTyped}
            />
          ))}
          <Unit unit={unit} />
        </div>
      )}
    </Field>
  );
}
