import { describe, expect, it } from 'vitest';
import { constant, type Node, ZERO } from '../../kernel/node';
import { type Domain, domainSize } from '../../kernel/plan';
import { Program } from '../../kernel/program';
import { add, less, mul, nodes, select, sub } from '../../kernel/scalar';
import { gather, inside, neighbour, outflow, owner, reduce } from '../../kernel/stencil';
import { PRIMITIVES, type Primitive } from '../../tensor/arithmetic';
import { CpuBackend } from '../cpu';
import { boxMesh, random } from '../cpu/linear/testing/systems';
import { createGpuBackend } from '.';
import { emitSweep } from './emit';
import { testAdapter } from './testing/harness';

// Cyclic along x, and along z where each cell is its own neighbour. Some cells have several boundary faces.
const box = boxMesh({ cells: [47, 29, 1], cyclic: [0, 2] });
const next = random();
const topology = {
  ...box.topology,
  boundaryCell: Int32Array.from({ length: 300 }, () => Math.floor(next() ** 3 * box.topology.cellCount)),
};

type Input = (domain: Domain, valueAt?: (i: number) => number) => Node;

/** Runs a trace on both backends. Gives the values of each node that it returns, as [gpu, cpu]. */
async function onBoth(trace: (input: Input, program: Program) => Node[]) {
  const program = new Program();
  const input: Input = (domain, valueAt = () => next() - 0.5) => {
    const values = Float32Array.from({ length: domainSize(topology, domain) }, (_, i) => valueAt(i));
    return program.input(`input ${program.inputs.size}`, domain, () => values);
  };
  const slots = trace(input, program).map((node, k) => program.output(`output ${k}`, node.domain, node));
  const plan = program.finish('test');
  const results = [];
  for (const backend of [await createGpuBackend(await testAdapter(), topology), new CpuBackend(topology)]) {
    for (const { slot, values } of program.inputs.values()) backend.write(slot, values());
    await (await backend.compile(plan)).run();
    results.push(await backend.read(slots));
    backend.dispose();
  }
  return slots.map((_, k) => [results[0][k], results[1][k]]);
}

const worstError = ([gpu, cpu]: Float64Array[]) =>
  Math.max(...cpu.map((value, i) => Math.abs(gpu[i] - value) / Math.max(1, Math.abs(value))));

describe('sweeps on the GPU', () => {
  it('gather, store and reduce as the CPU does', async () => {
    const pairs = await onBoth((input) => {
      const [cell, face, boundary, scale] = (['cell', 'face', 'boundary', 'uniform'] as const).map((d) => input(d));
      const flux = mul(face, sub(neighbour(cell), mul(scale, owner(cell))));
      const leak = mul(boundary, inside(cell));
      const net = outflow(flux, leak);
      return [
        ...[flux, leak, net, mul(scale, scale), sub(owner(net), neighbour(net))],
        gather('max', neighbour(cell), owner(cell), boundary),
        gather('min', face, flux, leak),
        gather('sum', ZERO, face, ZERO),
        sub(net, reduce('max', 'cell', net)),
        ...[reduce('sum', 'face', mul(flux, flux)), reduce('min', 'boundary', leak)],
      ];
    });
    for (const pair of pairs) expect(worstError(pair)).toBeLessThan(1e-6);
  });

  it('finish more reductions than workgroup memory holds at once', async () => {
    const pairs = await onBoth((input) => {
      const cell = input('cell');
      const combines = ['sum', 'min', 'max'] as const;
      return Array.from({ length: 35 }, (_, k) => reduce(combines[k % 3], 'cell', add(cell, constant(k + 1))));
    });
    for (const pair of pairs) expect(worstError(pair)).toBeLessThan(1e-6);
  });

  it('work out every primitive over its whole domain', async () => {
    const primitives = Object.keys(PRIMITIVES) as Primitive[];
    const pairs = await onBoth((input) => {
      const between = (low: number, high: number) => input('cell', () => low + (high - low) * next());
      const [wide, other, unit, positive] = [between(-500, 500), between(-500, 500), between(-1, 1), between(0, 9)];
      const moderate = between(-8, 8);
      const operands: Partial<Record<Primitive, Node[]>> = {
        ...{ sqrt: [positive], log: [positive], asin: [unit], acos: [unit], tan: [unit] },
        ...{ exp: [moderate], sinh: [moderate], cosh: [moderate], select: [less(wide, other), unit, positive] },
        pow: [moderate, input('cell', (i) => (i % 7) - 3)],
      };
      return primitives.map((op) =>
        nodes.apply(op, ...(operands[op] ?? [wide, other].slice(0, PRIMITIVES[op].length))),
      );
    });
    for (const [k, op] of primitives.entries()) expect(worstError(pairs[k]), op).toBeLessThan(5e-6);
  });

  it('keep the purpose of guards beyond the range of f32', async () => {
    const [guarded, capped, picked] = await onBoth((input, program) => {
      const zero = input('cell', () => 0);
      const distance = nodes.apply('abs', sub(program.index('cell'), constant(700)));
      return [
        nodes.apply('div', zero, add(zero, constant(1e-300))),
        nodes.apply('min', input('cell'), constant(1e300)),
        select(less(distance, constant(0.5)), constant(3), zero),
      ];
    });
    for (const [gpu, cpu] of [guarded, capped, picked]) expect(gpu).toEqual(cpu);
  });

  it('compare an index in integers, where f32 would round it', () => {
    const program = new Program();
    program.output('before', 'cell', less(program.index('cell'), constant(2 ** 24 + 1)));
    const [sweep] = program.finish('test').operations;
    expect(sweep.kind === 'sweep' && emitSweep(sweep, () => 0).source).toContain('i32(c) - (16777217)');
  });
});
