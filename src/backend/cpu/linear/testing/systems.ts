// Finite-volume systems on boxes of cells, for trying the linear solvers without a case.
import type { Solve, SolveControls, Topology } from '../../../../kernel/plan';
import { Heap } from '../../wasm/heap';
import { LinearSolvers } from '..';
import { Mesh } from '../mesh';

export interface Box {
  cells: [number, number, number];
  /** The width of cell `i` along each axis. */
  width?: (axis: number, i: number) => number;
  cyclic?: number[];
}

export interface Physics {
  diffusivity?: (cell: number) => number;
  velocity?: [number, number, number];
  central?: boolean;
  /** `1 / deltaT`. */
  rate?: number;
  fixed?: 'wall' | 'reference' | 'nowhere';
  sign?: number;
}

export function random(seed = 1) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

type Face = { a: number; b: number; coupling: number; axis?: number; area?: number };

export function topologyOf(cellCount: number, unsorted: Face[]) {
  const faces = unsorted
    .map((face) => (face.a <= face.b ? face : { ...face, a: face.b, b: face.a, area: -(face.area ?? 0) }))
    .sort((x, y) => x.a - y.a || x.b - y.b);
  const ownerStart = new Int32Array(cellCount + 1);
  for (const { a } of faces) ownerStart[a + 1]++;
  for (let c = 0; c < cellCount; c++) ownerStart[c + 1] += ownerStart[c];
  const topology: Topology = {
    cellCount,
    owner: Int32Array.from(faces, ({ a }) => a),
    neighbour: Int32Array.from(faces, ({ b }) => b),
    ownerStart,
    boundaryCell: new Int32Array(),
    coupling: () => Float64Array.from(faces, ({ coupling }) => coupling),
  };
  return { topology, faces };
}

export function boxMesh({ cells, width = (axis) => 1 / cells[axis], cyclic = [] }: Box, number = (c: number) => c) {
  const count = cells[0] * cells[1] * cells[2];
  const strides = [1, cells[0], cells[0] * cells[1]];
  const volumes = new Float64Array(count);
  const wall = new Float64Array(count);
  const faces: Face[] = [];
  for (let c = 0; c < count; c++) {
    const at = strides.map((stride, axis) => Math.floor(c / stride) % cells[axis]);
    const widths = at.map((i, axis) => width(axis, i));
    const volume = widths[0] * widths[1] * widths[2];
    volumes[number(c)] = volume;
    if (at[0] === 0) wall[number(c)] = (2 * volume) / widths[0] ** 2;
    at.forEach((i, axis) => {
      const next = (i + 1) % cells[axis];
      if (next === 0 && !cyclic.includes(axis)) return;
      const area = volume / widths[axis];
      const coupling = (2 * area) / (widths[axis] + width(axis, next));
      faces.push({ a: number(c), b: number(c + (next - i) * strides[axis]), coupling, axis, area });
    });
  }
  return { ...topologyOf(count, faces), volumes, wall };
}

/** `rate x + velocity . grad x - div(diffusivity grad x)`, with a source that has a solution. */
export function assemble({ topology, faces, volumes, wall }: ReturnType<typeof boxMesh>, physics: Physics = {}) {
  const { diffusivity = () => 1, velocity, central, rate = 0, fixed = 'wall', sign = 1 } = physics;
  const upper = new Float64Array(faces.length);
  const lower = velocity ? new Float64Array(faces.length) : upper;
  const rowSum = volumes.map((volume, c) => sign * (rate * volume + (fixed === 'wall' ? wall[c] * diffusivity(c) : 0)));
  const diagonal = rowSum.slice();
  faces.forEach(({ a, b, coupling, axis = 0, area = 0 }, f) => {
    const diffusion = (2 * coupling) / (1 / diffusivity(a) + 1 / diffusivity(b));
    const flux = (velocity?.[axis] ?? 0) * area;
    upper[f] = sign * ((central ? flux / 2 : Math.min(flux, 0)) - diffusion);
    lower[f] = sign * ((central ? -flux / 2 : Math.min(-flux, 0)) - diffusion);
    diagonal[a] -= upper[f];
    diagonal[b] -= lower[f];
    if (fixed === 'wall' && axis === 0 && wall[a] > 0) {
      rowSum[a] += sign * Math.abs(flux);
      diagonal[a] += sign * Math.abs(flux);
    }
  });
  if (fixed === 'reference') {
    rowSum[0] += diagonal[0];
    diagonal[0] *= 2;
  }
  const next = random();
  const residual = volumes.map((volume, c) => volume * (next() + Math.sin((5 * c) / volumes.length)));
  const mean = residual.reduce((sum, value) => sum + value, 0) / residual.length;
  if (fixed !== 'wall') for (let c = 0; c < residual.length; c++) residual[c] -= mean;
  return { topology, upper, lower, diagonal, rowSum, residual };
}

export type System = ReturnType<typeof assemble>;

export const sumAbs = (values: Float64Array) => values.reduce((sum, value) => sum + Math.abs(value), 0);

export function product({ topology: { owner, neighbour }, upper, lower, rowSum }: System, x: Float64Array) {
  const result = rowSum.map((sum, c) => sum * x[c]);
  owner.forEach((c, f) => {
    result[c] += upper[f] * (x[neighbour[f]] - x[c]);
    result[neighbour[f]] += lower[f] * (x[c] - x[neighbour[f]]);
  });
  return result;
}

/** Binds a solve to the system's arrays. Each call solves what they then hold, and works out the true residual. */
export function bindSystem(system: System, controls: Partial<SolveControls> = {}) {
  const heap = new Heap();
  const { upper, lower, diagonal, rowSum, residual } = system;
  const norm = Float64Array.of(sumAbs(residual) || 1);
  const arrays = { upper, lower, diagonal, rowSum, residual, norm, correction: diagonal.map(() => Number.NaN) };
  const addresses = Object.fromEntries(Object.entries(arrays).map(([key, { length }]) => [key, heap.reals(length)]));
  const slots = Object.fromEntries(Object.keys(arrays).map((key) => [key, { key, domain: 'cell', scratch: true }]));
  const solve = {
    kind: 'solve',
    field: 'p',
    controls: { tolerance: 1e-8, relTol: 0, minIter: 0, maxIter: 1000, ...controls },
    upper: slots.upper,
    lower: lower === upper ? slots.upper : slots.lower,
    components: [{ name: 'p', ...slots }],
  } as Solve;
  const run = new LinearSolvers(new Mesh(heap, system.topology)).bind(solve, ({ key }) => addresses[key]);
  return () => {
    // Sweeps leave anything at all in the spare element after an array.
    for (const [key, values] of Object.entries(arrays))
      heap
        .view(addresses[key], values.length + 1)
        .fill(Number.NaN)
        .set(values);
    const [report] = run();
    const correction = heap.view(addresses.correction, diagonal.length).slice();
    const trueResidual = sumAbs(product(system, correction).map((value, c) => residual[c] - value)) / norm[0];
    return { ...report, trueResidual, correction, bytes: heap.used };
  };
}
