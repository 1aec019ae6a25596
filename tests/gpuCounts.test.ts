// What a time step asks of WebGPU, counted at the API and not by the backend's own counters.
import { afterEach, expect, it, vi } from 'vitest';
import { countsPerStep } from '../src/backend/gpu/counters';
import { testAdapter } from '../src/backend/gpu/testing/harness';
import { loadNodeGpu } from '../src/cli/nodeGpu';
import { setEntry } from '../src/foam/edit';
import { builtIn } from '../src/share/testing/cases';
import { createSimulation } from '../src/simulation/simulation';
import { cavityOfSide } from '../src/ui/benchmark/measure';

async function spyOnWebGpu() {
  const { globals } = await import('webgpu');
  const spy = (type: string, ...methods: string[]) => {
    const spies = methods.map((method) => vi.spyOn(globals[type].prototype, method));
    return () => spies.reduce((sum, { mock }) => sum + mock.calls.length, 0);
  };
  const makers = ['Buffer', 'BindGroup', 'ShaderModule', 'ComputePipeline', 'ComputePipelineAsync'];
  return {
    allocations: spy('GPUDevice', ...makers.map((name) => `create${name}`)),
    waits: spy('GPUBuffer', 'mapAsync'),
    dispatches: spy('GPUComputePassEncoder', 'dispatchWorkgroups', 'dispatchWorkgroupsIndirect'),
  };
}

afterEach(() => vi.restoreAllMocks());

it('waits once a step and makes nothing in steady running, even as the viscosity changes', async () => {
  const files = cavityOfSide(await builtIn('cavity'), 32);
  const simulation = await createSimulation(files, { backend: 'gpu', gpu: await loadNodeGpu() });
  const { counters } = await testAdapter();
  for (let step = 0; step < 5; step++) await simulation.step();
  await simulation.read('U');
  const [calls, before] = [await spyOnWebGpu(), { ...counters }];
  for (let step = 0; step < 10; step++) await simulation.step();
  const counted = countsPerStep(before, counters, 10);
  expect(calls.waits()).toBe(10);
  expect(counted).toMatchObject({ waits: 1, submissions: 1, allocations: 0, dispatches: calls.dispatches() / 10 });
  expect(counted.dispatches).toBeLessThan(400);
  expect(counted.bytes / 32 ** 2).toBeGreaterThan(1000);
  expect(counted.bytes / 32 ** 2).toBeLessThan(10_000);

  const thicker = setEntry(files, 'constant/transportProperties', ['nu'], '0.002');
  expect(await simulation.update(thicker)).toBe('live');
  await simulation.step();
  expect(calls.allocations()).toBe(0);
  simulation.dispose();
});
