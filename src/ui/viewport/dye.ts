import type { BrushStroke } from '../../post/brush';
import type { Tasks } from '../../simulation/worker/protocol';
import type { Run } from '../state/run';
import type * as DyeTasks from './dye.task';

const dyeTasks = (run: Run): Tasks<typeof DyeTasks> => run.client.tasks<typeof DyeTasks>('dye');

/** The strokes that wait for each run's worker, while it paints earlier ones. */
const waiting = new Map<Run, BrushStroke[]>();

export async function paintDye(run: Run, stroke: BrushStroke): Promise<void> {
  if (waiting.get(run)?.push(stroke)) return;
  const strokes = [stroke];
  waiting.set(run, strokes);
  try {
    while (strokes.length > 0) await dyeTasks(run).paint(strokes.splice(0));
  } finally {
    waiting.delete(run);
  }
}

export const clearDye = (run: Run): Promise<void> => dyeTasks(run).clear();
