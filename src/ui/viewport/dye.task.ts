import { type BrushStroke, paintCells } from '../../post/brush';
import { domainOf } from '../../post/domain';
import type { TaskContext } from '../../simulation/worker/protocol';

export async function paint(context: TaskContext, strokes: readonly BrushStroke[]): Promise<void> {
  const { simulation } = context;
  const { internal } = await simulation.read('dye');
  for (const stroke of strokes) paintCells(domainOf(simulation), internal, stroke);
  await simulation.write('dye', internal);
  context.changed();
}

export async function clear(context: TaskContext): Promise<void> {
  await context.simulation.write('dye', new Float64Array(context.simulation.mesh.cellCount));
  context.changed();
}
