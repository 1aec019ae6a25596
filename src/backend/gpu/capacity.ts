// Whether a mesh fits on an adapter, judged before anything is allocated.
import type { Topology } from '../../kernel/plan';
import { PAGES } from './device';

export const DEFAULT_BUFFER_BYTES = 2 ** 27;
/** An address has 29 bits for its place in a page. */
export const LARGEST_BUFFER_BYTES = 2 ** 31 - 256;

export const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20).toLocaleString('en')} MiB`;

export class GpuCapacityError extends Error {
  constructor(cellCount: number, detail: string) {
    super(`A mesh of ${cellCount.toLocaleString('en')} cells does not fit on this GPU: ${detail}.`);
    this.name = 'GpuCapacityError';
  }
}

/** The buffer size that a laminar flow on this mesh needs: for the solvers' workspace, or a page of its fields. */
export function bufferBytesNeeded({ cellCount, owner }: Topology): number {
  const workspace = 15 * cellCount + 3.5 * owner.length;
  const fields = 25 * cellCount + 12 * owner.length;
  return 4 * Math.max(workspace, fields / PAGES);
}
