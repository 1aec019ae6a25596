// The methods for what Gauss-Seidel is too slow for, from the cheapest to the most robust.
import type { Heap } from '../wasm/heap';
import { Dilu } from './dilu';
import { planElimination } from './dissection';
import { Factorisation } from './factorisation';
import type { Matrix, Preconditioner } from './matrix';
import type { Mesh } from './mesh';
import { Multigrid } from './multigrid';

export interface Method {
  readonly name: string;
  readonly krylov: 'conjugateGradients' | 'biCgStab';
  /** How many iterations it may take over each digit. */
  readonly patience: number;
  /** Made on first use. There is none where it would take too much memory. */
  readonly preconditioner: (matrix: Matrix) => Preconditioner | undefined;
}

/** About 110 MB. */
const MOST_FACTOR_ENTRIES = 4e6;

function once<T>(make: (matrix: Matrix) => T): (matrix: Matrix) => T {
  let made: { value: T } | undefined;
  return (matrix) => {
    made ??= { value: make(matrix) };
    return made.value;
  };
}

export function ladderFor(heap: Heap, mesh: Mesh, symmetric: boolean): Method[] {
  const dilu = once((matrix) => new Dilu(heap, matrix, mesh.room('step')));
  const multigrid = once((matrix) => new Multigrid(heap, matrix, mesh.room('step')));
  const direct = once((matrix) => {
    const pattern = planElimination(matrix.grid.graph, MOST_FACTOR_ENTRIES);
    return pattern && new Factorisation(heap, matrix, pattern);
  });
  const first: Method[] = symmetric
    ? [{ name: 'multigrid-CG', krylov: 'conjugateGradients', patience: 25, preconditioner: multigrid }]
    : [
        { name: 'DILU-BiCGStab', krylov: 'biCgStab', patience: 16, preconditioner: dilu },
        { name: 'multigrid-BiCGStab', krylov: 'biCgStab', patience: 25, preconditioner: multigrid },
      ];
  return [
    ...first,
    { name: 'LU-BiCGStab', krylov: 'biCgStab', patience: 8, preconditioner: direct },
    { name: 'DILU-BiCGStab', krylov: 'biCgStab', patience: Infinity, preconditioner: dilu },
  ];
}
