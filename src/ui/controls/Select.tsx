import type { ComponentProps, ReactNode } from 'react';
import { Field, type FieldProps } from './Field';

interface Labelled<T extends string> {
  readonly value: T;
  readonly label: string;
  readonly disabled?: boolean;
}

type Option<T extends string> = T | Labelled<T>;

interface Choice<T extends string> {
  readonly value: T;
  readonly options: readonly Option<T>[];
  readonly onChange: (value: T) => void;
  readonly disabled?: boolean;
}

function spelledOut<T extends string>(option: Option<T>): Labelled<T> {
  return typeof option === 'string' ? { value: option, label: option } : option;
}

type SelectProps<T extends string> = Choice<T> & Omit<ComponentProps<'select'>, 'value' | 'onChange'>;

/** A bare list of choices. A value that is not among them is shown as it is. Give it an `aria-label`. */
export function Select<T extends string>({
  value,
  options,
  onChange,
  className = '',
  ...rest
}: SelectProps<T>): ReactNode {
  const choices = options.map(spelledOut);
  return (
    <select
      {...rest}
      className={`input ${className}`}
      value={value}
      onChange={(event) => onChange(event.target.value as T)}
    >
      {!choices.some((choice) => choice.value === value) && <option value={value}>{value}</option>}
      {choices.map((choice) => (
        <option key={choice.value} value={choice.value} disabled={choice.disabled}>
          {choice.label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<T extends string>({
  label,
  keyword,
  help,
  error,
  wide,
  ...choice
}: FieldProps & Choice<T>): ReactNode {
  return <Field {...{ label, keyword, help, error, wide }}>{(control) => <Select {...control} {...choice} />}</Field>;
}

/** A few choices side by side. */
export function Segmented<T extends string>({
  label,
  value,
  options,
  onChange,
  disabled,
}: Choice<T> & { readonly label: string }): ReactNode {
  return (
    <fieldset className="segmented" aria-label={label} disabled={disabled}>
      {options.map(spelledOut).map((choice) => (
        <button
          key={choice.value}
          type="button"
          aria-pressed={choice.value === value}
          disabled={choice.disabled}
          onClick={() => onChange(choice.value)}
        >
          {choice.label}
        </button>
      ))}
    </fieldset>
  );
}

interface CheckboxFieldProps extends FieldProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly disabled?: boolean;
}

export function CheckboxField({ checked, onChange, disabled, ...field }: CheckboxFieldProps): ReactNode {
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          className="checkbox"
          checked={checked}
          disabled={disabled}
          onChange={(event) => onChange(event.target.checked)}
        />
      )}
    </Field>
  );
}
