// What the variants show together, read while they all stand at one time.
import { rmsDifference, sharedPlots } from '../../post/compare';
import type { CellValues } from '../../post/pictureTypes';
import type { Plot, Readout } from '../../post/plot';
import type { Tasks } from '../../simulation/worker/protocol';
import { measureTasks } from '../measure/measureTasks';
import { historyPlots } from '../plots/historyPlots';
import type { Run } from '../state/run';
import { useView } from '../viewport/viewStore';
import type * as CompareTasks from './compare.task';
import type { Cells, Sampled } from './compare.task';
import { letterOf } from './compareStore';

export interface Findings {
  readonly runs: readonly Run[];
  readonly plots: readonly Plot[];
  /** For each variant. */
  readonly readouts: readonly (readonly Readout[])[];
  /** The quantity in view, and the RMS of its change from each variant to the next. */
  readonly change?: { readonly label: string; readonly unit: string; readonly toNext: readonly number[] };
  /** On the first variant's cells. */
  readonly difference?: CellValues;
}

const compareTasks = (run: Run): Tasks<typeof CompareTasks> => run.client.tasks('compare');

/** The quantity in view in two runs, both at the cells of the first. */
async function paired(
  first: Run,
  second: Run,
): Promise<Sampled & Pick<Cells, 'volumes'> & { readonly others: Float64Array }> {
  const { centres, volumes } = await compareTasks(first).cells();
  const { field, component } = useView.getState();
  const [own, other] = await Promise.all(
    [first, second].map((run) => compareTasks(run).sample(run.state.revision, { field, component }, centres)),
  );
  return { ...own, volumes, others: other.values };
}

async function differences(runs: readonly Run[], minuend?: number): Promise<Pick<Findings, 'change' | 'difference'>> {
  // Each pair is taken on its own coarser mesh, so that the error of interpolating falls in step with the rest.
  const pairs = await Promise.all(runs.slice(1).map((run, k) => paired(runs[k], run)));
  const [{ label, unit }] = pairs;
  const change = {
    label,
    unit,
    toNext: pairs.map(({ values, others, volumes }) => rmsDifference(values, others, volumes)),
  };
  if (minuend === undefined) return { change };
  const shown = minuend === 1 ? pairs[0] : await paired(runs[0], runs[minuend]);
  // A cell that lies outside the other mesh shows no difference.
  const values = shown.others.map((value, cell) => value - shown.values[cell] || 0);
  return { change, difference: { label: `${label}: ${letterOf(minuend)} − A`, unit, values, signed: true } };
}

/** A run that failed, or that lacks the field in view, says so in its own tile and adds nothing here. */
export async function findingsOf(runs: readonly Run[], minuend?: number): Promise<Findings> {
  const measured = await Promise.all(
    runs.map((run) =>
      measureTasks(run)
        .plots(run.state.revision, useView.getState())
        .catch(() => undefined),
    ),
  );
  const plots = runs.map(({ state }, k) => {
    const made = [...(measured[k]?.own ?? []), ...(measured[k]?.others ?? [])];
    return { name: letterOf(k), plots: made.length > 0 ? made : historyPlots(state.history, state.steady).slice(0, 1) };
  });
  return {
    runs,
    plots: sharedPlots(plots),
    readouts: measured.map((found) => found?.readouts ?? []),
    ...(await differences(runs, minuend).catch(() => undefined)),
  };
}
