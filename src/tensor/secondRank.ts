import { dimless, powerOfDimensions } from './dimensions';
import { FOLLOWING } from './products';
import { at, type Quantity, requireRank, scalarOf, tabulate, type Unary } from './quantity';
import type { Scalars } from './scalars';

type Name =
  'T' | 'diag' | 'tr' | 'dev' | 'dev2' | 'hyd' | 'symm' | 'twoSymm' | 'skew' | 'det' | 'cof' | 'inv' | 'hodge';

export type SecondRank<T> = Record<Name, Unary<T>> & { identity(): Quantity<T> };

/** The operations that only tensors of rank 2 have. */
export function secondRank<T>(s: Scalars<T>): SecondRank<T> {
  const zero = (): T => s.constant(0);
  const trace = (a: Quantity<T>): T => s.sum(['xx', 'yy', 'zz'].map((axes) => at(a, axes)));
  const cofactor = (a: Quantity<T>, [i, j]: string): T => {
    const [[k, l], [m, n]] = [FOLLOWING[i], FOLLOWING[j]];
    return s.sub(s.mul(at(a, k + m), at(a, l + n)), s.mul(at(a, k + n), at(a, l + m)));
  };
  const determinant = (a: Quantity<T>): T => s.sum(['xx', 'xy', 'xz'].map((ij) => s.mul(at(a, ij), cofactor(a, ij))));
  const lessTrace = (a: Quantity<T>, share: number): Quantity<T> =>
    tabulate(a.type, a.dimensions, ([i, j]) =>
      i === j ? s.sub(at(a, i + j), s.times(share, trace(a))) : at(a, i + j),
    );
  const plusTranspose = (a: Quantity<T>, [i, j]: string): T => s.add(at(a, i + j), at(a, j + i));

  const operations: Record<Name, Unary<T>> = {
    T: (a) => tabulate(a.type, a.dimensions, ([i, j]) => at(a, j + i)),
    diag: (a) => tabulate('vector', a.dimensions, (i) => at(a, i + i)),
    tr: (a) => scalarOf(trace(a), a.dimensions),
    dev: (a) => lessTrace(a, 1 / 3),
    dev2: (a) => lessTrace(a, 2 / 3),
    hyd: (a) => tabulate('symmTensor', a.dimensions, ([i, j]) => (i === j ? s.times(1 / 3, trace(a)) : zero())),
    symm: (a) =>
      tabulate('symmTensor', a.dimensions, (ij) => (ij[0] === ij[1] ? at(a, ij) : s.times(0.5, plusTranspose(a, ij)))),
    twoSymm: (a) => tabulate('symmTensor', a.dimensions, (ij) => plusTranspose(a, ij)),
    skew: (a) =>
      tabulate('tensor', a.dimensions, ([i, j]) =>
        i === j ? zero() : s.times(0.5, s.sub(at(a, i + j), at(a, j + i))),
      ),
    det: (a) => scalarOf(determinant(a), powerOfDimensions(a.dimensions, 3)),
    cof: (a) => tabulate(a.type, powerOfDimensions(a.dimensions, 2), (ij) => cofactor(a, ij)),
    inv: (a) =>
      tabulate(a.type, powerOfDimensions(a.dimensions, -1), ([i, j]) => s.div(cofactor(a, j + i), determinant(a))),
    hodge: (a) => ({
      type: 'vector',
      dimensions: a.dimensions,
      components: [at(a, 'yz'), s.neg(at(a, 'xz')), at(a, 'xy')],
    }),
  };
  const checked = { ...operations };
  for (const name of Object.keys(operations) as Name[]) {
    checked[name] = (a) => {
      requireRank({ T: 'the transpose', hodge: 'the Hodge dual (*)' }[name as string] ?? name, 2, a);
      return operations[name](a);
    };
  }
  return {
    ...checked,
    inv: (a) =>
      a.type === 'scalar'
        ? scalarOf(s.div(s.constant(1), a.components[0]), powerOfDimensions(a.dimensions, -1))
        : checked.inv(a),
    identity: () => tabulate('symmTensor', dimless, ([i, j]) => s.constant(i === j ? 1 : 0)),
  };
}
