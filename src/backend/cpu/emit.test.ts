import { describe, expect, test } from 'vitest';
import { constant } from '../../kernel/node';
import { type Domain, domainSize, type Topology } from '../../kernel/plan';
import { Program } from '../../kernel/program';
import { add, less, mul, neg, nodes, select, sub } from '../../kernel/scalar';
import { gather, inside, neighbour, owner, reduce } from '../../kernel/stencil';
import { PRIMITIVES, type Primitive } from '../../tensor/arithmetic';
import { CpuBackend } from '.';
import { boxMesh, random } from './linear/testing/systems';
import { Heap } from './wasm/heap';

function setUp(cells: [number, number, number], boundaryFaces: number, cyclic: number[] = []) {
  const next = random();
  const base = boxMesh({ cells, cyclic }).topology;
  const boundaryCell = Int32Array.from({ length: boundaryFaces }, () => next() * base.cellCount);
  const topology: Topology = { ...base, boundaryCell };
  const program = new Program();
  const input = (key: string, domain: Domain) => {
    const values = Float64Array.from({ length: domainSize(topology, domain) }, () => 2 * next() - 1);
    return { node: program.input(key, domain, () => values), values };
  };
  // Twice, since a sweep must leave its partial results clear.
  const run = async (...outputs) => {
    const slots = outputs.map((node, k) => program.output(`out ${k}`, node.domain, node));
    const backend = new CpuBackend(topology);
    for (const { slot, values } of program.inputs.values()) backend.write(slot, values());
    const executable = await backend.compile(program.finish('test'));
    await executable.run();
    await executable.run();
    return backend.read(slots);
  };
  return { topology, program, input, run };
}

test('every primitive gives what JavaScript gives', async () => {
  const { input, run } = setUp([7, 3, 1], 0);
  const operands = ['a', 'b', 'c'].map((key) => input(key, 'cell'));
  operands[0].values[3] = operands[1].values[3] = 0;
  const names = Object.keys(PRIMITIVES) as Primitive[];
  const taken = (name: Primitive) => operands.slice(0, PRIMITIVES[name].length);
  const results = await run(...names.map((name) => nodes.apply(name, ...taken(name).map(({ node }) => node))));
  names.forEach((name, k) => {
    const expected = results[k].map((_, c) => PRIMITIVES[name](...taken(name).map(({ values }) => values[c])));
    expect(results[k], name).toEqual(expected);
  });
});

describe.each([
  ['one cell and no faces', [1, 1, 1], 3, []],
  ['odd counts of everything', [5, 1, 1], 7, [0]],
  ['faces from a cell to itself, and two between the same cells', [2, 3, 1], 0, [0, 2]],
  ['several chunks', [15, 13, 11], 500, []],
  ['partial results that go round their ring', [67, 64, 1], 301, []],
])('on a mesh with %s', (_, cells, boundaryFaces, cyclic) => {
  test.each(['sum', 'min', 'max'])('gathers and reductions by %s match plain loops', async (combine) => {
    const { topology, program, input, run } = setUp(cells, boundaryFaces, cyclic);
    const [x, flux, wall, scale] = [
      input('x', 'cell'),
      input('flux', 'face'),
      input('wall', 'boundary'),
      input('scale', 'uniform'),
    ];
    const upwind = select(less(flux.node, constant(0)), neighbour(x.node), owner(x.node));
    const across = mul(scale.node, sub(neighbour(x.node), owner(x.node)));
    const atWall = add(wall.node, inside(x.node));
    const first = gather(combine, upwind, across, atWall);
    const actual = await run(
      first,
      gather(combine, across, flux.node, wall.node),
      gather(combine, flux.node, upwind, program.index('boundary')),
      gather(combine, across, neg(across), wall.node),
      gather(combine, upwind, neg(upwind), atWall),
      reduce(combine, 'cell', add(first, constant(3))),
      reduce(combine, 'face', sub(upwind, constant(3))),
      reduce(combine, 'boundary', atWall),
    );

    const join = { sum: (a, b) => a + b, min: Math.min, max: Math.max }[combine];
    const identity = { sum: 0, min: Infinity, max: -Infinity }[combine];
    const total = (values) => [values.reduce((a, b) => join(a, b), identity)];
    const byCell = (toOwner, toNeighbour, fromBoundary) => {
      const result = x.values.map(() => identity);
      const sides = [
        [topology.owner, toOwner],
        [topology.neighbour, toNeighbour],
        [topology.boundaryCell, fromBoundary],
      ];
      for (const [to, values] of sides) for (const [k, c] of to.entries()) result[c] = join(result[c], values[k]);
      return result;
    };
    const upwinds = flux.values.map((value, f) => x.values[(value < 0 ? topology.neighbour : topology.owner)[f]]);
    const rises = flux.values.map(
      (_, f) => scale.values[0] * (x.values[topology.neighbour[f]] - x.values[topology.owner[f]]),
    );
    const walls = wall.values.map((value, k) => value + x.values[topology.boundaryCell[k]]);
    const expected = [
      byCell(upwinds, rises, walls),
      byCell(rises, flux.values, wall.values),
      byCell(
        flux.values,
        upwinds,
        walls.map((_, k) => k),
      ),
      byCell(
        rises,
        rises.map((value) => -value),
        wall.values,
      ),
      byCell(
        upwinds,
        upwinds.map((value) => -value),
        walls,
      ),
      total(byCell(upwinds, rises, walls).map((value) => value + 3)),
      total(upwinds.map((value) => value - 3)),
      total(walls),
    ];
    const worst = (values, k) =>
      values.reduce(
        (most, value, i) => (value === actual[k][i] ? most : Math.max(most, Math.abs(value - actual[k][i]))),
        0,
      );
    for (const error of expected.map(worst)) expect(error).toBeLessThan(1e-9);
  });
});

describe('the heap', () => {
  test('keeps what it holds when it grows', () => {
    const heap = new Heap();
    const first = heap.reals(3);
    heap.all[first / 8 + 2] = 7;
    heap.reals(1e7);
    expect(heap.all[first / 8 + 2]).toBe(7);
  });

  test('hands released arrays out again, cleared', () => {
    const heap = new Heap();
    const child = new Heap(heap);
    const address = child.reals(1000);
    heap.view(address, 1000).fill(1);
    child.release();
    expect(heap.reals(1000)).toBe(address);
    expect(heap.view(address, 1000)).toEqual(new Float64Array(1000));
  });

  test('says so when a case cannot fit', () => {
    expect(() => new Heap().reals(6e8)).toThrow(/needs over 4578 MB[\s\S]*fewer cells/);
  });
});
