// Brings ranges of buffers back to the host, through one staging buffer that is kept.
import { type Device, USAGE } from './device';

/** In bytes. */
export interface BufferRange {
  readonly buffer: GPUBuffer;
  readonly offset: number;
  readonly size: number;
}

/** Larger reads take a wait for each part of this size. */
const MOST_BYTES = 2 ** 27;
const SPARE_BYTES = 2 ** 16;

export class Readback {
  private readonly device: Device;
  private staging: GPUBuffer | undefined;
  private disposed = false;

  constructor(device: Device) {
    this.device = device;
  }

  /** Submits `work`, if there is any, and returns what the ranges hold after it. */
  async read(ranges: readonly BufferRange[], work?: GPUCommandEncoder): Promise<ArrayBuffer[]> {
    const starts = [0];
    for (const [k, { size }] of ranges.entries()) starts.push(starts[k] + size);
    const results = ranges.map(({ size }) => new Uint8Array(size));
    for (let begin = 0; begin < starts[ranges.length]; begin += MOST_BYTES) {
      const end = Math.min(starts[ranges.length], begin + MOST_BYTES);
      const parts = ranges
        .map((range, k) => ({ ...range, k, from: Math.max(begin, starts[k]), to: Math.min(end, starts[k + 1]) }))
        .filter(({ from, to }) => from < to);
      const encoder = (begin === 0 && work) || this.device.handle.createCommandEncoder();
      const staging = this.take(end - begin);
      for (const { buffer, offset, k, from, to } of parts)
        encoder.copyBufferToBuffer(buffer, offset + from - starts[k], staging, from - begin, to - from);
      try {
        await this.device.submitAndMap(encoder, staging, end - begin);
        const bytes = new Uint8Array(staging.getMappedRange(0, end - begin));
        for (const { k, from, to } of parts) results[k].set(bytes.subarray(from - begin, to - begin), from - starts[k]);
      } finally {
        this.putBack(staging);
      }
    }
    return results.map(({ buffer }) => buffer);
  }

  dispose(): void {
    this.disposed = true;
    this.device.release(this.staging);
  }

  /** A read holds its buffer while it waits, so that disposing of the backend is not mistaken for losing the device. */
  private take(size: number): GPUBuffer {
    const kept = this.staging;
    this.staging = undefined;
    if (kept && kept.size >= size) return kept;
    this.device.release(kept);
    // With room for a plan's log beside the same fields.
    return this.device.buffer(size + SPARE_BYTES, USAGE.mapRead | USAGE.copyTarget);
  }

  private putBack(staging: GPUBuffer): void {
    staging.unmap();
    if (this.disposed || this.staging) this.device.release(staging);
    else this.staging = staging;
  }
}
