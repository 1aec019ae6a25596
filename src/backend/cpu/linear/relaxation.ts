// Symmetric Gauss-Seidel. Two components of a vector share each sweep, one in each lane, for the price of one.
import type { Address } from '../wasm/heap';
import { HotCalls } from '../wasm/hot';
import { INT, kernel, PAIRS, REALS } from '../wasm/kernel';
import { hold, loop } from '../wasm/statements';
import { pairOf, real } from '../wasm/values';
import type { Matrix, System } from './matrix';
import type { Mesh } from './mesh';
import { SWEEPS } from './triangular';
import { Vectors } from './vectors';

const invert = kernel('invert', [INT, PAIRS, PAIRS], (pairs, x, inverse) =>
  loop(0, pairs, (i) => inverse.set(i, real(1).div(x.at(i)))),
);

const weave = kernel(
  'weave',
  [INT, REALS, REALS, REALS, REALS, PAIRS, PAIRS, PAIRS],
  (cells, d0, d1, b0, b1, inverse, r, x) =>
    loop(0, cells, (c) => {
      inverse.set(c, real(1).div(pairOf(d0.at(c), d1.at(c))));
      r.set(c, pairOf(b0.at(c), b1.at(c)));
      x.set(c, 0);
    }),
);

const unweave = kernel('unweave', [INT, PAIRS, REALS, REALS], (cells, x, x0, x1) =>
  loop(0, cells, (c) => {
    const both = hold(x.at(c));
    x0.set(c, both.lane(0));
    x1.set(c, both.lane(1));
  }),
);

/** Leaves the two sums just after `r`. */
const sumEachLane = kernel('sum each lane', [INT, PAIRS], (cells, r) => {
  const sums = hold(real(0, 2));
  loop(0, cells, (c) => sums.set(sums.add(r.at(c).abs())));
  r.set(cells, sums);
});

export class Relaxation {
  private readonly mesh: Mesh;
  private readonly vectors: Vectors;
  private readonly calls: HotCalls;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.calls = new HotCalls(mesh.heap.memory, mesh.grid.cells);
    this.vectors = new Vectors(mesh.heap, mesh.grid.cells);
  }

  /** `x` must be zero. */
  solveOne({ matrix, b, x, progress }: System): void {
    const { mesh, vectors } = this;
    const [inverse, r, step] = [mesh.room('inverse'), mesh.room('r'), mesh.room('step')];
    invert(mesh.heap.memory)(Math.ceil(matrix.grid.cells / 2), matrix.diagonal, inverse);
    vectors.copy(r, b);
    do this.sweep(matrix, 1, inverse, r, x, step);
    while (progress.record(vectors.sumAbs(r)));
  }

  /** The two must have the same coefficients off the diagonal. */
  solveTwo(first: System, second: System): void {
    const { mesh } = this;
    const { heap } = mesh;
    const { cells } = mesh.grid;
    const [inverse, r, x, step] = [mesh.pairRoom(0), mesh.pairRoom(1), mesh.pairRoom(2), mesh.pairRoom(3)];
    weave(heap.memory)(cells, first.matrix.diagonal, second.matrix.diagonal, first.b, second.b, inverse, r, x);
    for (let going = true; going; ) {
      this.sweep(first.matrix, 2, inverse, r, x, step);
      sumEachLane(heap.memory)(cells, r);
      going = first.progress.record(heap.all[r / 8 + 2 * cells]);
      going = second.progress.record(heap.all[r / 8 + 2 * cells + 1]) || going;
    }
    unweave(heap.memory)(cells, x, first.x, second.x);
  }

  private sweep(
    { grid, upper, lower }: Matrix,
    lanes: number,
    inverse: Address,
    r: Address,
    x: Address,
    step: Address,
  ): void {
    const { forward, backward } = SWEEPS[grid.width - 1].gaussSeidel[lanes - 1];
    this.calls.run(forward, grid.runCount, grid.runs, grid.ownerStart, grid.neighbour, upper, lower, 0, inverse, r, x);
    this.calls.run(
      backward,
      grid.runCount,
      grid.runs,
      grid.ownerStart,
      grid.neighbour,
      upper,
      lower,
      0,
      inverse,
      r,
      x,
      step,
      0,
    );
  }
}
