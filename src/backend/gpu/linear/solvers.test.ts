import { describe, expect, it } from 'vitest';
import { assemble, type Box, bindSystem, boxMesh, type Physics } from '../../cpu/linear/testing/systems';
import { relativeError, solveOnGpu } from '../testing/harness';

const square = (n: number): Box => ({ cells: [n, n, 1] });
const FLOW: [number, number, number] = [1, 0.5, 0];

async function solve(box: Box, physics: Physics = {}, controls = {}) {
  const mesh = boxMesh(box);
  const system = assemble(mesh, physics);
  const [result] = await solveOnGpu(mesh, [system], controls);
  const error = () => relativeError(result.correction, bindSystem(system, { tolerance: 1e-10 })().correction);
  return { ...result, error };
}

describe('multigrid CG', () => {
  it('keeps its cycles nearly flat from 32x32 to 256x256, with one reference cell', async () => {
    const counts = [];
    for (const n of [32, 64, 256]) {
      const result = await solve(square(n), { fixed: 'reference', sign: -1 });
      expect(result).toMatchObject({ method: 'multigrid CG', outcome: 'converged' });
      counts.push(result.iterations);
    }
    expect(Math.max(...counts)).toBeLessThanOrEqual(13);
    expect(counts[2] - counts[0]).toBeLessThanOrEqual(3);
  });

  it.each<[string, Box, Physics, number]>([
    ['graded 1000 to 1', { ...square(60), width: (axis, i) => (axis === 1 ? 1000 ** (i / 60) / 1e4 : 0.02) }, {}, 18],
    ['of aspect ratio 100', { ...square(60), width: (axis) => (axis === 1 ? 1e-4 : 1e-2) }, {}, 18],
    ['in 3D', { cells: [17, 16, 15] }, { fixed: 'reference' }, 16],
    ['in 1D', { cells: [1000, 1, 1] }, {}, 18],
    ['that is cyclic', { ...square(30), cyclic: [0, 1, 2] }, { fixed: 'reference' }, 18],
    ['of cells 10 nm wide', { ...square(30), width: () => 1e-8 }, { diffusivity: () => 1e-9 }, 12],
    ['with a jump in diffusivity', square(40), { diffusivity: (c) => (c % 40 > 13 && c > 600 ? 1e3 : 1) }, 20],
  ])('solves on a mesh %s', async (_, box, physics, most) => {
    const result = await solve(box, physics);
    expect(result.outcome).toBe('converged');
    expect(result.iterations).toBeLessThanOrEqual(most);
    expect(result.error()).toBeLessThan(1e-5);
  });

  it('solves a singular system, and a single cell', async () => {
    expect((await solve(square(20), { fixed: 'nowhere' })).trueResidual).toBeLessThan(1e-4);
    expect((await solve(square(1))).trueResidual).toBeLessThan(1e-6);
  });
});

describe('asymmetric systems', () => {
  it('take Jacobi where the diagonal dominates, with components together', async () => {
    const mesh = boxMesh({ ...square(30), cyclic: [2] });
    const systems = [100, 150, 200, 250, 300].map((rate) =>
      assemble(mesh, { velocity: FLOW, rate, diffusivity: () => 1e-3 }),
    );
    systems[1].residual.fill(0);
    const [first, idle, ...rest] = await solveOnGpu(mesh, systems);
    expect(idle).toMatchObject({ iterations: 0, outcome: 'converged', initialResidual: 0 });
    expect(idle.correction.every((value) => value === 0)).toBe(true);
    for (const result of [first, ...rest]) {
      expect(result).toMatchObject({ method: 'Jacobi', outcome: 'converged' });
      expect(result.trueResidual).toBeLessThan(2e-6);
    }
  });

  it.each<[string, Box, Physics, number]>([
    ['diffusion leads', square(40), { diffusivity: () => 1 }, 9],
    ['convection leads', square(60), { diffusivity: () => 1e-6, sign: -1 }, 12],
    ['central differences make Jacobi diverge', square(30), { diffusivity: () => 3e-3, central: true }, 45],
  ])('move to BiCGStab where %s', async (_, box, physics, most) => {
    const result = await solve(box, { velocity: FLOW, ...physics });
    expect(result).toMatchObject({ method: 'multigrid BiCGStab', outcome: 'converged' });
    expect(result.iterations).toBeLessThanOrEqual(most);
    expect(result.error()).toBeLessThan(2e-5);
  });
});

describe('stopping', () => {
  it.each<[string, Physics]>([
    ['CG', {}],
    ['Jacobi', { velocity: FLOW, rate: 100, diffusivity: () => 1e-3 }],
    ['BiCGStab', { velocity: FLOW, diffusivity: () => 1e-2 }],
  ])('%s stagnates at the floor of single precision', async (method, physics) => {
    const result = await solve(square(30), physics, { tolerance: 1e-13 });
    expect(result.method).toContain(method);
    expect(result.outcome).toBe('stagnated');
    expect(result.iterations).toBeLessThan(16);
    expect(result.error()).toBeLessThan(2e-6);
  });

  it('follows relTol, minIter and maxIter', async () => {
    const loose = await solve(square(20), {}, { relTol: 0.05 });
    expect(loose.trueResidual).toBeLessThan(0.05);
    expect(loose.trueResidual).toBeGreaterThan(1e-3);
    expect(loose.finalResidual).toBeCloseTo(loose.trueResidual, 4);
    expect(await solve(square(20), {}, { tolerance: 2 })).toMatchObject({ iterations: 0, trueResidual: 1 });
    expect(await solve(square(20), {}, { tolerance: 2, minIter: 3 })).toMatchObject({ iterations: 3 });
    expect(await solve(square(20), {}, { maxIter: 2 })).toMatchObject({ iterations: 2, outcome: 'maxIter' });
  });

  it.each([undefined, FLOW])('reports a source that is not finite as diverged', async (velocity) => {
    const mesh = boxMesh(square(8));
    const system = assemble(mesh, { velocity });
    system.residual[5] = Number.NaN;
    expect(await solveOnGpu(mesh, [system])).toMatchObject([{ outcome: 'diverged', iterations: 0 }]);
  });
});
