import type { ReactNode } from 'react';
import type { Variable } from '../../edit/variants';
import { convergencePlot, observedOrders } from '../../post/compare';
import type { AxisName } from '../../post/plot';
import { formatNumber } from '../controls';
import { Chart } from '../plots/Chart';
import { titleOf } from '../viewport/Legend';
import { letterOf } from './compareStore';
import type { Findings } from './findings';

const STALLED_ORDER = 0.2;

interface Row extends AxisName {
  /** For each variant, or for each but the last. */
  readonly values: readonly number[];
  readonly isError: boolean;
}

function rowsOf({ readouts, change }: Findings): Row[] {
  const named = new Map(readouts.flat().map((readout) => [readout.label, readout]));
  const figures = [...named.values()].map(({ label, unit = '' }) => ({
    ...{ label, unit },
    values: readouts.map((own) => own.find((readout) => readout.label === label)?.value ?? NaN),
    isError: /\berror\b/.test(label),
  }));
  const changes = change && {
    label: `RMS change in ${change.label} to the next`,
    unit: change.unit,
    values: change.toNext,
    isError: true,
  };
  return changes ? [...figures, changes] : figures;
}

function Cells({
  values,
  count,
  digits,
}: {
  readonly values: readonly number[];
  readonly count: number;
  readonly digits?: number;
}): ReactNode {
  return Array.from({ length: count }, (_, k) => (
    <td key={letterOf(k)} data-value={values[k]}>
      {Number.isFinite(values[k]) ? formatNumber(values[k], digits) : ''}
    </td>
  ));
}

interface Props {
  readonly variable: Variable;
  readonly values: readonly string[];
  readonly findings: Findings | undefined;
}

/** The variants' figures and shared plots. Where they refine a step in turn, it adds the observed order. */
export function CompareResults({ variable: { spacing }, values, findings }: Props): ReactNode {
  const rows = findings ? rowsOf(findings) : [];
  const spacings = values.map((value) => spacing?.of(value) ?? NaN);
  const isRefining = spacings.slice(1).every((size, k) => size < spacings[k]);
  // The change to the next variant falls as the error does only if each refines by the same ratio.
  const isEven = spacings.slice(2).every((size, k) => Math.abs((size * spacings[k]) / spacings[k + 1] ** 2 - 1) < 1e-3);
  const hasOrder = (row: Row): boolean =>
    isRefining &&
    row.isError &&
    row.values.length > 1 &&
    row.values.every((error) => error > 0) &&
    (isEven || row.values.length === values.length);
  const plotted = rows.find(hasOrder);
  const count = values.length;
  return (
    <section className="compare-results" aria-label="Results of the variants">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it may scroll, and must then do so from the keyboard */}
      <section className="compare-figures" aria-label="Figures" tabIndex={0}>
        <table className="data-table">
          <thead>
            <tr>
              <th scope="col">Figure</th>
              {values.map((_, k) => (
                <th key={letterOf(k)} scope="col">
                  {letterOf(k)}
                </th>
              ))}
            </tr>
          </thead>
          {rows
            .toSorted((a, b) => Number(hasOrder(b)) - Number(hasOrder(a)))
            .map((row) => (
              <tbody key={row.label}>
                <tr>
                  <th scope="row">{titleOf(row)}</th>
                  <Cells values={row.values} count={count} digits={3} />
                </tr>
                {hasOrder(row) && (
                  <tr className="compare-order" data-testid="observed-order">
                    <th scope="row">Observed order</th>
                    <Cells
                      values={[NaN, ...observedOrders(spacings, row.values).map((order) => Number(order.toFixed(2)))]}
                      count={count}
                      digits={3}
                    />
                  </tr>
                )}
              </tbody>
            ))}
        </table>
        {plotted && Math.abs(observedOrders(spacings, plotted.values).at(-1) ?? 1) < STALLED_ORDER && (
          <p className="help">An order near zero means that this error comes from elsewhere, such as the model.</p>
        )}
      </section>
      <div className="plot-row">
        {plotted && spacing && <Chart plot={convergencePlot(spacing.label, spacings, plotted, plotted.values)} />}
        {findings?.plots.map((plot) => (
          <Chart key={plot.title} plot={plot} />
        ))}
      </div>
    </section>
  );
}
