// Solves an equation for the correction to its field, which is what keeps single precision accurate.
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { abs, add, div, max, mul, neg, scale, select, sub } from '../../kernel/scalar';
import type { System } from '../../kernel/statement';
import { gather, neighbour, owner, reduce } from '../../kernel/stencil';
import { COMPONENT_NAMES } from '../../tensor/types';
import { jump } from '../schemes/interpolation';
import type { Matrix } from './matrix';

export interface SolveOptions {
  /** Whether to take the field's `Final` settings. By default, only in PIMPLE's last pass. */
  readonly final?: boolean;
}

type Row = System['components'][number] & { readonly index: number };

/** The system as the linear solver gets it: the components that are solved, with held cells cut loose. */
export function linearSystem(matrix: Matrix): { upper: Node; lower: Node; components: Row[] } {
  const { field, rows, held, unknowns } = matrix;
  const isFree = sub(ONE, max(owner(held), neighbour(held)));
  const [upper, lower] = [mul(isFree, rows.upper), mul(isFree, rows.lower)];
  const cut = held === ZERO ? ZERO : gather('sum', sub(rows.upper, upper), sub(rows.lower, lower), ZERO);
  const components = unknowns.flatMap((x, index) => {
    if (!field.variables[index]) return [];
    const diagonal = rows.diagonal(index);
    const rowSum = select(held, diagonal, sub(rows.rowSum(index), cut));
    const residual = select(held, ZERO, rows.residual(index, x));
    // OpenFOAM's normalisation: sum |A (x - mean)| + |source - A mean|.
    const mean = scale(1 / field.region.mesh.host.poly.cellCount, reduce('sum', 'cell', x));
    const spread = add(mul(rowSum, sub(x, mean)), gather('sum', mul(upper, jump(x)), neg(mul(lower, jump(x))), ZERO));
    const norm = add(reduce('sum', 'cell', add(abs(spread), abs(add(spread, residual)))), constant(1e-20));
    return [{ name: field.name + COMPONENT_NAMES[field.type][index], index, diagonal, rowSum, residual, norm }];
  });
  return { upper, lower, components };
}

/** Gives the equation's field its solution, and corrects its boundary. */
export function solve(matrix: Matrix, { final }: SolveOptions = {}): void {
  const { field } = matrix;
  const { program, solution, observer } = field.region;
  observer?.equation(matrix);
  const { upper, lower, components } = linearSystem(matrix);
  const corrections =
    upper === ZERO && lower === ZERO
      ? components.map(({ residual, diagonal }) => div(residual, diagonal))
      : program.solve({ field: field.name, controls: solution.controls(field.name, final), upper, lower, components });
  const values = field.inner;
  for (const [k, { index }] of components.entries()) values[index] = add(values[index], corrections[k]);
  field.set('inner', values);
  field.correctBoundaryConditions();
  const residuals = components.map(({ residual, norm }) => div(reduce('sum', 'cell', abs(residual)), norm));
  solution.residuals.set(field.name, residuals.reduce(max, ZERO));
}
