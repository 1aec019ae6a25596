import type { ReactNode } from 'react';
import type { CellInspection } from '../../simulation/inspect/inspector';
import { formatNumber } from '../controls';
import { lighting, useInspection } from './inspection';

export interface Column {
  readonly heading: ReactNode;
  readonly title: string;
  /** For each face of the stencil. */
  readonly values: readonly (number | undefined)[];
}

/** A number in a table. Zero is dimmed, so that the others stand out. */
export function NumberCell({ value }: { readonly value: number | undefined }): ReactNode {
  return <td className={value ? 'numeric' : 'numeric muted'}>{value === undefined ? '' : formatNumber(value, 3)}</td>;
}

interface Props {
  readonly label: string;
  readonly inspection: CellInspection;
  readonly columns: readonly Column[];
  readonly children?: ReactNode;
}

/** A row for each face. Pointing at a row lights its face in the view. */
export function FaceTable({ label, inspection: { stencil, conditions }, columns, children }: Props): ReactNode {
  const lit = useInspection((state) => state.litFace);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable from the keyboard
    <section className="inspector-scroll" tabIndex={0} aria-label={label}>
      <table className="data-table inspector-table">
        <thead>
          <tr>
            <th scope="col">Face to</th>
            {columns.map(({ heading, title }) => (
              <th key={title} scope="col" title={title}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {stencil.faces.map(({ face, side, neighbour, patch }, k) => (
            <tr key={`${face} ${side}`} className={k === lit ? 'is-lit' : undefined} {...lighting(k)}>
              <th scope="row" title={`Face ${face}`}>
                {patch ? patch.name : `cell ${neighbour}`}
                {patch && <small>{conditions[k]}</small>}
              </th>
              {columns.map(({ title, values }) => (
                <NumberCell key={title} value={values[k]} />
              ))}
            </tr>
          ))}
          {children}
        </tbody>
      </table>
    </section>
  );
}
