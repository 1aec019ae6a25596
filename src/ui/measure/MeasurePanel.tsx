import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCsv } from '../../post/csv';
import type { Watched } from '../../post/instruments';
import type { PatchReport, PatchRow } from '../../post/patchReport';
import type { AxisName, Readout } from '../../post/plot';
import { formatNumber, formatUnit, IconButton } from '../controls';
import type { Run } from '../state/run';
import { download, fileName } from '../viewport/download';
import { useMarks } from '../viewport/marks';
import type { Measurements, Timed } from './measure.task';
import { measureTasks } from './measureTasks';
import { Readouts } from './Readouts';
import { useMeasured } from './useMeasurements';

interface Column extends AxisName {
  readonly of: (row: PatchRow) => number | undefined;
}

function columnsOf({ rows, quantity, fluxUnit, isKinematic }: PatchReport): Column[] {
  const largestForce = Math.max(...rows.flatMap(({ force }) => force?.map(Math.abs) ?? []));
  const force = (axis: number): Column => ({
    label: `Force ${'xyz'[axis]}`,
    unit: isKinematic ? 'm^4/s^2' : 'N',
    of: (row) => row.force?.[axis],
  });
  const forces = [0, 1, 2]
    .map(force)
    .filter(({ of }) => rows.some((row) => Math.abs(of(row) ?? 0) > 1e-9 * largestForce));
  const columns: Column[] = [
    { label: 'Area', unit: 'm^2', of: (row) => row.area },
    { label: 'Flux out', unit: fluxUnit, of: (row) => row.flux },
    { label: `Mean ${quantity.label}`, unit: quantity.unit, of: (row) => row.mean },
    ...forces,
    { label: 'Wall shear', unit: isKinematic ? 'm^2/s^2' : 'Pa', of: (row) => row.shear },
    { label: 'Mean y+', unit: '', of: (row) => row.yPlus?.[1] },
    { label: 'Most y+', unit: '', of: (row) => row.yPlus?.[2] },
  ];
  return columns.filter(({ of }) => rows.some((row) => of(row) !== undefined));
}

function balanceOf({ balance, fluxUnit: unit, isKinematic }: PatchReport): Readout[] {
  if (!balance) return [];
  const { inflow, outflow } = balance;
  const note = isKinematic ? 'Forces and stresses are per unit density' : undefined;
  // Round-off through the walls of a closed box is no inflow to compare with.
  const share = inflow > 1e-15 ? (100 * (outflow - inflow)) / inflow : undefined;
  return [
    { label: 'Flow in', value: inflow, unit, note },
    { label: 'Flow out', value: outflow, unit },
    share === undefined
      ? { label: 'Mass balance', value: outflow - inflow, unit }
      : { label: 'Mass balance', value: share, unit: '% of inflow' },
  ];
}

const ask = (run: Run, watched: Watched): Promise<Timed<Measurements>> =>
  measureTasks(run).measurements(run.state.revision, watched);

export function MeasurePanel(): ReactNode {
  const measured = useMeasured(ask);
  if (!measured) return <p className="empty-state">Measurements appear once a case has loaded.</p>;
  const { patches } = measured;
  const columns = columnsOf(patches);
  const save = (): void => {
    const heading = ['Patch', ...columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label))];
    const text = formatCsv([heading, ...patches.rows.map((row) => [row.name, ...columns.map(({ of }) => of(row))])]);
    download(`${fileName('patches')}.csv`, new Blob([text], { type: 'text/csv' }));
  };
  const show = (patch?: string): void => useMarks.setState({ highlight: patch ? { patches: [patch] } : null });
  return (
    <div className="measure-panel">
      <Readouts readouts={[...measured.readouts, ...balanceOf(patches)]} problems={measured.problems} />
      <div className="patch-table">
        <table className="data-table" aria-label="Patches">
          <thead>
            <tr>
              <th scope="col">
                Patch <IconButton icon={Download} label="Save the table as CSV" onClick={save} />
              </th>
              {columns.map(({ label, unit }) => (
                <th key={label} scope="col">
                  {label} <small>{formatUnit(unit)}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {patches.rows.map((row) => (
              <tr key={row.name} onPointerEnter={() => show(row.name)} onPointerLeave={() => show()}>
                <th scope="row">{row.name}</th>
                {columns.map(({ label, of }) => {
                  const value = of(row);
                  return <td key={label}>{value === undefined ? '' : formatNumber(value)}</td>;
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
