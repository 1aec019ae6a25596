import { type ReactNode, useId } from 'react';

export interface FieldProps {
  readonly label: string;
  /** The OpenFOAM keyword of the setting. */
  readonly keyword?: string;
  readonly help?: ReactNode;
  readonly error?: string;
  /** Puts the control under its label, at full width. */
  readonly wide?: boolean;
}

/** What ties a control to its label, help and error. */
export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-invalid': boolean;
}

interface Props extends FieldProps {
  readonly children: (control: ControlProps) => ReactNode;
  readonly below?: ReactNode;
}

/** The frame of every setting: label, keyword, control, and a line of help or an error. */
export function Field({ label, keyword, help, error, wide, below, children }: Props): ReactNode {
  const id = useId();
  const noteId = error || help ? `${id}-note` : undefined;
  return (
    <div className={wide ? 'field field-wide' : 'field'}>
      <div className="field-name">
        <label htmlFor={id}>{label}</label>
        {keyword && keyword !== label && <code className="keyword">{keyword}</code>}
      </div>
      {children({ id, 'aria-describedby': noteId, 'aria-invalid': Boolean(error) })}
      {below}
      {noteId && (
        <p id={noteId} className={error ? 'field-error' : 'help'} role={error ? 'alert' : undefined}>
          {error || help}
        </p>
      )}
    </div>
  );
}
