// All the buffers of one backend, in the eight storage bindings that WebGPU grants by default.
import { domainSize, type Slot, type Topology } from '../../kernel/plan';
import { Arena } from './arena';
import { GpuCapacityError, LARGEST_BUFFER_BYTES, mebibytes } from './capacity';
import { CONTROL_BYTES } from './control';
import { type Device, PAGES, USAGE } from './device';
import { type BufferRange, Readback } from './readback';

export interface Address {
  readonly page: number;
  readonly offset: number;
}

const LARGEST_VALUE = 1e37;

export const widen = (singles: ArrayBuffer): Float64Array => new Float64Array(new Float32Array(singles));

export class Memory {
  readonly device: Device;
  readonly topology: Topology;
  readonly readback: Readback;
  private readonly bufferBytes: number;
  private readonly indices: Arena;
  private readonly work: Arena;
  private readonly pages: readonly Arena[];
  private readonly addresses = new Map<string, Address>();
  private bound: { readonly control: GPUBuffer; readonly group: GPUBindGroup } | undefined;
  private disposed = false;

  constructor(device: Device, topology: Topology, bufferBytes: number) {
    this.device = device;
    this.topology = topology;
    this.readback = new Readback(device);
    this.bufferBytes = Math.min(bufferBytes, LARGEST_BUFFER_BYTES);
    const arena = (): Arena => new Arena(device, Math.floor(this.bufferBytes / 4));
    this.indices = arena();
    this.work = arena();
    this.pages = Array.from({ length: PAGES }, arena);
  }

  address({ key, domain }: Slot): Address {
    const known = this.addresses.get(key);
    if (known) return known;
    for (const [page, arena] of this.pages.entries()) {
      const offset = arena.reserve(domainSize(this.topology, domain));
      if (offset === undefined) continue;
      this.addresses.set(key, { page, offset });
      return { page, offset };
    }
    throw this.tooLarge(`its fields need more than ${PAGES} buffers`);
  }

  /** The address as `fetch` and `put` take it. */
  packed(slot: Slot): number {
    const { page, offset } = this.address(slot);
    return page * 2 ** 29 + offset;
  }

  /** Returns their offset in `indices`. */
  addIndices(values: Int32Array | Uint32Array): number {
    const offset = this.indices.reserve(values.length);
    if (offset === undefined) throw this.tooLarge('its connectivity needs more than one buffer');
    this.indices.upload(offset, new Uint32Array(values.buffer as ArrayBuffer, values.byteOffset, values.length));
    return offset;
  }

  /** Returns their offset in `work`. Given a number, it reserves that many. */
  addWork(values: number | Float32Array<ArrayBuffer>): number {
    const offset = this.work.reserve(typeof values === 'number' ? values : values.length);
    if (offset === undefined) throw this.tooLarge('its linear solvers need more than one buffer');
    if (typeof values !== 'number') this.work.upload(offset, values);
    return offset;
  }

  write(slot: Slot, values: ArrayLike<number>): void {
    this.device.throwIfLost();
    const size = domainSize(this.topology, slot.domain);
    if (values.length > size) throw new RangeError(`${values.length} values for the ${size} of ${slot.key}`);
    const singles = new Float32Array(values.length);
    for (let i = 0; i < singles.length; i++) singles[i] = Math.max(-LARGEST_VALUE, Math.min(values[i], LARGEST_VALUE));
    const { page, offset } = this.address(slot);
    this.pages[page].upload(offset, singles);
  }

  /** Makes real what has been reserved and written, and `slots`. The result holds until something more is reserved. */
  async commit(slots: readonly Slot[] = []): Promise<{ readonly control: GPUBuffer; readonly group: GPUBindGroup }> {
    this.device.throwIfLost();
    if (this.disposed) throw new Error('The WebGPU backend has been disposed of');
    for (const slot of slots) this.address(slot);
    const { arenas } = this;
    while (!this.bound || arenas.some((arena) => arena.isTooSmall)) await this.grow();
    for (const arena of arenas) arena.commit();
    return this.bound;
  }

  /** Where a slot is, once it has been committed. */
  rangeOf(slot: Slot): BufferRange {
    const { page, offset } = this.address(slot);
    const size = 4 * domainSize(this.topology, slot.domain);
    return { buffer: this.pages[page].buffer as GPUBuffer, offset: 4 * offset, size };
  }

  async read(slots: readonly Slot[]): Promise<Float64Array[]> {
    await this.commit(slots);
    return (await this.readback.read(slots.map((slot) => this.rangeOf(slot)))).map(widen);
  }

  dispose(): void {
    if (this.disposed) return;
    this.disposed = true;
    this.readback.dispose();
    for (const buffer of [this.bound?.control, ...this.arenas.map((arena) => arena.buffer)])
      this.device.release(buffer);
  }

  private get arenas(): Arena[] {
    return [this.indices, this.work, ...this.pages];
  }

  /** The old buffers stay in use unless all the new ones can be had. */
  private async grow(): Promise<void> {
    const { device, arenas } = this;
    const growing = arenas.filter((arena) => arena.isTooSmall);
    device.handle.pushErrorScope('out-of-memory');
    const buffers = growing.map((arena) => arena.largerBuffer());
    const refused = await device.handle.popErrorScope();
    if (refused || this.disposed) {
      for (const buffer of buffers) device.release(buffer);
      const wanted = mebibytes(4 * arenas.reduce((sum, { used }) => sum + used, 0));
      throw refused
        ? new GpuCapacityError(this.topology.cellCount, `it has not the ${wanted} of free memory`)
        : new Error('The WebGPU backend has been disposed of');
    }
    for (const [k, arena] of growing.entries()) arena.moveTo(buffers[k]);
    const control =
      this.bound?.control ?? device.buffer(CONTROL_BYTES, USAGE.storage | USAGE.copySource | USAGE.copyTarget);
    const bindings = [control, ...arenas.map(({ buffer }) => buffer as GPUBuffer)].map((buffer) => ({ buffer }));
    this.bound = { control, group: device.bindGroup(device.memoryLayout, bindings) };
  }

  private tooLarge(what: string): GpuCapacityError {
    const detail = `${what} of ${mebibytes(this.bufferBytes)}, the largest it allows`;
    return new GpuCapacityError(this.topology.cellCount, detail);
  }
}
