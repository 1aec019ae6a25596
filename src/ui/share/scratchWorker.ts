import { WorkerClient } from '../../simulation/worker/client';

/** Does one job in a worker of its own, so that neither the page nor the flow waits for it. */
export async function inScratchWorker<T>(job: (client: WorkerClient) => Promise<T>): Promise<T> {
  const client = new WorkerClient();
  try {
    return await job(client);
  } finally {
    client.terminate();
  }
}
