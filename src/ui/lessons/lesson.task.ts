import type { Measure } from '../../lessons/measures';
import { type Reading, takeMeasures } from '../../lessons/takeMeasures';
import type { TaskContext } from '../../simulation/worker/protocol';
import { instrumentsOf } from '../measure/measure.task';
import { presentFlow } from '../viewport/presentFlow';

export function measure(
  { simulation }: TaskContext,
  revision: number,
  measures: readonly Measure[],
): Promise<Reading[]> {
  const flow = presentFlow(simulation, revision);
  const readouts = async () => (await instrumentsOf(simulation).findings(flow)).readouts;
  return takeMeasures(measures, { simulation, flow, readouts });
}
