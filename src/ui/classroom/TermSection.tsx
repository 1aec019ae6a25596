import type { ReactNode } from 'react';
import type { TermRow } from '../../simulation/inspect/cellRow';
import type { CellInspection } from '../../simulation/inspect/inspector';
import { formatNumber, Section } from '../controls';
import { Formula } from '../equation/Formula';
import { type Column, FaceTable, NumberCell } from './FaceTable';
import { describeTerm, termValueTex } from './termTex';

const DETAILS: Readonly<Record<string, readonly [symbol: string, meaning: string]>> = {
  flux: ['F', 'The flux out of the cell'],
  weight: ['w', 'This cell’s share of the face value'],
  limiter: ['ψ', 'The limiter: 0 is upwind, and 1 is linear'],
  gamma: ['Γ', 'The diffusivity on the face'],
  delta: ['δ', 'One over the distance between the centres, along the normal'],
  rate: ['rate', 'The diagonal for each unit of volume'],
  coefficient: ['s', 'The source’s coefficient'],
  factor: ['α', 'The relaxation factor'],
};

export const A_P = (
  <>
    a<sub>P</sub>
  </>
);
export const A_N = (
  <>
    a<sub>N</sub>
  </>
);

function columnsOf({ faces }: TermRow, { stencil }: CellInspection): Column[] {
  const names = Object.keys(DETAILS).filter((name) => faces.some(({ details }) => name in details));
  return [
    ...names.map((name) => ({
      heading: DETAILS[name][0],
      title: DETAILS[name][1],
      values: faces.map(({ details }) => details[name]),
    })),
    { heading: A_P, title: 'Added to the diagonal', values: faces.map(({ diagonal }) => diagonal) },
    {
      heading: A_N,
      title: 'The neighbour’s coefficient',
      values: faces.map(({ neighbour }, k) => (stencil.faces[k].patch ? undefined : neighbour)),
    },
    { heading: 'b', title: 'Added to the source', values: faces.map(({ source }) => source) },
  ];
}

/** One term: its integral, the sum that stands for it, and that sum in this cell. */
export function TermSection({
  term,
  inspection,
}: {
  readonly term: TermRow;
  readonly inspection: CellInspection;
}): ReactNode {
  const { name, scheme, factor, own, kind } = term;
  const { title, tex, rule } = describeTerm(term, inspection.symbol);
  const hasFaces = kind === 'div' || kind === 'laplacian' || kind === 'held';
  const columns = columnsOf(term, inspection);
  const sign = factor === 1 ? '' : factor === -1 ? '−' : `${formatNumber(factor)} × `;
  return (
    <Section title={title} fold="open">
      {name !== kind && kind !== 'held' && (
        <p className="inspector-term">
          <code>{`${sign}${name}`}</code>
          {scheme && <span className="badge">{scheme}</span>}
        </p>
      )}
      <Formula tex={tex} />
      {rule && (
        <p className="help">
          {factor === 1 ? rule : `${rule} The numbers include the term’s factor of ${formatNumber(factor)}.`}
        </p>
      )}
      {Object.entries(own.details).map(([key, value]) => (
        <p key={key} className="help">{`${DETAILS[key][1]}: ${formatNumber(value)}`}</p>
      ))}
      {hasFaces && (
        <FaceTable label={`${title}, face by face`} inspection={inspection} columns={columns}>
          {(own.diagonal !== 0 || own.source !== 0) && (
            <tr>
              <th scope="row" colSpan={columns.length - 2}>
                {kind === 'div' ? 'bounded: less the net outflow' : 'this cell'}
              </th>
              <NumberCell value={own.diagonal} />
              <td />
              <NumberCell value={own.source} />
            </tr>
          )}
        </FaceTable>
      )}
      <div className="inspector-result">
        <Formula tex={termValueTex(term, inspection.stencil, inspection.symbol)} />
      </div>
    </Section>
  );
}
