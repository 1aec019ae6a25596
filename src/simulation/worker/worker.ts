import { expose } from 'comlink';
import { carryCaseErrors } from './protocol';
import { Session } from './session';

const taskModules = import.meta.glob('/src/**/*.task.ts');

const session = new Session({
  // The engine loads on first use, so a worker that only previews meshes stays small.
  create: async (files, options) => (await import('../simulation')).createSimulation(files, options),
  loadTasks(name) {
    const path = Object.keys(taskModules).find((candidate) => candidate.endsWith(`/${name}.task.ts`));
    if (!path) throw new Error(`There is no file ${name}.task.ts.`);
    return taskModules[path]();
  },
  // Events share Comlink's channel, so they reach the page before the reply to the call that caused them.
  send: (event) => postMessage({ event }),
});

carryCaseErrors();
expose(session);
