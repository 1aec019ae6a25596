import type { Tasks } from '../../simulation/worker/protocol';
import type { Run } from '../state/run';
import type * as MeasureTasks from './measure.task';

export const measureTasks = (run: Run): Tasks<typeof MeasureTasks> => run.client.tasks<typeof MeasureTasks>('measure');
