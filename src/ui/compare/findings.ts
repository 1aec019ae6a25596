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

async function differences(runs: readonly Run[], minuend?: number): Promise<Pick<Findings, 'change' | 'difference'>> {
  const { centres, volumes } = await compareTasks(runs[0]).cells();
  const { field, component } = useView.getState();
  const samples = await Promise.all(
    runs.map((run) => compareTasks(run).sample(run.state.revision, { field, component }, centres)),
  );
  const [{ label, unit, values: first }] = samples;
  const toNext = samples.slice(1).map(({ values }, k) => rmsDifference(values, samples[k].values, volumes));
  if (minuend === undefined) return { change: { label, unit, toNext } };
  // A cell that lies outside the other mesh shows no difference.
  const values = samples[minuend].values.map((value, cell) => value - first[cell] || 0);
  const difference = { label: `${label}: ${letterOf(minuend)} − A`, unit, values, signed: true };
  return { change: { label, unit, toNext }, difference };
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
