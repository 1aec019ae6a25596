// One term of an equation, integrated over each cell. Values of the field are taken about its level.
import { type Node, ZERO } from '../../kernel/node';
import { add, mul } from '../../kernel/scalar';

/**
 * Across a face, the term carries `upper x_N - lower x_P + correction + deferred` out of the owner and into the
 * neighbour. A boundary face carries `boundarySlope x_P + boundaryExplicit` out. The cell adds `diagonal x_P + explicit`.
 * Lists have an entry for each component.
 */
export interface Coefficients {
  readonly upper: Node;
  readonly lower: Node;
  /** `upper - lower`, kept apart so that it is exactly zero for diffusion. */
  readonly carried: Node;
  /** The non-orthogonal correction, which is part of the equation's flux. */
  readonly correction: readonly Node[];
  /** A higher-order correction to convection. */
  readonly deferred: readonly Node[];
  readonly boundarySlope: readonly Node[];
  readonly boundaryExplicit: readonly Node[];
  readonly diagonal: Node;
  readonly explicit: readonly Node[];
}

export interface Term {
  readonly kind: 'ddt' | 'd2dt2' | 'div' | 'laplacian' | 'Sp' | 'explicit' | 'relaxation' | 'reference';
  /** As fvSchemes names it, such as `div(phi,U)`. */
  readonly name: string;
  /** The uniform factor that it has been multiplied by. The coefficients include it. */
  readonly factor: Node;
  /** A factor for each cell's row, which the coefficients do not include. */
  readonly rowScale: Node;
  readonly coefficients: Coefficients;
  /** What the coefficients were made from, for showing: `flux`, `weight`, `limiter`, `gamma`, `delta`, `rate` and so on. */
  readonly details: Readonly<Record<string, { readonly inner?: Node; readonly boundary?: Node }>>;
}

export function noCoefficients(width: number): Coefficients {
  const zeros = Array.from({ length: width }, () => ZERO);
  return {
    ...{ upper: ZERO, lower: ZERO, carried: ZERO, diagonal: ZERO },
    ...{ correction: zeros, deferred: zeros, boundarySlope: zeros, boundaryExplicit: zeros, explicit: zeros },
  };
}

function zip(a: Coefficients, b: Coefficients, join: (a: Node, b: Node) => Node): Coefficients {
  const lists = (key: 'correction' | 'deferred' | 'boundarySlope' | 'boundaryExplicit' | 'explicit'): Node[] =>
    a[key].map((node, k) => join(node, b[key][k]));
  return {
    upper: join(a.upper, b.upper),
    lower: join(a.lower, b.lower),
    carried: join(a.carried, b.carried),
    diagonal: join(a.diagonal, b.diagonal),
    correction: lists('correction'),
    deferred: lists('deferred'),
    boundarySlope: lists('boundarySlope'),
    boundaryExplicit: lists('boundaryExplicit'),
    explicit: lists('explicit'),
  };
}

export const addCoefficients = (a: Coefficients, b: Coefficients): Coefficients => zip(a, b, add);

export const scaleTerm = (term: Term, factor: Node): Term => ({
  ...term,
  factor: mul(factor, term.factor),
  coefficients: zip(term.coefficients, term.coefficients, (node) => mul(factor, node)),
});
