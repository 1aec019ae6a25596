import { formatEntry } from '../foam/edit';
import { foamHeader } from '../foam/header';

export const MOST_RANKS = 4096;

/** Every word here is Froth's own, or has been checked against a list: nothing from a case reaches a shell. */
export interface RunPlan {
  readonly name: string;
  /** Serial programs to run first, such as `blockMesh`. */
  readonly preparations: readonly string[];
  readonly solver: string;
  readonly ranks: number;
  /** Whether the solver writes into the start time. */
  readonly writesStart: boolean;
}

/** Shares the ranks among x, y and z so that the cuts are small. A direction that is not solved has no `extent`. */
export function divisions(ranks: number, extents: readonly number[]): number[] {
  const factors: number[] = [];
  for (let rest = ranks, factor = 2; rest > 1; factor++)
    for (; rest % factor === 0; rest /= factor) factors.unshift(factor);
  const counts = [1, 1, 1];
  for (const factor of factors) {
    const lengths = extents.map((extent, axis) => extent / counts[axis]);
    counts[lengths.indexOf(Math.max(...lengths))] *= factor;
  }
  return counts;
}

/** `hierarchical` needs no outside library, so that every build of OpenFOAM has it. */
export const decomposeParDict = (ranks: number, extents: readonly number[]): string =>
  [
    foamHeader('dictionary', 'decomposeParDict'),
    `${formatEntry('numberOfSubdomains', String(ranks))}\n`,
    `${formatEntry('method', 'hierarchical')}\n`,
    `${formatEntry('hierarchicalCoeffs', { n: `(${divisions(ranks, extents).join(' ')})`, delta: '0.001', order: 'xyz' })}\n`,
  ].join('\n');

export function allrun({ preparations, solver, ranks, writesStart }: RunPlan): string {
  const solving =
    ranks > 1
      ? [
          'run decomposePar decomposePar -force',
          `run ${solver} \${LAUNCHER:-mpirun -np ${ranks}} ${solver} -parallel`,
          `run reconstructPar reconstructPar${writesStart ? ' -withZero' : ''}`,
        ]
      : [`run ${solver} ${solver}`];
  return `#!/bin/sh
# Written by Froth. Load OpenFOAM's environment, then: sh Allrun
cd "$(dirname "$0")" || exit 1

run() {
    log="log.$1"
    shift
    echo "Running $*"
    "$@" > "$log" 2>&1 || { tail -n 20 "$log"; echo "Failed: see $log"; exit 1; }
}

${[...preparations.map((command) => `run ${command} ${command}`), ...solving].join('\n')}
echo "Done. Drop this folder on Froth to see the results."
`;
}

export const slurmScript = ({ name, ranks }: RunPlan): string => `#!/bin/bash
#SBATCH --job-name=${name}
#SBATCH --ntasks=${ranks}
#SBATCH --time=04:00:00
#SBATCH --output=log.slurm

# Written by Froth. Submit it from the case's folder: sbatch job.slurm
# Load OpenFOAM as your cluster does, for instance:
# module load openfoam

cd "$SLURM_SUBMIT_DIR" || exit 1
LAUNCHER=srun sh Allrun
`;
