import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CpuBackend } from '../backend/cpu';
import { PRIMITIVES } from '../tensor/arithmetic';
import { constant, type Node, ONE, ZERO } from './node';
import { domainSize, type Plan, type Topology } from './plan';
import { Program } from './program';
import { abs, add, div, less, max, mul, neg, select, shift, sub } from './scalar';
import { gather, inside, neighbour, outflow, owner, reduce } from './stencil';

/** Four cells in a row, with the ends also joined. */
const topology: Topology = {
  cellCount: 4,
  owner: Int32Array.of(0, 0, 1, 2),
  neighbour: Int32Array.of(1, 3, 2, 3),
  ownerStart: Int32Array.of(0, 2, 3, 4, 4),
  boundaryCell: Int32Array.of(3, 0, 0),
  coupling: () => Float64Array.of(1, 1, 1, 1),
};

/** What a node means, worked out with no plan at all. */
function meaning(node: Node, loads: Map<string, number[]>, i: number): number {
  const of = (k: number, at = i) => meaning(node.operands[k], loads, at);
  switch (node.op) {
    case 'constant':
      return node.value;
    case 'load':
      return loads.get(node.slot.key)?.[i] ?? Number.NaN;
    case 'shift':
      return node.value + of(0);
    case 'across':
      return of(0, topology[node.at === 'inside' ? 'boundaryCell' : node.at][i]);
    case 'gather':
      return [topology.owner, topology.neighbour, topology.boundaryCell]
        .flatMap((cells, k) => [...cells].flatMap((cell, face) => (cell === i ? [of(k, face)] : [])))
        .reduce((a, b) => (node.combine === 'sum' ? a + b : Math[node.combine](a, b)));
    case 'reduce':
      return Array.from({ length: domainSize(topology, node.over) }, (_, at) => of(0, at)).reduce((a, b) => a + b);
    default:
      return PRIMITIVES[node.op](...node.operands.map((_, k) => of(k)));
  }
}

async function run(program: Program, plan: Plan, runs = 1) {
  const backend = new CpuBackend(topology);
  const variables = [...program.variables.values()];
  for (const { slot, initial } of variables) if (initial) backend.write(slot, initial());
  const executable = await backend.compile(plan);
  for (let i = 0; i < runs; i++) await executable.run();
  return (await backend.read(variables.map(({ slot }) => slot))).map((values) => [...values]);
}

describe('simplification', () => {
  const program = new Program();
  const [a, b] = ['a', 'b'].map((key) => program.variable(key, 'cell').value);

  test('makes equal expressions one node', () => {
    expect(add(mul(a, b), constant(2))).toBe(add(constant(2), mul(b, a)));
    expect(sub(a, neg(b))).toBe(add(a, b));
  });

  test('drops what is multiplied by zero, so that an empty direction costs nothing', () => {
    expect(outflow(mul(ZERO, owner(a)), mul(inside(b), ZERO))).toBe(ZERO);
    expect(mul(b, div(a, b))).toBe(a);
  });

  test('cancels a large level exactly in a difference', () => {
    const pressure = shift(1e7, a);
    expect(sub(neighbour(pressure), owner(pressure))).toBe(sub(neighbour(a), owner(a)));
  });
});

describe('a plan', () => {
  test('fuses face work, sums and cell work into one sweep, and splits only where a neighbour must be finished', () => {
    const sweeps = (passes: number) => {
      const program = new Program();
      const x = program.variable('x', 'cell');
      for (let i = 0; i < passes; i++)
        x.value = add(x.value, abs(outflow(sub(neighbour(x.value), owner(x.value)), ZERO)));
      return program
        .finish('step')
        .operations.filter((operation) => operation.kind === 'sweep' && operation.gathers.length).length;
    };
    expect([sweeps(1), sweeps(3)]).toEqual([1, 3]);
  });

  const STEPS: ((a: Node, b: Node) => Node)[] = [
    add,
    sub,
    (a, b) => mul(a, div(b, add(ONE, abs(b)))),
    (a, b) => select(less(constant(0.123), a), b, neg(a)),
    (a) => shift(3, a),
    (a, b) => outflow(sub(neighbour(a), owner(b)), inside(a)),
    (a, b) => gather('max', neighbour(a), owner(b), inside(max(a, b))),
    (a, b) => sub(a, reduce('sum', 'face', owner(b))),
    (a) => a,
  ];

  test('gives any graph its meaning, and changes its variables all at once', async () => {
    const values = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });
    const steps = fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(), fc.nat()), { minLength: 1, maxLength: 10 });
    const property = fc.asyncProperty(fc.tuple(values, values, values), steps, async (initial, recipe) => {
      const program = new Program();
      const variables = initial.map((start, k) => program.variable(`x${k}`, 'cell', () => start));
      const nodes = variables.map(({ value }) => value);
      for (const [step, a, b] of recipe) nodes.push(STEPS[step](nodes[a % nodes.length], nodes[b % nodes.length]));
      const results = nodes.slice(-3);
      for (const [k, variable] of variables.entries()) variable.value = results[k];
      const actual = await run(program, program.finish('step'));
      const loads = new Map(initial.map((start, k) => [`x${k}`, start]));
      for (const [k, node] of results.entries())
        for (const [i, value] of actual[k].entries()) expect(value).toBeCloseTo(meaning(node, loads, i), 8);
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  test('repeats a body until it is done, and keeps old values through the loop', async () => {
    const program = new Program();
    const x = program.variable('x', 'cell', () => [1, 2, 3, 4]);
    const gain = program.variable('gain', 'cell');
    const old = x.value;
    program.repeat(10, () => {
      x.value = add(x.value, old);
      return less(constant(35), reduce('sum', 'cell', x.value));
    });
    gain.value = sub(x.value, old);
    const plan = program.finish('step');
    expect(await run(program, plan)).toEqual([
      [4, 8, 12, 16],
      [3, 6, 9, 12],
    ]);
    expect(await run(program, plan, 2)).toEqual([
      [8, 16, 24, 32],
      [4, 8, 12, 16],
    ]);
  });
});
