// What a student does in each step of each lesson. The answers are worked out by hand, or from what the page shows.
import type { Page } from '@playwright/test';
import { button, expect } from './page';

/** Controls by their labels. */
export type Changes = Record<string, string | number>;

export interface Walk {
  /** Wrong things to try first, beyond changing nothing. */
  readonly detours?: Changes[];
  readonly change?: Changes;
  /** By the questions' names. `seen` holds the figures that the lesson has shown so far. */
  readonly answers?: (seen: Record<string, number>, page: Page) => Answers | Promise<Answers>;
}

type Answers = Record<string, string | number>;

async function errorAfterPredictor(page: Page): Promise<string> {
  await button(page, 'Next stage').click();
  const stage = page.locator('[aria-current=step]').filter({ hasText: 'Momentum predictor' });
  await expect(stage).toBeVisible();
  return stage.locator('.numeric').innerText();
}

export const WALKTHROUGHS: Record<string, Walk[]> = {
  tensors: [
    { answers: () => ({ work: '4 [J]', moment: 'vector(-8, 1, 3) [N m]' }) },
    { answers: () => ({ traction: 'vector(5, 2, 0) [Pa]', normal: '(n & sigma) & n' }) },
    { change: { Viscosity: 0.0025 } },
    { change: { 'Lid speed': 2 }, answers: ({ spin, stretch }) => ({ ratio: spin / stretch }) },
  ],
  mesh: [
    { change: { 'Cells across': 4 }, answers: () => ({ count: 17 }) },
    { change: { 'Cells across': 6 }, answers: () => ({ above: 14, area: '0.1/6' }) },
    { change: { 'Cells across': 8 }, answers: () => ({ zeros: 24 * 24 - 24 - 2 * 37 }) },
  ],
  gradients: [
    { change: { c: 3 }, answers: () => ({ sum: '((0.75 + 1.47)/2 - (0.27 + 0.75)/2)/0.2' }) },
    { change: { 'Height of the corner': 2.5 } },
    { change: { 'Gradient scheme': 'leastSquares' } },
  ],
  diffusion: [
    { change: { Diffusivity: 0.3 }, answers: () => ({ neighbour: -0.03, diagonal: 0.06 }) },
    { change: { 'Value at the right end': 2 }, answers: () => ({ diagonal: 0.09, source: 0.12 }) },
    { change: { 'Right end': 'fixedGradient' }, answers: () => ({ source: 0.024, value: 3.6 }) },
  ],
  convection: [
    { change: { 'Convection scheme': 'linear' } },
    { change: { 'Convection scheme': 'upwind' }, answers: () => ({ false: 0.01 }) },
    { detours: [{ 'Convection scheme': 'linear' }], change: { 'Convection scheme': 'SuperBee' } },
  ],
  time: [
    { change: { 'Time step': 0.04 }, answers: () => ({ limit: 0.0244 }) },
    { change: { 'Implicit share': 1 } },
    { change: { 'Implicit share': 0.5 } },
  ],
  sources: [
    { change: { 'Rate of decay': 3 } },
    { change: { 'The sink is': 'implicit' }, answers: () => ({ diagonal: '0.001 + 4*0.001 + 0.003' }) },
    { change: { 'Rate of decay': -1.3 }, answers: () => ({ edge: -1 }) },
  ],
  nonOrthogonal: [
    { change: { Correctors: 3 } },
    { change: { Correctors: 12 }, answers: ({ error }) => ({ left: error }) },
    { detours: [{ Mesh: '8,000 cells' }], change: { Mesh: '2,000 cells', 'Half-width of the box': 8 } },
  ],
  coupling: [
    { change: { 'Lid speed': 2 }, answers: async (_, page) => ({ error: await errorAfterPredictor(page) }) },
    { change: { 'Pressure tolerance': 1e-7 } },
    { change: { Correctors: 3 } },
  ],
  turbulence: [
    { change: { 'Factor for pressure': 1, 'Factor for velocity': 1 } },
    { change: { Algorithm: 'SIMPLEC' }, answers: ({ iterations }) => ({ gain: 1000 / iterations }) },
    { change: { 'Inlet turbulence intensity': 0.2, 'Inlet length scale': 0.01 } },
  ],
  shocks: [
    // By the exact solution.
    { change: { 'Pressure on the left': 2 }, answers: () => ({ speed: 1.99 }) },
    { change: { Cells: 100 } },
    { change: { Cells: 400 }, answers: ({ coarse, fine }) => ({ order: `log(${coarse}/${fine})/log(4)` }) },
  ],
  verification: [
    { change: { 'Magnetic field': 20 }, answers: () => ({ layer: 1 }) },
    { change: { 'Cells across': '80, even' }, answers: ({ coarse, fine }) => ({ order: Math.log2(coarse / fine) }) },
    { change: { 'Cells across': '40, graded to the walls' } },
  ],
};
