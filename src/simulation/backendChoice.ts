import type { Backend } from '../backend/backend';
import { CpuBackend } from '../backend/cpu';
import { fail } from '../foam/problem';
import type { Topology } from '../kernel/plan';
import { Engine, type Outcome } from './engine';
import type { Model } from './model';
import type { BackendChoice } from './types';

/** Below this many cells, a GPU spends more on starting its kernels than on running them. */
const GPU_FROM_CELLS = 64_000;

interface ChosenBackend {
  readonly backend: Backend;
  readonly reason: string;
}

async function chooseBackend(choice: BackendChoice, topology: Topology, gpu: GPU | undefined): Promise<ChosenBackend> {
  const onCpu = (reason: string): ChosenBackend => ({ backend: new CpuBackend(topology), reason });
  if (choice === 'cpu') return onCpu('You chose the CPU.');
  if (choice === 'auto' && !(await gpu?.requestAdapter().catch(() => null)))
    return onCpu('WebGPU is not available here.');
  if (choice === 'auto' && topology.cellCount < GPU_FROM_CELLS)
    return onCpu('The CPU is the faster for a mesh this small.');

  const { requestGpu, createGpuBackend } = await import('../backend/gpu');
  const found = await requestGpu(gpu);
  if (!found.adapter)
    return choice === 'gpu' ? fail(found.reason, undefined, 'Run it on the CPU instead.') : onCpu(found.reason);
  if (choice === 'auto' && !found.hardware)
    return onCpu('WebGPU here is emulated in software, which is slower than the CPU.');
  const reason = choice === 'gpu' ? 'You chose WebGPU.' : 'The GPU is the faster for a mesh this large.';
  return { backend: await createGpuBackend(found.adapter, topology), reason };
}

/** Compiles a model on the chosen backend. With `fromStart`, it also sets up the case's starting state. */
export async function startEngine(
  model: Model,
  choice: BackendChoice,
  gpu: GPU | undefined,
  fromStart: boolean,
): Promise<{ engine: Engine; reason: string; outcome?: Outcome }> {
  let engine: Engine | undefined;
  try {
    const { backend, reason } = await chooseBackend(choice, model.region.mesh.host.topology, gpu);
    engine = new Engine(model, backend);
    await engine.prepare();
    return { engine, reason, outcome: fromStart ? await engine.start() : undefined };
  } catch (error) {
    engine?.dispose();
    if (!(error instanceof Error) || error.name !== 'GpuCapacityError') throw error;
    if (choice === 'gpu') fail(error.message, undefined, 'Run it on the CPU, or coarsen the mesh.');
    return { ...(await startEngine(model, 'cpu', gpu, fromStart)), reason: error.message };
  }
}
