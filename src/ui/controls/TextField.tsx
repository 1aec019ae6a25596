import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { Field, type FieldProps } from './Field';

export interface TextInputProps extends Omit<ComponentProps<'input'>, 'value' | 'onError' | 'min' | 'max'> {
  readonly value: string;
  readonly onCommit: (text: string) => void;
  /** Returns what is wrong with the text, if anything. Such text stays in the box and is not committed. */
  readonly check?: (text: string) => string | undefined;
  readonly onError?: (message: string | undefined) => void;
}

/** A bare box that commits on Enter or on leaving it. Escape takes back what was typed. */
export function TextInput({ value, onCommit, check, onError, className = '', ...rest }: TextInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();

  const report = (message: string | undefined): void => {
    setError(message);
    onError?.(message);
  };
  const discard = (): void => {
    setDraft(undefined);
    report(undefined);
  };
  const commit = (): void => {
    if (draft === undefined) return;
    const text = draft.trim();
    const message = check?.(text);
    report(message);
    if (message) return;
    setDraft(undefined);
    if (text !== value) onCommit(text);
  };

  const onNewValue = useEffectEvent((_value: string) => discard());
  useEffect(() => onNewValue(value), [value]);

  return (
    <input
      type="text"
      autoComplete="off"
      autoCapitalize="off"
      spellCheck={false}
      title={error}
      {...rest}
      className={`input ${className}`}
      aria-invalid={Boolean(error) || rest['aria-invalid']}
      value={draft ?? value}
      onChange={(event) => setDraft(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape' && draft !== undefined) {
          event.preventDefault();
          discard();
        }
      }}
    />
  );
}

type TextFieldProps = FieldProps &
  Pick<TextInputProps, 'value' | 'onCommit' | 'check' | 'placeholder' | 'disabled' | 'list'>;

export function TextField({ label, keyword, help, error, wide, ...input }: TextFieldProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <Field {...{ label, keyword, help, wide }} error={typed ?? error}>
      {(control) => <TextInput {...control} {...input} onError={setTyped} />}
    </Field>
  );
}
