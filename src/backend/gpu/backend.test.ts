import { describe, expect, it } from 'vitest';
import { loadNodeGpu } from '../../cli/nodeGpu';
import { constant } from '../../kernel/node';
import type { Plan } from '../../kernel/plan';
import { Program } from '../../kernel/program';
import { add, lessEqual, mul } from '../../kernel/scalar';
import { reduce } from '../../kernel/stencil';
import { DeviceLostError } from '../backend';
import { assemble, boxMesh } from '../cpu/linear/testing/systems';
import { createGpuBackend, GpuCapacityError, requestGpu } from '.';
import { disguise, gpuBackend, slot, solveOnGpu, testAdapter, withDelta, writeSystems } from './testing/harness';

const mesh = boxMesh({ cells: [24, 24, 1] });

/** Adds one to `count` in every cell. */
function counting(): Plan {
  const program = new Program();
  const count = program.variable('count', 'cell');
  count.value = add(count.value, constant(1));
  return program.finish('count', { monitors: [reduce('max', 'cell', count.value)] });
}

describe('a plan on the GPU', () => {
  it('is resumed, with nothing done twice, when a solve outlasts its forecast', async () => {
    const { counters } = await testAdapter();
    const backend = await gpuBackend(mesh);
    const system = assemble(mesh);
    const solve = writeSystems(backend, [system]);
    const count = counting();
    const executable = await backend.compile({
      ...count,
      operations: [...count.operations, solve, ...count.operations],
    });
    const waitsOf = async () => {
      const before = counters.waits;
      return { ...(await executable.run()), waits: counters.waits - before };
    };
    const whole = await waitsOf();
    const [expected] = await backend.read([solve.components[0].correction]);

    backend.write(solve.components[0].residual, new Float64Array(576));
    for (let run = 0; run < 20; run++) await executable.run();
    backend.write(solve.components[0].residual, system.residual);
    const resumed = await waitsOf();
    expect([whole.waits, resumed.waits]).toEqual([1, 2]);
    expect(resumed.solves).toEqual(whole.solves);
    expect(resumed.monitors).toEqual([44]);
    expect(await backend.read([solve.components[0].correction])).toEqual([expected]);
    expect((await waitsOf()).waits).toBe(1);
  });

  it('ends nested loops when they say so, or at their count', async () => {
    const program = new Program();
    const [inner, outer] = ['inner', 'outer'].map((key) => program.variable(key, 'uniform'));
    const goal = program.input('goal', 'uniform', () => []);
    program.repeat(400, () => {
      outer.value = add(outer.value, constant(1));
      program.repeat(3, () => {
        inner.value = add(inner.value, constant(1));
        return lessEqual(mul(constant(2), outer.value), inner.value);
      });
      return lessEqual(goal, outer.value);
    });
    const backend = await gpuBackend(mesh);
    const executable = await backend.compile(program.finish('loops', { monitors: [outer.value, inner.value] }));
    for (const passes of [1, 9, 2, 150, 1000, 3]) {
      for (const [key, value] of Object.entries({ goal: passes, inner: 0, outer: 0 }))
        backend.write(slot(key, 'uniform'), [value]);
      const done = Math.min(passes, 400);
      expect((await executable.run()).monitors).toEqual([done, 2 * done]);
    }
  });

  it('reports each solve of a loop, though there are more than the log holds', async () => {
    const small = boxMesh({ cells: [2, 1, 1] });
    const backend = await gpuBackend(small);
    const body = [writeSystems(backend, [assemble(small)], { tolerance: 2 })];
    const executable = await backend.compile({ operations: [{ kind: 'repeat', count: 270, body }], monitors: [] });
    expect((await executable.run()).solves).toHaveLength(270);
  });

  it('keeps its slots when later ones make the buffers grow, and frees them all', async () => {
    const { counters } = await testAdapter();
    const before = counters.memory;
    const backend = await gpuBackend(mesh);
    const executable = await backend.compile(counting());
    await executable.run();
    const late = Array.from({ length: 40 }, (_, k) => slot(`late ${k}`, 'face'));
    for (const [k, one] of late.entries()) backend.write(one, [k]);
    expect((await executable.run()).monitors).toEqual([2]);
    const [unwritten, ...values] = await backend.read([slot('new'), ...late]);
    expect(values.map(([first]) => first)).toEqual(late.map((_, k) => k));
    expect(unwritten).toEqual(new Float64Array(576));
    const { waits } = counters;
    expect(await executable.run([slot('count')])).toMatchObject({ arrays: [new Float64Array(576).fill(3)] });
    expect(counters.waits).toBe(waits + 1);
    backend.dispose();
    expect(counters.memory).toBe(before);
  });
});

describe('adapters', () => {
  it('give a reason where there is none', async () => {
    expect(await requestGpu(undefined)).toEqual({ adapter: undefined, reason: 'WebGPU is not available here' });
    const none = await requestGpu({ requestAdapter: async () => null } as unknown as GPU);
    expect(none).toMatchObject({ reason: expect.stringContaining('no adapter') });
  });

  it("give the same answer with hardware's workgroups", async () => {
    const adapter = await testAdapter(disguise(await loadNodeGpu(), { info: { description: 'A real card' } }));
    const system = assemble(mesh);
    const [result] = await solveOnGpu(mesh, [system], {}, adapter);
    expect(adapter.hardware).toBe(true);
    expect(result.trueResidual).toBeLessThan(1e-4);
    const backend = await createGpuBackend(adapter, mesh.topology);
    expect((await (await backend.compile(counting())).run()).monitors).toEqual([1]);
  });

  it('spread fields over pages, and refuse what cannot fit before allocating anything', async () => {
    const limits = { maxStorageBufferBindingSize: 2 ** 16, maxBufferSize: 2 ** 16 };
    const adapter = await testAdapter(disguise(await loadNodeGpu(), { limits }));
    const refusal = createGpuBackend(adapter, boxMesh({ cells: [50, 50, 1] }).topology);
    await expect(refusal).rejects.toThrow(GpuCapacityError);
    await expect(refusal).rejects.toThrow(/2,500 cells does not fit on this GPU: it needs buffers of/);
    const backend = await createGpuBackend(adapter, withDelta(mesh));
    const fill = (from: number, to: number) => {
      for (let k = from; k < to; k++) backend.write(slot(`filler ${k}`), [k]);
    };
    fill(0, 100);
    expect(adapter.counters.allocations).toBe(0);

    const count = counting();
    const operations = [writeSystems(backend, [assemble(mesh)]), ...count.operations];
    const result = await (await backend.compile({ ...count, operations })).run();
    expect(result).toMatchObject({
      monitors: [1],
      solves: [{ outcome: 'converged', initialResidual: expect.closeTo(1) }],
    });
    expect(() => fill(100, 200)).toThrow(/its fields need more than 5 buffers/);
  });

  it('throw DeviceLostError once the device has gone, and then give a new one', async () => {
    const adapter = await testAdapter(disguise(await loadNodeGpu(), {}));
    const backend = await createGpuBackend(adapter, mesh.topology);
    const executable = await backend.compile(counting());
    (await adapter.device(false)).handle.destroy();
    await expect(executable.run()).rejects.toThrow(DeviceLostError);
    await expect(backend.read([slot('count')])).rejects.toThrow(DeviceLostError);
    expect(() => backend.write(slot('count'), [1])).toThrow(DeviceLostError);
    const again = await createGpuBackend(adapter, mesh.topology);
    expect((await (await again.compile(counting())).run()).monitors).toEqual([1]);
  });
});
