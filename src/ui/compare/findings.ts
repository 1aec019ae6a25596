// What the variants show together, read while they all stand at one time.
import { rmsDifference, sharedPlots } from '../../post/compare';
import type { CellValues } from '../../post/pictureTypes';
import type { Plot, Readout } from '../../post/plot';
import type { Tasks } from '../../simulation/worker/protocol';
import type { Plots } from '../measure/measure.task';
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

/** A run that has diverged stands at another time than the rest. It says so in its own tile, and adds nothing here. */
const isSound = ({ state: { phase } }: Run): boolean => phase !== 'empty' && phase !== 'stopped';

async function differences(runs: readonly Run[], minuend?: number): Promise<Pick<Findings, 'change' | 'difference'>> {
  const ifSound = (a: number, b: number): ReturnType<typeof paired> | undefined =>
    isSound(runs[a]) && isSound(runs[b]) ? paired(runs[a], runs[b]) : undefined;
  // Each pair is taken on its own coarser mesh, so that the error of interpolating falls in step with the rest.
  const pairs = await Promise.all(runs.slice(1).map((_, k) => ifSound(k, k + 1)));
  const toNext = pairs.map((pair) => (pair ? rmsDifference(pair.values, pair.others, pair.volumes) : NaN));
  const named = pairs.find(Boolean);
  const change = named && { label: named.label, unit: named.unit, toNext };
  const shown = minuend && (minuend === 1 ? pairs[0] : await ifSound(0, minuend));
  if (!shown) return { change };
  // A cell that lies outside the other mesh shows no difference.
  const values = shown.others.map((value, cell) => value - shown.values[cell] || 0);
  return {
    change,
    difference: { label: `${shown.label}: ${letterOf(minuend)} − A`, unit: shown.unit, values, signed: true },
  };
}

/** A request fails in the ordinary way when its run is closed under it, or lacks the field in view. */
export async function findingsOf(runs: readonly Run[], minuend?: number): Promise<Findings> {
  const measure = (run: Run): Promise<Plots | undefined> =>
    measureTasks(run)
      .plots(run.state.revision, useView.getState())
      .catch(() => undefined);
  const measured = await Promise.all(runs.map((run) => (isSound(run) ? measure(run) : undefined)));
  const made = measured.map((found) => [...(found?.own ?? []), ...(found?.others ?? [])]);
  const plots =
    made.flat().length > 0 ? made : runs.map(({ state }) => historyPlots(state.history, state.steady).slice(0, 1));
  return {
    runs,
    plots: sharedPlots(plots.map((own, k) => ({ name: letterOf(k), plots: own }))),
    readouts: measured.map((found) => found?.readouts ?? []),
    ...(await differences(runs, minuend).catch(() => undefined)),
  };
}
