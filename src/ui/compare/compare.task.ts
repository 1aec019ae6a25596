import { valuesAt } from '../../post/compare';
import { readQuantity } from '../../post/quantity';
import type { ViewSettings } from '../../post/viewSettings';
import type { TaskContext } from '../../simulation/worker/protocol';
import { presentFlow } from '../viewport/presentFlow';

export interface Cells {
  readonly centres: Float64Array;
  readonly volumes: Float64Array;
}

export interface Sampled {
  readonly label: string;
  readonly unit: string;
  readonly values: Float64Array;
}

/** Copies, since a view would bring the whole of its buffer along. */
export function cells({ simulation: { geometry } }: TaskContext): Cells {
  return { centres: geometry.cellCentres.slice(), volumes: geometry.cellVolumes.slice() };
}

/** The quantity in view, at the centres of another run's cells. */
export async function sample(
  { simulation }: TaskContext,
  revision: number,
  shown: Pick<ViewSettings, 'field' | 'component'>,
  centres: Float64Array,
): Promise<Sampled> {
  const flow = presentFlow(simulation, revision);
  const { label, unit, values } = await readQuantity(flow, shown);
  return { label, unit, values: valuesAt(flow, values, centres) };
}
