// The order of the kernels in each linear solver.
import biCgStabSource from '../../../../shaders/biCgStab.wgsl?raw';
import conjugateGradientSource from '../../../../shaders/conjugateGradient.wgsl?raw';
import jacobiSource from '../../../../shaders/jacobi.wgsl?raw';
import multigridSource from '../../../../shaders/multigrid.wgsl?raw';
import solveSource from '../../../../shaders/solve.wgsl?raw';
import type { Solve } from '../../../kernel/plan';
import type { Kernel } from '../device';
import { type Dispatch, floatBits } from '../dispatch';
import { CYCLE_VECTORS, LEVEL_WORDS, type Level, type Workspace } from './workspace';

export interface Method {
  /** As the log names it. */
  readonly name: string;
  readonly components: Solve['components'];
  readonly begin: readonly Dispatch[];
  readonly iteration: readonly Dispatch[];
  readonly finish: Dispatch;
}

/** As in `Parameters` of solve.wgsl. */
export const MOST_COMPONENTS = 4;
const MOST_LEVELS = 12;
/** Levels of this many cells or fewer run in one dispatch. */
const TAIL_CELLS = 1024;

const kernelsOf =
  (...sources: string[]) =>
  (entryPoint: string, constants?: Kernel['constants']): Kernel => ({
    source: [solveSource, ...sources].join('\n'),
    entryPoint,
    constants,
  });
const solveKernel = kernelsOf();
const jacobiKernel = kernelsOf(jacobiSource);
const cycleKernel = kernelsOf(multigridSource);
const conjugateKernel = kernelsOf(multigridSource, conjugateGradientSource);
const biCgStabKernel = kernelsOf(multigridSource, biCgStabSource);

const padded = (words: readonly number[], length: number): number[] => Array.from({ length }, (_, k) => words[k] ?? 0);
const count = (value: number): number => Math.min(Math.max(value, 0), 2 ** 31);

interface Layout {
  readonly levels: readonly Level[];
  /** For each component: its solution, and then its spare vectors. */
  readonly vectors: readonly (readonly number[])[];
  readonly exact?: number;
  readonly damping?: readonly number[];
}

/** How many arrays a kernel passes over: those with a value for each cell of its level, and for each entry. */
type Traffic = readonly [cells: number, entries: number];

/** Makes the dispatches of one solve. */
class Builder {
  private readonly workspace: Workspace;
  private readonly levels: readonly Level[];
  private readonly width: number;
  private readonly wordsFrom: (depth: number) => number[];

  constructor(workspace: Workspace, solve: Solve, { levels, vectors, exact = 0, damping = [0, 0] }: Layout) {
    const { memory, connectivity } = workspace;
    const { tolerance, relTol, minIter, maxIter } = solve.controls;
    const head = [
      ...[floatBits(tolerance), floatBits(relTol), count(minIter), count(maxIter)],
      ...[memory.packed(solve.upper), memory.packed(solve.lower), connectivity.links, exact],
      ...[...damping.map(floatBits), memory.device.groupsFor(levels[0].count)],
    ];
    const components = solve.components.flatMap(({ diagonal, rowSum, residual, norm, correction }, k) => {
      const [solution, ...spare] = vectors[k];
      const slots = [diagonal, rowSum, residual, norm, correction].map((slot) => memory.packed(slot));
      return [...padded([...slots, solution], 8), ...padded(spare, 4)];
    });
    const levelWords = (level: Level): number[] =>
      padded(
        LEVEL_WORDS.map((word) => level[word] ?? 0),
        16,
      );
    this.workspace = workspace;
    this.levels = levels;
    this.width = solve.components.length;
    this.wordsFrom = (depth) => {
      const below = levels.slice(depth, depth + MOST_LEVELS);
      return [...head, below.length, ...padded(components, 12 * MOST_COMPONENTS), ...below.flatMap(levelWords)];
    };
  }

  /** A kernel with a thread for each cell of the level `over`, which is that of `depth` or the next coarser. */
  pass(kernel: Kernel, traffic: Traffic, depth = 0, over = depth): Dispatch {
    const groups = this.workspace.memory.device.groupsFor(this.levels[over].count);
    return { kernel, groups, parameters: this.wordsFrom(depth), bytes: this.bytes(traffic, depth) };
  }

  /** A kernel of one workgroup. */
  single(kernel: Kernel, traffic: Traffic = [0, 0], depth = 0): Dispatch {
    return { kernel, groups: 1, parameters: this.wordsFrom(depth), bytes: this.bytes(traffic, depth) };
  }

  /** Puts round a method's own kernels those that start and finish any solve. */
  around(prepare: readonly Dispatch[]): Pick<Method, 'begin' | 'finish'> {
    const constants = { COMPONENTS: this.width };
    const measure = this.pass(solveKernel('measure', constants), [this.width + 1, 0]);
    return {
      begin: [measure, this.single(solveKernel('start', constants)), ...prepare],
      finish: this.pass(solveKernel('finish', constants), [2 * this.width, 0]),
    };
  }

  multigrid(): { prepare: Dispatch[]; cycle: Dispatch[] } {
    const small = this.levels.findIndex((level) => level.count <= TAIL_CELLS);
    const tail = small < 0 ? this.levels.length - 1 : small;
    const depths = Array.from({ length: tail }, (_, depth) => depth);
    const smooth = (depth: number, downward: number): Dispatch =>
      this.pass(cycleKernel('smoothLevel', { DOWNWARD: downward }), [5, 2], depth);
    return {
      prepare: [
        this.pass(cycleKernel('prepareFine'), [7, 3.5]),
        ...depths.map((depth) => this.pass(cycleKernel('assemble'), [3.5, 2.75], depth, depth + 1)),
        this.single(cycleKernel('assembleTail'), [5, 4], tail),
      ],
      cycle: [
        ...depths.flatMap((depth) => [
          smooth(depth, 1),
          this.pass(cycleKernel('restrictLevel'), [4.75, 2], depth, depth + 1),
        ]),
        this.single(cycleKernel('cycleTail'), [28, 11], tail),
        ...depths
          .toReversed()
          .flatMap((depth) => [this.pass(cycleKernel('prolongLevel'), [6.25, 2], depth), smooth(depth, 0)]),
      ],
    };
  }

  private bytes([cells, entries]: Traffic, depth: number): number {
    return 4 * (cells * this.levels[depth].count + entries * this.levels[depth].entries);
  }
}

const vectorsOf = (workspace: Workspace, first: number, length: number): number[] =>
  Array.from({ length }, (_, k) => workspace.vector(first + k));

/** For all the components of `solve` together. An iteration is two sweeps. */
export function jacobi(workspace: Workspace, solve: Solve): Method {
  const { components } = solve;
  const width = components.length;
  const vectors = components.map((_, k) => vectorsOf(workspace, 4 * k, 4));
  const builder = new Builder(workspace, solve, { levels: [workspace.fineLevel()], vectors });
  const pass = (entryPoint: string, traffic: Traffic): Dispatch =>
    builder.pass(jacobiKernel(entryPoint, { COMPONENTS: width }), traffic);
  return {
    name: 'Jacobi',
    components,
    ...builder.around([pass('prepareJacobi', [5 * width, 4])]),
    iteration: [
      pass('oddSweep', [5 * width, 2]),
      pass('evenSweep', [3 * width, 2]),
      builder.single(jacobiKernel('checkJacobi')),
    ],
  };
}

/** For the one component of a symmetric `solve`. */
export function conjugateGradient(workspace: Workspace, solve: Solve): Method {
  const builder = new Builder(workspace, solve, {
    levels: workspace.levels(),
    vectors: [vectorsOf(workspace, CYCLE_VECTORS, 3)],
    // Together they damp eigenvalues of the scaled matrix from 0.6 to 2, the rough part of its spectrum.
    damping: [0.56, 1.2],
  });
  const { prepare, cycle } = builder.multigrid();
  return {
    name: 'multigrid CG',
    components: solve.components,
    ...builder.around(prepare),
    iteration: [
      ...cycle,
      builder.pass(conjugateKernel('multiply'), [6, 2]),
      builder.single(conjugateKernel('chooseStep')),
      builder.pass(conjugateKernel('advance'), [12, 0]),
      builder.single(conjugateKernel('check')),
    ],
  };
}

/** For the one component of any `solve`. */
export function biCgStab(workspace: Workspace, solve: Solve): Method {
  const builder = new Builder(workspace, solve, {
    levels: workspace.levels(),
    vectors: [vectorsOf(workspace, CYCLE_VECTORS, 5)],
    exact: workspace.matrix(1),
    // Convection has complex eigenvalues, which a factor above 1 would amplify.
    damping: [0.65, 0.95],
  });
  const { prepare, cycle } = builder.multigrid();
  const half = (first: number): Dispatch[] => [
    ...cycle,
    builder.pass(biCgStabKernel('multiply', { FIRST_HALF: first }), [5, 2]),
    builder.single(biCgStabKernel('chooseStep', { FIRST_HALF: first })),
    builder.pass(biCgStabKernel('advance', { FIRST_HALF: first }), [7 + 3 * first, 0]),
    builder.single(biCgStabKernel('check', { FIRST_HALF: first })),
  ];
  return {
    name: 'multigrid BiCGStab',
    components: solve.components,
    ...builder.around(prepare),
    iteration: [builder.pass(biCgStabKernel('chooseDirection'), [7, 0]), ...half(1), ...half(0)],
  };
}
