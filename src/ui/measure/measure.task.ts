import type { Problem } from '../../foam/problem';
import { type DerivedField, derivedFields as offeredFields } from '../../post/derivedFields';
import { memoise } from '../../post/domain';
import { frozen } from '../../post/flow';
import { Instruments, type Recorded, type Watched } from '../../post/instruments';
import { type PatchReport, patchReport } from '../../post/patchReport';
import type { Plot, Readout } from '../../post/plot';
import { readQuantity } from '../../post/quantity';
import { referencesOf } from '../../post/references/references';
import { DEFAULT_VIEW } from '../../post/viewSettings';
import type { Simulation } from '../../simulation/types';
import type { TaskContext } from '../../simulation/worker/protocol';
import { presentFlow, withExactFields } from '../viewport/presentFlow';

export const instrumentsOf = memoise((simulation: Simulation) => new Instruments(simulation));

/** Outlives a simulation, so that after a reset the probes record from the first step. */
let watched: Recorded = DEFAULT_VIEW;

/** An answer, with the milliseconds that it took. */
export type Timed<T> = T & { readonly cost: number };

async function timed<T>(work: () => Promise<T>): Promise<Timed<T>> {
  const start = performance.now();
  return { ...(await work()), cost: performance.now() - start };
}

export function watch(_: TaskContext, wanted: Recorded): void {
  watched = wanted;
}

export function afterStep({ simulation }: TaskContext): Promise<void> {
  return instrumentsOf(simulation).record(withExactFields(frozen(simulation)), watched);
}

export async function derivedFields({ simulation }: TaskContext): Promise<DerivedField[]> {
  return offeredFields(simulation, await referencesOf(frozen(simulation)));
}

export function marks(
  { simulation }: TaskContext,
  revision: number,
): Promise<Timed<Awaited<ReturnType<Instruments['marks']>>>> {
  return timed(() => instrumentsOf(simulation).marks(presentFlow(simulation, revision)));
}

interface Figures {
  readonly readouts: readonly Readout[];
  readonly problems: readonly Problem[];
}

export interface Plots extends Figures {
  /** Those of the user's probes and lines. */
  readonly own: readonly Plot[];
  readonly others: readonly Plot[];
}

export function plots({ simulation }: TaskContext, revision: number, wanted: Watched): Promise<Timed<Plots>> {
  return timed(async () => {
    const [instruments, flow] = [instrumentsOf(simulation), presentFlow(simulation, revision)];
    const { readouts, plots, problems } = await instruments.findings(flow);
    const { own, listed, problems: more } = await instruments.plots(flow, wanted);
    return { readouts, own, others: [...plots, ...listed], problems: [...problems, ...more] };
  });
}

export interface Measurements extends Figures {
  readonly patches: PatchReport;
}

export function measurements(
  { simulation }: TaskContext,
  revision: number,
  wanted: Watched,
): Promise<Timed<Measurements>> {
  return timed(async () => {
    const flow = presentFlow(simulation, revision);
    const { readouts, problems } = await instrumentsOf(simulation).findings(flow);
    // The view names the fault in an expression.
    const quantity = await readQuantity(flow, wanted).catch(() => readQuantity(flow, DEFAULT_VIEW));
    return { readouts, problems, patches: await patchReport(flow, quantity) };
  });
}
