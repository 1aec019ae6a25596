import { wrap } from 'comlink';
import { carryCaseErrors, type SessionEvent, type Tasks } from './protocol';
import type { Session } from './session';

carryCaseErrors();

/** Rejects the calls that were under way when their worker was ended. */
export class CancelledError extends Error {}

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** The page's end of a worker. The worker starts at the first call, and again after `terminate`. */
export class WorkerClient {
  private readonly onEvent: ((event: SessionEvent) => void) | undefined;
  private readonly pending = new Set<(error: Error) => void>();
  private connection: { readonly worker: Worker; readonly session: Methods } | undefined;

  constructor(onEvent?: (event: SessionEvent) => void) {
    this.onEvent = onEvent;
  }

  call<Name extends keyof Session>(
    name: Name,
    ...args: Parameters<Session[Name]>
  ): Promise<Awaited<ReturnType<Session[Name]>>> {
    const { session } = this.connection ?? this.connect();
    return new Promise((resolve, reject) => {
      this.pending.add(reject);
      session[name](...args)
        .then((result) => resolve(result as Awaited<ReturnType<Session[Name]>>), reject)
        .finally(() => this.pending.delete(reject));
    });
  }

  /** The functions of `<name>.task.ts`, run in the worker between steps. */
  tasks<Module>(name: string): Tasks<Module> {
    const caller =
      (task: string) =>
      (...args: unknown[]): Promise<unknown> =>
        this.call('task', name, task, args);
    return new Proxy({}, { get: (_, task: string) => (task === 'then' ? undefined : caller(task)) }) as Tasks<Module>;
  }

  /** Ends the worker at once, whatever it is doing. */
  terminate(reason: Error = new CancelledError('Cancelled.')): void {
    this.connection?.worker.terminate();
    this.connection = undefined;
    for (const reject of this.pending) reject(reason);
    this.pending.clear();
  }

  private connect(): { readonly session: Methods } {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data }) => {
      if (data.event && this.connection?.worker === worker) this.onEvent?.(data.event);
    });
    worker.addEventListener('error', (event) => {
      // A script that failed to load gives a plain event. Other errors leave the worker usable.
      if (!(event instanceof ErrorEvent)) this.terminate(new Error('the solver did not load. Reload the page.'));
    });
    this.connection = { worker, session: wrap(worker) as unknown as Methods };
    return this.connection;
  }
}
