// Dispatches: described, made ready once, and then encoded again and again.
import { type Device, type Kernel, PARAMETER_BYTES, USAGE } from './device';

export interface Dispatch {
  readonly kernel: Kernel;
  readonly groups: number;
  /** The words of the kernel's uniform. Offsets go here and not in the source, so that like kernels share a pipeline. */
  readonly parameters: readonly number[];
  /** The traffic if it runs, counting each array once. */
  readonly bytes: number;
}

interface Ready {
  readonly pipeline: GPUComputePipeline;
  readonly group: GPUBindGroup;
  readonly offsets: readonly number[];
}

const OFFSET_ALIGNMENT = 64;
/** About 25 ms of traffic on a slow GPU, against the 2 s after which Windows resets it. */
const SUBMISSION_BYTES = 2 ** 29;
const SUBMISSION_DISPATCHES = 1024;

export const floatBits = (value: number): number => new Uint32Array(Float32Array.of(value).buffer)[0];
export const bytesOf = (dispatches: readonly Dispatch[]): number =>
  dispatches.reduce((sum, { bytes }) => sum + bytes, 0);

/** The pipelines and parameters of one plan's dispatches. */
export class Bindings {
  private readonly device: Device;
  private readonly ready = new Map<Dispatch, Ready>();
  private readonly buffers: GPUBuffer[] = [];

  constructor(device: Device) {
    this.device = device;
  }

  /** Compiles the kernels side by side. */
  async add(dispatches: readonly Dispatch[]): Promise<void> {
    const { device } = this;
    const fresh = [...new Set(dispatches)].filter((dispatch) => !this.ready.has(dispatch));
    if (fresh.length === 0) return;
    const pipelines = await Promise.all(fresh.map(({ kernel }) => device.pipeline(kernel)));
    device.throwIfLost();
    const starts = [0];
    for (const [k, { parameters }] of fresh.entries())
      starts.push(starts[k] + Math.ceil(parameters.length / OFFSET_ALIGNMENT) * OFFSET_ALIGNMENT);
    const words = new Uint32Array(starts[fresh.length]);
    const buffer = device.buffer(words.byteLength + PARAMETER_BYTES, USAGE.uniform | USAGE.copyTarget);
    const group = device.bindGroup(device.parameterLayout, [{ buffer, size: PARAMETER_BYTES }]);
    for (const [k, dispatch] of fresh.entries()) {
      words.set(dispatch.parameters, starts[k]);
      this.ready.set(dispatch, { pipeline: pipelines[k], group, offsets: [4 * starts[k]] });
    }
    device.handle.queue.writeBuffer(buffer, 0, words);
    this.buffers.push(buffer);
  }

  private encode(pass: GPUComputePassEncoder, dispatch: Dispatch): void {
    const { pipeline, group, offsets } = this.ready.get(dispatch) as Ready;
    pass.setPipeline(pipeline);
    pass.setBindGroup(1, group, offsets as number[]);
    pass.dispatchWorkgroups(dispatch.groups);
  }

  /** Encodes the dispatches in short submissions. The last is returned, for the caller to add to and submit. */
  record(dispatches: readonly Dispatch[], memory: GPUBindGroup): GPUCommandEncoder {
    const { device } = this;
    device.counters.dispatches += dispatches.length;
    for (let next = 0; ; ) {
      const encoder = device.handle.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setBindGroup(0, memory);
      const last = Math.min(dispatches.length, next + SUBMISSION_DISPATCHES);
      for (let bytes = 0; next < last && bytes < SUBMISSION_BYTES; next++) {
        this.encode(pass, dispatches[next]);
        bytes += dispatches[next].bytes;
      }
      pass.end();
      if (next === dispatches.length) return encoder;
      device.submit(encoder);
    }
  }

  dispose(): void {
    for (const buffer of this.buffers.splice(0)) this.device.release(buffer);
  }
}
