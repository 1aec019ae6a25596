// A growing buffer that hands out ranges. Nothing reaches the device until `commit`.
import { type Device, USAGE } from './device';

/** Arrays start on a 128-byte line, so that the 32 rows of a slice are fetched together. */
const ALIGNMENT = 32;
const MOST_SLACK = 2 ** 22;

export type Words = Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

/** Sizes and offsets count 4-byte words. */
export class Arena {
  buffer: GPUBuffer | undefined;
  used = 0;
  private readonly device: Device;
  private readonly limit: number;
  private readonly uploads = new Map<number, Words>();

  constructor(device: Device, limit: number) {
    this.device = device;
    this.limit = limit;
  }

  get isTooSmall(): boolean {
    return !this.buffer || 4 * this.used > this.buffer.size;
  }

  /** The offset of a new range of zeros, if there is room. */
  reserve(size: number): number | undefined {
    const offset = size > 1 ? Math.ceil(this.used / ALIGNMENT) * ALIGNMENT : this.used;
    const end = offset + Math.max(size, 1);
    if (end > this.limit) return undefined;
    this.used = end;
    return offset;
  }

  upload(offset: number, words: Words): void {
    if (words.length > 0) this.uploads.set(offset, words);
  }

  /** A buffer that holds all the ranges, with room for a few more. */
  largerBuffer(): GPUBuffer {
    const size = Math.min(this.limit, this.used + Math.min(this.used >>> 2, MOST_SLACK) + ALIGNMENT);
    return this.device.buffer(4 * size, USAGE.storage | USAGE.copySource | USAGE.copyTarget);
  }

  moveTo(buffer: GPUBuffer): void {
    if (this.buffer) {
      const encoder = this.device.handle.createCommandEncoder();
      encoder.copyBufferToBuffer(this.buffer, 0, buffer, 0, this.buffer.size);
      this.device.submit(encoder);
      this.device.release(this.buffer);
    }
    this.buffer = buffer;
  }

  commit(): void {
    const { buffer, device, uploads } = this;
    if (buffer) for (const [offset, words] of uploads) device.handle.queue.writeBuffer(buffer, 4 * offset, words);
    uploads.clear();
  }
}
