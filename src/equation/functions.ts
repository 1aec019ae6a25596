// The algebraic functions and operators of the language: Table 1.2 of the guide, and a few of OpenFOAM's besides.
import type { BinaryOperation, UnaryOperation } from '../tensor/algebra';
import { COMPONENT_NAMES, TENSOR_TYPES, type TensorType } from '../tensor/types';
import type { BinaryOperator } from './syntax';
import type { Rule } from './terms';

export interface AlgebraicForm {
  readonly parameters: readonly string[];
  readonly help: string;
  readonly rule: Rule;
  /** Whether the operands have one rank and unit, which a bare 0 among them then takes. */
  readonly alike?: boolean;
}

const unary = (operation: UnaryOperation, parameter: string, help: string): AlgebraicForm => ({
  parameters: [parameter],
  help,
  rule: (algebra, a) => algebra[operation](a),
});

const binary = (operation: BinaryOperation, parameters: string, help: string, alike = false): AlgebraicForm => ({
  parameters: parameters.split(', '),
  help,
  alike,
  rule: (algebra, a, b) => algebra[operation](a, b),
});

const composer = (type: TensorType): AlgebraicForm => ({
  parameters: COMPONENT_NAMES[type],
  help: `A ${type} from its components`,
  alike: true,
  rule: (algebra, ...components) => algebra.compose(type, components),
});

/** Functions of one argument that the algebra has under the same name. */
const plain = (parameter: string, help: Partial<Record<UnaryOperation, string>>): Record<string, AlgebraicForm[]> =>
  Object.fromEntries(
    Object.entries(help).map(([name, text]) => [name, [unary(name as UnaryOperation, parameter, text)]]),
  );

/** Each name has one form for each number of arguments. */
export const FUNCTIONS: ReadonlyMap<string, readonly AlgebraicForm[]> = new Map(
  Object.entries({
    ...Object.fromEntries(TENSOR_TYPES.slice(1).map((type) => [type, [composer(type)]])),
    ...plain('a', {
      sqr: 'The outer product of a with itself',
      magSqr: 'The magnitude squared',
      mag: 'The magnitude',
      cmptAv: 'The mean of the stored components',
      cmptSum: 'The sum of the stored components',
      cmptMax: 'The greatest component',
      cmptMin: 'The least component',
      cmptMag: 'The magnitude of each component',
    }),
    pow: [binary('pow', 'a, n', 'The nth power; for a vector, n outer products')],
    max: [unary('cmptMax', 'a', 'The greatest component'), binary('max', 'a, b', 'The greater, by component', true)],
    min: [unary('cmptMin', 'a', 'The least component'), binary('min', 'a, b', 'The lesser, by component', true)],
    scale: [binary('scale', 'a, b', 'The product, by component')],
    cmptMultiply: [binary('scale', 'a, b', 'The product, by component')],
    cmptDivide: [binary('cmptDivide', 'a, b', 'The quotient, by component')],
    transform: [binary('transform', 'T, a', 'a in the axes that the tensor T turns it to')],
    ...plain('T', {
      T: 'The transpose, also written T.T()',
      diag: 'The diagonal, as a vector',
      tr: 'The trace',
      dev: 'The deviatoric part: T - tr(T) I/3',
      dev2: 'T - 2 tr(T) I/3',
      hyd: 'The hydrostatic part: tr(T) I/3',
      symm: 'The symmetric part',
      twoSymm: 'T plus its transpose',
      skew: 'The skew-symmetric part',
      det: 'The determinant',
      cof: 'The cofactors',
      inv: 'The inverse',
    }),
    pos: [unary('pos0', 's', '1 where s >= 0, else 0')],
    neg: [unary('isNegative', 's', '1 where s < 0, else 0')],
    abs: [unary('cmptMag', 's', 'The absolute value')],
    limit: [binary('limit', 's, n', 's where s < n, else 0', true)],
    atan2: [binary('atan2', 'y, x', 'The angle of the point (x, y)', true)],
    ...plain('s', {
      sign: '1 where s >= 0, else -1',
      pos0: '1 where s >= 0, else 0',
      neg0: '1 where s <= 0, else 0',
      floor: 'The greatest whole number that is not above s',
      sqrt: 'The square root',
      cbrt: 'The cube root',
      exp: 'The exponential',
      log: 'The natural logarithm',
      log10: 'The logarithm to base 10',
      sin: 'The sine',
      cos: 'The cosine',
      tan: 'The tangent',
      asin: 'The inverse sine',
      acos: 'The inverse cosine',
      atan: 'The inverse tangent',
      sinh: 'The hyperbolic sine',
      cosh: 'The hyperbolic cosine',
      tanh: 'The hyperbolic tangent',
      asinh: 'The inverse hyperbolic sine',
      acosh: 'The inverse hyperbolic cosine',
      atanh: 'The inverse hyperbolic tangent',
      erf: 'The error function',
      erfc: 'The complementary error function',
      lgamma: 'The logarithm of the gamma function',
      j0: 'The Bessel function of the first kind and order 0',
      j1: 'The Bessel function of the first kind and order 1',
      y0: 'The Bessel function of the second kind and order 0',
      y1: 'The Bessel function of the second kind and order 1',
    }),
  }),
);

export const BINARY_RULES: Readonly<Record<Exclude<BinaryOperator, '=='>, Pick<AlgebraicForm, 'rule' | 'alike'>>> = {
  '+': { rule: (algebra, a, b) => algebra.add(a, b), alike: true },
  '-': { rule: (algebra, a, b) => algebra.sub(a, b), alike: true },
  '*': { rule: (algebra, a, b) => algebra.mul(a, b) },
  '/': { rule: (algebra, a, b) => algebra.div(a, b) },
  '&': { rule: (algebra, a, b) => algebra.inner(a, b) },
  '&&': { rule: (algebra, a, b) => algebra.doubleInner(a, b) },
  '&&&': { rule: (algebra, a, b) => algebra.tripleInner(a, b) },
  '^': { rule: (algebra, a, b) => algebra.cross(a, b) },
  '<': { rule: (algebra, a, b) => algebra.less(a, b), alike: true },
  '<=': { rule: (algebra, a, b) => algebra.lessEqual(a, b), alike: true },
  '>': { rule: (algebra, a, b) => algebra.less(b, a), alike: true },
  '>=': { rule: (algebra, a, b) => algebra.lessEqual(b, a), alike: true },
};
