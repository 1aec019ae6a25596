// What can be counted without a real GPU, and a model that turns the counts into a time.

export interface Counters {
  /** Including those that return at once. */
  dispatches: number;
  submissions: number;
  /** Times that the host waited for the device. */
  waits: number;
  /** Buffers, bind groups and pipelines made. */
  allocations: number;
  /** The least traffic that the kernels need: each array that one of them reads or writes, once. */
  bytes: number;
  /** The present size of all buffers. */
  memory: number;
}

export function noCounts(): Counters {
  return { dispatches: 0, submissions: 0, waits: 0, allocations: 0, bytes: 0, memory: 0 };
}

/** The mean for one step, of what was counted between two moments. */
export function countsPerStep(before: Counters, after: Counters, steps: number): Counters {
  const keys = Object.keys(after) as (keyof Counters)[];
  const mean = { ...after };
  for (const key of keys) if (key !== 'memory') mean[key] = (after[key] - before[key]) / steps;
  return mean;
}

export interface ModelGpu {
  readonly bytesPerSecond: number;
  readonly secondsPerDispatch: number;
  readonly secondsPerWait: number;
}

/** Assumed round figures, not measurements. */
export const MODEL_GPUS = {
  integrated: { bytesPerSecond: 40e9, secondsPerDispatch: 10e-6, secondsPerWait: 0.5e-3 },
  discrete: { bytesPerSecond: 300e9, secondsPerDispatch: 5e-6, secondsPerWait: 0.5e-3 },
} as const satisfies Record<string, ModelGpu>;

export function modelledSeconds({ bytes, dispatches, waits }: Counters, gpu: ModelGpu): number {
  return bytes / gpu.bytesPerSecond + dispatches * gpu.secondsPerDispatch + waits * gpu.secondsPerWait;
}
