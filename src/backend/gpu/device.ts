// A WebGPU device, with the one layout that all kernels share and the pipelines compiled so far.
import common from '../../../shaders/common.wgsl?raw';
import { DeviceLostError } from '../backend';
import type { Counters } from './counters';

/** `GPUBufferUsage` and its kin are not globals in Node. */
export const USAGE = { mapRead: 1, copySource: 4, copyTarget: 8, uniform: 64, storage: 128 } as const;
const COMPUTE_STAGE = 4;
const MAP_READ = 1;

/** As in common.wgsl. */
export const PAGES = 5;
export const MAX_GROUPS = 4096;
export const PARAMETER_BYTES = 16384;

export interface Kernel {
  /** WGSL, to follow common.wgsl. */
  readonly source: string;
  readonly entryPoint: string;
  readonly constants?: Readonly<Record<string, number>>;
}

interface Module {
  readonly module: GPUShaderModule;
  readonly pipelines: Map<string, Promise<GPUComputePipeline>>;
}

/** A software adapter pays dearly for each thread that meets a barrier, so it gets few threads, with much to do. */
const WORKGROUPS = { hardware: { lanes: 64, itemsPerThread: 1 }, software: { lanes: 4, itemsPerThread: 256 } };

/** Typed equations make new kernels without end. Plans keep their own pipelines, so forgetting one is safe. */
const MODULES_KEPT = 512;

export class Device {
  readonly handle: GPUDevice;
  readonly counters: Counters;
  readonly memoryLayout: GPUBindGroupLayout;
  readonly parameterLayout: GPUBindGroupLayout;
  lost: DeviceLostError | undefined;
  /** Holding the adapter also keeps Dawn alive in Node. */
  private readonly adapter: { readonly hardware: boolean };
  private readonly layout: GPUPipelineLayout;
  private readonly modules = new Map<string, Module>();

  constructor(handle: GPUDevice, adapter: { readonly hardware: boolean; readonly counters: Counters }) {
    this.handle = handle;
    this.adapter = adapter;
    this.counters = adapter.counters;
    const layoutOf = (buffers: GPUBufferBindingLayout[]): GPUBindGroupLayout =>
      handle.createBindGroupLayout({
        entries: buffers.map((buffer, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer })),
      });
    const writable = { type: 'storage' } as const;
    this.memoryLayout = layoutOf([writable, { type: 'read-only-storage' }, ...Array(1 + PAGES).fill(writable)]);
    this.parameterLayout = layoutOf([{ type: 'uniform', hasDynamicOffset: true }]);
    this.layout = handle.createPipelineLayout({ bindGroupLayouts: [this.memoryLayout, this.parameterLayout] });
    void handle.lost.then(({ message }) => this.lose(message));
  }

  /** How many workgroups share `count` items. A software adapter pays dearly for each, so gives them more to do. */
  groupsFor(count: number): number {
    const { lanes, itemsPerThread } = this.workgroups;
    return Math.max(1, Math.min(MAX_GROUPS, Math.ceil(count / (lanes * itemsPerThread))));
  }

  throwIfLost(): void {
    if (this.lost) throw this.lost;
  }

  pipeline({ source, entryPoint, constants }: Kernel): Promise<GPUComputePipeline> {
    const { module, pipelines } = this.module(source);
    const key = `${entryPoint} ${JSON.stringify(constants)}`;
    let pipeline = pipelines.get(key);
    if (!pipeline) {
      this.counters.allocations++;
      pipeline = this.handle
        .createComputePipelineAsync({ layout: this.layout, compute: { module, entryPoint, constants } })
        .catch(async (error: Error) => {
          this.throwIfLost();
          const { messages } = await module.getCompilationInfo();
          const details = messages.map(({ lineNum, message }) => `line ${lineNum}: ${message}`);
          throw new Error([`The kernel ${entryPoint} did not compile. ${error.message}`, ...details].join('\n'));
        });
      pipelines.set(key, pipeline);
    }
    return pipeline;
  }

  buffer(size: number, usage: number): GPUBuffer {
    this.counters.allocations++;
    this.counters.memory += size;
    return this.handle.createBuffer({ size, usage });
  }

  release(buffer: GPUBuffer | undefined): void {
    this.counters.memory -= buffer?.size ?? 0;
    buffer?.destroy();
  }

  bindGroup(layout: GPUBindGroupLayout, resources: readonly GPUBufferBinding[]): GPUBindGroup {
    this.counters.allocations++;
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    return this.handle.createBindGroup({ layout, entries });
  }

  submit(encoder: GPUCommandEncoder): void {
    this.counters.submissions++;
    this.handle.queue.submit([encoder.finish()]);
  }

  /** Submits `encoder`, which fills the start of `staging`, and waits until that can be read. */
  async submitAndMap(encoder: GPUCommandEncoder, staging: GPUBuffer, size: number): Promise<void> {
    this.counters.waits++;
    this.handle.pushErrorScope('validation');
    this.submit(encoder);
    const [invalid] = await Promise.all([this.handle.popErrorScope(), staging.mapAsync(MAP_READ, 0, size)]).catch(
      (error: Error) => {
        throw this.lose(error.message);
      },
    );
    this.throwIfLost();
    if (invalid) throw new Error(`WebGPU refused a command: ${invalid.message}`);
  }

  private get workgroups(): { lanes: number; itemsPerThread: number } {
    return WORKGROUPS[this.adapter.hardware ? 'hardware' : 'software'];
  }

  private lose(why: string): DeviceLostError {
    this.lost ??= new DeviceLostError(`The WebGPU device was lost. ${why}`.trim());
    return this.lost;
  }

  private module(source: string): Module {
    const module = this.modules.get(source) ?? {
      module: this.handle.createShaderModule({
        code: `const LANES = ${this.workgroups.lanes}u;\n${common}\n${source}`,
      }),
      pipelines: new Map(),
    };
    this.modules.delete(source);
    this.modules.set(source, module);
    for (const oldest of this.modules.keys()) {
      if (this.modules.size <= MODULES_KEPT) break;
      this.modules.delete(oldest);
    }
    return module;
  }
}
