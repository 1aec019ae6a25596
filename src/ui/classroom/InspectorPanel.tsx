import { type ReactNode, useCallback } from 'react';
import { norm } from '../../mesh/vec3';
import type { CellInspection } from '../../simulation/inspect/inspector';
import { Button, Callout, formatNumber, formatUnit, NumberField, Section } from '../controls';
import { Formula } from '../equation/Formula';
import { useRun } from '../state/run';
import { EquationPicker } from './EquationPicker';
import { FaceTable, NumberCell } from './FaceTable';
import { type Inspect, pickCell, useInspected, useInspection, usePickedCell } from './inspection';
import { A_N, A_P, TermSection } from './TermSection';
import { describeTerm, rowTex } from './termTex';
import './inspector.css';

const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function RowSection({ inspection }: { readonly inspection: CellInspection }): ReactNode {
  const { terms, row, stencil, symbol, unit, value, residual, dominance } = inspection;
  const isDominant = dominance >= 1 - 1e-5;
  return (
    <Section title="The matrix row">
      <div className="inspector-result" data-testid="matrix-row">
        <Formula tex={rowTex(row, stencil, symbol)} />
      </div>
      <table className="data-table inspector-table" aria-label="The terms of the row">
        <thead>
          <tr>
            <th scope="col">Term</th>
            <th scope="col">{A_P}</th>
            <th scope="col">Σ {A_N}</th>
            <th scope="col">b</th>
          </tr>
        </thead>
        <tbody>
          {[...terms.map((term) => [describeTerm(term, symbol).title, term] as const), ['Row', row] as const].map(
            ([title, part], k) => (
              <tr key={k} className={part === row ? 'inspector-total' : undefined}>
                <th scope="row">
                  {title}
                  {'kind' in part && part.kind === 'explicit' && <small title={part.name}>{part.name}</small>}
                </th>
                <NumberCell value={part.diagonal} />
                <NumberCell value={total(part.neighbours)} />
                <NumberCell value={part.source} />
              </tr>
            ),
          )}
        </tbody>
      </table>
      <dl className="inspector-facts">
        <dt>Value before the solve</dt>
        <dd>{`${formatNumber(value)} ${unit === '1' ? '' : formatUnit(unit)}`}</dd>
        <dt>Residual, b − A x</dt>
        <dd>{formatNumber(residual)}</dd>
        <dt>
          |{A_P}| / Σ|{A_N}|
        </dt>
        <dd className={isDominant ? undefined : 'inspector-warning'}>
          {Number.isFinite(dominance)
            ? `${formatNumber(dominance)}, ${isDominant ? 'dominant' : 'not dominant'}`
            : 'no neighbours'}
        </dd>
      </dl>
    </Section>
  );
}

function GeometrySection({ inspection }: { readonly inspection: CellInspection }): ReactNode {
  const { faces, volume } = inspection.stencil;
  const columns = [
    { heading: '|Sf|, m²', title: 'Area', values: faces.map(({ Sf }) => norm(Sf)) },
    { heading: '|d|, m', title: 'Distance to the next centre', values: faces.map(({ d }) => norm(d)) },
    {
      heading: 'angle',
      title: 'Non-orthogonality, in degrees',
      values: faces.map(({ angle }) => Number(angle.toFixed(2))),
    },
    { heading: inspection.symbol, title: 'The value beyond the face', values: inspection.beyond },
  ];
  return (
    <Section title="Geometry" fold="open">
      <p className="help">{`The volume V is ${formatNumber(volume)} m³.`}</p>
      <FaceTable label="Geometry, face by face" inspection={inspection} columns={columns} />
    </Section>
  );
}

/** How the coming step turns an equation into one cell's row. */
export function InspectorPanel(): ReactNode {
  const cell = usePickedCell();
  const cellCount = useRun((state) => state.cellCount);
  const equation = useInspection((state) => state.equation);
  const ask = useCallback((inspect: Inspect) => inspect.cell(cell ?? 0, equation), [cell, equation]);
  const { result, problem } = useInspected(cell === undefined ? undefined : ask);

  if (cell === undefined)
    return (
      <div className="empty-state">
        <p>Click a cell in the view, to see how the solver turns each term of its equation into numbers.</p>
        <Button disabled={cellCount === 0} onClick={() => void pickCell(0)}>
          Start with cell 0
        </Button>
      </div>
    );
  return (
    <div className="inspector">
      <Section title="In the coming step">
        <NumberField
          label="Cell"
          value={cell}
          integer
          min={0}
          max={cellCount - 1}
          onCommit={(index) => void pickCell(index)}
        />
        {result && <EquationPicker choices={result.choices} chosen={result.chosen} />}
        {problem && <Callout tone="warning">{problem}</Callout>}
      </Section>
      {result && (
        <>
          <RowSection inspection={result} />
          {result.terms.map((term, k) => (
            <TermSection key={k} term={term} inspection={result} />
          ))}
          <GeometrySection inspection={result} />
        </>
      )}
    </div>
  );
}
