// Sums terms into the rows of a matrix. Row P reads: diagonal x_P + sum a_f x_N = source.
import { type Node, ZERO } from '../../kernel/node';
import { add, mul, neg, sum } from '../../kernel/scalar';
import { gather, inside, neighbour, outflow, owner } from '../../kernel/stencil';
import { jump } from '../schemes/interpolation';
import { addCoefficients, type Coefficients, type Term } from './term';

export const overBoundary = (value: Node): Node => gather('sum', ZERO, ZERO, value);

/** What the faces carry, given the cell values `x`. It is a sum of differences, which single precision can afford. */
export function implicitFlux(c: Coefficients, x: Node, component: number): { inner: Node; boundary: Node } {
  return {
    inner: add(mul(c.carried, owner(x)), mul(c.upper, jump(x))),
    boundary: add(mul(c.boundarySlope[component], inside(x)), c.boundaryExplicit[component]),
  };
}

export class Rows {
  /** The terms that share each row scale, added up. Most equations have just one such group. */
  readonly groups: readonly { readonly rowScale: Node; readonly coefficients: Coefficients }[];

  constructor(terms: readonly Term[]) {
    const groups = new Map<Node, Coefficients>();
    for (const { rowScale, coefficients } of terms) {
      const before = groups.get(rowScale);
      groups.set(rowScale, before ? addCoefficients(before, coefficients) : coefficients);
    }
    this.groups = [...groups].map(([rowScale, coefficients]) => ({ rowScale, coefficients }));
  }

  private total(part: (c: Coefficients) => Node, at: (cell: Node) => Node = (cell) => cell): Node {
    return sum(this.groups.map(({ rowScale, coefficients }) => mul(at(rowScale), part(coefficients))));
  }

  /** On each face: the neighbour's coefficient in the owner's row. */
  get upper(): Node {
    return this.total((c) => c.upper, owner);
  }

  /** On each face: the owner's coefficient in the neighbour's row. */
  get lower(): Node {
    return this.total((c) => c.lower, neighbour);
  }

  /** On each boundary face: what it adds to the diagonal. */
  boundarySlope(component: number): Node {
    return this.total((c) => c.boundarySlope[component], inside);
  }

  /** The diagonal, without what the boundary adds. */
  get interiorDiagonal(): Node {
    return this.total((c) => add(c.diagonal, neg(gather('sum', c.lower, c.upper, ZERO))));
  }

  /** The sum of each row's coefficients, without what the boundary adds. */
  get interiorRowSum(): Node {
    return this.total((c) => add(c.diagonal, outflow(c.carried, ZERO)));
  }

  diagonal(component: number): Node {
    return add(this.interiorDiagonal, overBoundary(this.boundarySlope(component)));
  }

  rowSum(component: number): Node {
    return add(this.interiorRowSum, overBoundary(this.boundarySlope(component)));
  }

  /** `source - A x`, for cell values `x` about the field's level. With `x` zero, it is the source. */
  residual(component: number, x: Node): Node {
    return neg(
      this.total((c) => {
        const { inner, boundary } = implicitFlux(c, x, component);
        // What does not depend on x is summed apart, so that later passes find it ready.
        const known = add(c.explicit[component], outflow(add(c.correction[component], c.deferred[component]), ZERO));
        return add(known, add(mul(c.diagonal, x), outflow(inner, boundary)));
      }),
    );
  }
}
