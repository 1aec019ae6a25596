// The memory that kernels work in. An array is known by its address, which never changes.
import { fail } from '../../../foam/problem';
import type { Space } from '../../multigrid/coarsen';

export type Address = number;

const PAGE = 65_536;
const CACHE_LINE = 64;

/** Hands out arrays that start as zero, and have room for two more elements than were asked for. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  private readonly shared: { top: Address; readonly spare: Map<number, Address[]> };
  private readonly blocks: { address: Address; bytes: number }[] = [];

  /** A heap with a parent shares its memory, and can give back what it took. */
  constructor(parent?: Heap) {
    this.memory = parent?.memory ?? new WebAssembly.Memory({ initial: 1 });
    this.shared = parent?.shared ?? { top: CACHE_LINE, spare: new Map() };
  }

  reals(count: number): Address {
    return this.allocate(8 * (count + 2));
  }

  /** A copy of `values`, followed by two of `padding`. */
  ints(values: Int32Array, padding = 0): Address {
    const address = this.allocate(4 * (values.length + 2));
    new Int32Array(this.memory.buffer, address, values.length + 2).fill(padding, values.length).set(values);
    return address;
  }

  /** Good until the next array is made. */
  view(address: Address, count: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, count);
  }

  private numbers = new Float64Array();

  /** All of memory as numbers: the one at `address` is element `address / 8`. Good until the next array is made. */
  get all(): Float64Array {
    if (this.numbers.length === 0) this.numbers = new Float64Array(this.memory.buffer);
    return this.numbers;
  }

  /** The bytes that have been handed out, here and by every heap that shares the memory. */
  get used(): number {
    return this.shared.top;
  }

  /** Lets `work` make passing arrays in the next `bytes` of free memory, and then elsewhere. It must not use the heap. */
  lend<T>(bytes: number, work: (space: Space) => T): T {
    this.reserve(bytes);
    const { buffer } = this.memory;
    const { top } = this.shared;
    let next = top;
    const take = (size: number): [ArrayBuffer, number] => {
      if (next + size > top + bytes) return [new ArrayBuffer(size), 0];
      const address = next;
      next += 8 * Math.ceil(size / 8);
      return [buffer, address];
    };
    try {
      return work({
        ints: (length) => new Int32Array(...take(4 * length), length),
        reals: (length) => new Float64Array(...take(8 * length), length),
      });
    } finally {
      this.all.fill(0, top / 8, next / 8);
    }
  }

  release(): void {
    const { spare } = this.shared;
    for (const { address, bytes } of this.blocks.splice(0)) spare.set(bytes, [...(spare.get(bytes) ?? []), address]);
  }

  private allocate(least: number): Address {
    // An odd number of lines, so that arrays of one length do not compete for the same sets of the cache.
    const bytes = CACHE_LINE * ((Math.ceil(least / CACHE_LINE) + (least > 4096 ? 4 : 0)) | 1);
    const reused = this.shared.spare.get(bytes)?.pop();
    if (reused) this.view(reused, bytes / 8).fill(0);
    const address = reused ?? this.extend(bytes);
    this.blocks.push({ address, bytes });
    return address;
  }

  private extend(bytes: number): Address {
    this.reserve(bytes);
    this.shared.top += bytes;
    return this.shared.top - bytes;
  }

  private reserve(bytes: number): void {
    const address = this.shared.top;
    const pages = this.memory.buffer.byteLength / PAGE;
    const lacking = Math.ceil((address + bytes) / PAGE) - pages;
    try {
      // Each growth may set off a garbage collection, and pages that are never touched cost nothing.
      if (lacking > 0) this.memory.grow(Math.max(lacking, Math.min(pages + 256, 4096, PAGE - pages)));
    } catch {
      const needed = Math.ceil((address + bytes) / 2 ** 20);
      fail(
        `This case needs over ${needed} MB, which is more memory than the CPU backend can have here.`,
        undefined,
        'Use fewer cells.',
      );
    }
  }
}
