import { type BrushStroke, paintCells } from '../../post/brush';
import { domainOf } from '../../post/domain';
import { hasField } from '../../post/flow';
import type { TaskContext } from '../../simulation/worker/protocol';

export async function paint(context: TaskContext, strokes: readonly BrushStroke[]): Promise<void> {
  const { simulation } = context;
  const values = hasField(simulation, 'dye')
    ? (await simulation.read('dye')).internal
    : new Float64Array(simulation.mesh.cellCount);
  for (const stroke of strokes) paintCells(domainOf(simulation), values, stroke);
  await simulation.write('dye', values);
  context.changed();
}

export async function clear(context: TaskContext): Promise<void> {
  await context.simulation.write('dye', new Float64Array(context.simulation.mesh.cellCount));
  context.changed();
}
