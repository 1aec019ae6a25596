// Runs plans as WGSL on f32.
import type { Topology } from '../../kernel/plan';
import type { Backend } from '../backend';
import type { GpuAdapter } from './adapter';
import { bufferBytesNeeded, DEFAULT_BUFFER_BYTES, GpuCapacityError, mebibytes } from './capacity';
import { addConnectivity } from './connectivity';
import { GpuExecutable } from './executable';
import { Workspace } from './linear/workspace';
import { Memory } from './memory';
import { flatten } from './steps';
import { Sweeps } from './sweep';

export { type GpuAdapter, type GpuSearch, requestGpu } from './adapter';
export { GpuCapacityError } from './capacity';

/** A turbulent or compressible case may need this many times the memory of a laminar one. */
const HEADROOM = 3;

/** Throws a `GpuCapacityError`, as `compile` also may, where the mesh is too large for the adapter. */
export async function createGpuBackend(adapter: GpuAdapter, topology: Topology): Promise<Backend> {
  const needed = bufferBytesNeeded(topology);
  if (needed > adapter.largestBuffer) {
    const detail = `it needs buffers of ${mebibytes(needed)}, and the limit is ${mebibytes(adapter.largestBuffer)}`;
    throw new GpuCapacityError(topology.cellCount, detail);
  }
  const large = HEADROOM * needed > DEFAULT_BUFFER_BYTES;
  const bufferBytes = Math.min(adapter.largestBuffer, large ? Infinity : DEFAULT_BUFFER_BYTES);
  const memory = new Memory(await adapter.device(large), topology, bufferBytes);
  const connectivity = addConnectivity(memory);
  const sweeps = new Sweeps(memory, connectivity);
  const workspace = new Workspace(memory, connectivity);
  const executables = new Set<GpuExecutable>();
  return {
    kind: 'gpu',
    write: (slot, values) => memory.write(slot, values),
    read: (slots) => memory.read(slots),
    async compile({ operations, monitors }) {
      const executable = new GpuExecutable(memory, flatten(operations, sweeps, workspace), monitors);
      executables.add(executable);
      await executable.prepare();
      return {
        run: executable.run.bind(executable),
        dispose() {
          executables.delete(executable);
          executable.dispose();
        },
      };
    },
    dispose() {
      for (const executable of executables) executable.dispose();
      memory.dispose();
    },
  };
}
