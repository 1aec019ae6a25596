import type { Tasks } from '../../simulation/worker/protocol';
import type { Run } from '../state/run';
import type * as ViewTasks from './view.task';

export const viewTasks = (run: Run): Tasks<typeof ViewTasks> => run.client.tasks<typeof ViewTasks>('view');
