import { type ReactNode, useCallback, useEffect, useState } from 'react';
import type { MatrixSummary, Pattern } from '../../simulation/inspect/inspect.task';
import { Callout, formatNumber, Section } from '../controls';
import { useRun } from '../state/run';
import { EquationPicker } from './EquationPicker';
import { NumberCell } from './FaceTable';
import { type Inspect, inspect, pickCell, useInspected, useInspection, usePickedCell } from './inspection';
import { SolverRace } from './SolverRace';
import { Sparsity } from './Sparsity';
import './inspector.css';

function FullMatrix({ rows, symbol }: Required<Pick<MatrixSummary, 'rows' | 'symbol'>>): ReactNode {
  const picked = usePickedCell();
  const cells = [...rows.keys()];
  return (
    <div className="inspector-scroll">
      <table className="data-table inspector-table" aria-label="The whole matrix">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {cells.map((cell) => (
              <th key={cell} scope="col">
                {symbol}
                <sub>{cell}</sub>
              </th>
            ))}
            <th scope="col">= b</th>
          </tr>
        </thead>
        <tbody>
          {cells.map((row) => (
            <tr key={row} className={row === picked ? 'is-lit' : undefined}>
              <th scope="row">
                <button type="button" className="link-button" onClick={() => void pickCell(row)}>
                  cell {row}
                </button>
              </th>
              {cells.map((column) => (
                <NumberCell key={column} value={rows[row].coefficients[column] || undefined} />
              ))}
              <NumberCell value={rows[row].source} />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function usePattern(): Pattern | undefined {
  const generation = useRun((state) => state.generation);
  const [found, setFound] = useState<{ pattern: Pattern; generation: number }>();
  useEffect(() => {
    inspect()
      .pattern()
      .then(
        (pattern) => setFound({ pattern, generation }),
        () => setFound(undefined),
      );
  }, [generation]);
  return found?.generation === generation ? found.pattern : undefined;
}

/** The whole system of an equation: its pattern, its numbers on a tiny mesh, and how it is solved. */
export function MatrixPanel(): ReactNode {
  const pattern = usePattern();
  const equation = useInspection((state) => state.equation);
  const { result, problem } = useInspected(useCallback((tasks: Inspect) => tasks.matrix(equation), [equation]));
  const count = (value: number): string => value.toLocaleString('en');
  return (
    <div className="inspector">
      <Section title="In the coming step">
        {result && <EquationPicker choices={result.choices} chosen={result.chosen} />}
        {problem && <Callout tone="warning">{problem}</Callout>}
        {result && pattern && (
          <p className="help">
            {`${count(pattern.cellCount)} rows and ${count(pattern.cellCount + 2 * pattern.owner.length)} coefficients, `}
            {result.isSymmetric ? 'symmetric. ' : 'not symmetric. '}
            {Number.isFinite(result.dominance) &&
              `The weakest diagonal is ${formatNumber(result.dominance, 3)} times its neighbours’ sum.`}
          </p>
        )}
        {result?.rows && <FullMatrix rows={result.rows} symbol={result.symbol} />}
      </Section>
      <SolverRace />
      <Section title="Pattern" fold="open">
        {pattern && <Sparsity pattern={pattern} />}
        <p className="help">
          Each cell has a row, and each face joins two. Click a row to find its cell, or a cell to find its row. A mesh
          of a dozen cells shows every number.
        </p>
      </Section>
    </div>
  );
}
