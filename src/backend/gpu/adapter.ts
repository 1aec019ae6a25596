// Finds a WebGPU adapter, and keeps its device for as long as that lives, so that compiled kernels serve every mesh.
import { DeviceLostError } from '../backend';
import { type Counters, noCounts } from './counters';
import { Device } from './device';

export type GpuSearch =
  | { readonly adapter: GpuAdapter; readonly hardware: boolean; readonly description: string }
  | { readonly adapter: undefined; readonly reason: string };

const OPTIONS: GPURequestAdapterOptions = { powerPreference: 'high-performance' };
const SOFTWARE = /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i;
const adapters = new WeakMap<GPU, GpuAdapter>();

export class GpuAdapter {
  readonly hardware: boolean;
  readonly description: string;
  /** The largest buffer that a kernel may be given, in bytes, if the device is asked for more than the default. */
  readonly largestBuffer: number;
  /** What all backends on this adapter have done so far. */
  readonly counters: Counters = noCounts();
  private readonly gpu: GPU;
  private readonly devices = new Map<boolean, Promise<Device>>();

  constructor(gpu: GPU, { info, limits }: GPUAdapter) {
    const names = [info?.vendor, info?.architecture, info?.description].filter(Boolean);
    this.gpu = gpu;
    this.description = info?.description || names.join(' ') || 'unnamed adapter';
    this.hardware = !(info?.isFallbackAdapter || SOFTWARE.test(names.join(' ')));
    this.largestBuffer = Math.min(limits.maxStorageBufferBindingSize, limits.maxBufferSize);
  }

  /** Only a `large` device has more than WebGPU's default limits. */
  async device(large: boolean): Promise<Device> {
    const kept = this.devices.get(large);
    const device = await kept?.catch(() => undefined);
    if (device && !device.lost) return device;
    if (this.devices.get(large) !== kept) return this.device(large);
    const opening = this.open(large);
    this.devices.set(large, opening);
    return opening;
  }

  /** A `GPUAdapter` gives one device only, so each needs a fresh one. */
  private async open(large: boolean): Promise<Device> {
    const adapter = await this.gpu.requestAdapter(OPTIONS);
    if (!adapter) throw new DeviceLostError('The WebGPU adapter is no longer available.');
    const { maxStorageBufferBindingSize, maxBufferSize } = adapter.limits;
    const requiredLimits = large ? { maxStorageBufferBindingSize, maxBufferSize } : {};
    const device = await adapter.requestDevice({ requiredLimits }).catch((error: Error) => {
      throw new DeviceLostError(`The WebGPU adapter gave no device: ${error.message}`);
    });
    return new Device(device, this);
  }
}

export async function requestGpu(gpu: GPU | undefined): Promise<GpuSearch> {
  if (!gpu) {
    const insecure = globalThis.isSecureContext === false;
    return {
      adapter: undefined,
      reason: insecure ? 'WebGPU needs https or localhost' : 'WebGPU is not available here',
    };
  }
  const found = await gpu.requestAdapter(OPTIONS).catch(() => null);
  if (!found) return { adapter: undefined, reason: 'WebGPU found no adapter on this machine' };
  const adapter = adapters.get(gpu) ?? new GpuAdapter(gpu, found);
  adapters.set(gpu, adapter);
  return { adapter, hardware: adapter.hardware, description: adapter.description };
}
