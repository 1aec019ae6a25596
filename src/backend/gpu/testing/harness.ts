// Real WGSL for tests. Without an adapter they fail.
import { loadNodeGpu } from '../../../cli/nodeGpu';
import type { Domain, Slot, Solve, SolveControls } from '../../../kernel/plan';
import type { Backend } from '../../backend';
import { type Mesh, product, type System, sumAbs } from '../../cpu/linear/testing/systems';
import { createGpuBackend, type GpuAdapter, requestGpu } from '..';

export async function testAdapter(gpu?: GPU) {
  const found = await requestGpu(gpu ?? (await loadNodeGpu()));
  if (!found.adapter) throw new Error(found.reason);
  return found.adapter;
}

export function withDelta({ topology, faces }: Mesh) {
  const delta = new Float64Array(3 * faces.length);
  faces.forEach(({ axis = 0, area = 1, coupling }, f) => {
    delta[3 * f + axis] = area / coupling;
  });
  return { ...topology, delta: () => delta };
}

export const gpuBackend = async (mesh: Mesh, adapter?: GpuAdapter) =>
  createGpuBackend(adapter ?? (await testAdapter()), withDelta(mesh));

/** The same GPU, with a device of its own, and with an adapter that describes itself otherwise. */
export function disguise(gpu: GPU, changes: { info?: object; limits?: object }) {
  const requestAdapter = async () => {
    const adapter = (await gpu.requestAdapter()) as GPUAdapter;
    const { info, limits } = adapter;
    return { info, limits, ...changes, requestDevice: adapter.requestDevice.bind(adapter) };
  };
  return { requestAdapter } as unknown as GPU;
}

export const slot = (key: string, domain: Domain = 'cell'): Slot => ({ key, domain, scratch: false });

/** Writes systems that share their off-diagonals, and returns the operation that solves them. */
export function writeSystems(backend: Backend, systems: System[], controls: Partial<SolveControls> = {}): Solve {
  const put = (key: string, domain: Domain, values: ArrayLike<number>) => {
    backend.write(slot(key, domain), values);
    return slot(key, domain);
  };
  const [{ upper, lower }] = systems;
  return {
    kind: 'solve',
    field: 'x',
    controls: { tolerance: 1e-6, relTol: 0, minIter: 0, maxIter: 1000, ...controls },
    upper: put('upper', 'face', upper),
    lower: put(lower === upper ? 'upper' : 'lower', 'face', lower),
    components: systems.map(({ diagonal, rowSum, residual }, k) => ({
      name: `x${k}`,
      diagonal: put(`diagonal ${k}`, 'cell', diagonal),
      rowSum: put(`rowSum ${k}`, 'cell', rowSum),
      residual: put(`residual ${k}`, 'cell', residual),
      norm: put(`norm ${k}`, 'uniform', [sumAbs(residual) || 1]),
      correction: slot(`correction ${k}`),
    })),
  };
}

/** Solves on the GPU, and works out each true residual in double precision. */
export async function solveOnGpu(
  mesh: Mesh,
  systems: System[],
  controls: Partial<SolveControls> = {},
  adapter?: GpuAdapter,
) {
  const backend = await gpuBackend(mesh, adapter);
  const solve = writeSystems(backend, systems, controls);
  const { solves } = await (await backend.compile({ operations: [solve], monitors: [] })).run();
  const corrections = await backend.read(solve.components.map(({ correction }) => correction));
  backend.dispose();
  return systems.map((system, k) => {
    const left = product(system, corrections[k]).map((value, c) => system.residual[c] - value);
    return { ...solves[k], correction: corrections[k], trueResidual: sumAbs(left) / sumAbs(system.residual) };
  });
}

/** The RMS difference, over the RMS variation of `expected`. */
export function relativeError(actual: Float64Array, expected: Float64Array) {
  const mean = expected.reduce((sum, value) => sum + value, 0) / expected.length;
  const squares = (of: (i: number) => number) => expected.reduce((sum, _, i) => sum + of(i) ** 2, 0);
  return Math.sqrt(squares((i) => actual[i] - expected[i]) / squares((i) => expected[i] - mean));
}
