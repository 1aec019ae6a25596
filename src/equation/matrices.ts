import { dimless, divideDimensions, multiplyDimensions } from '../tensor/dimensions';
import { commonType, refuse, requireSameUnits } from '../tensor/quantity';
import type { OperatorName } from './operators';
import { type BinaryOperator, reject, type Span } from './syntax';
import { describeType, type ValueType } from './terms';

const SUMS = {
  '+': ['add', 'addition (+)'],
  '-': ['subtract', 'subtraction (-)'],
  '==': ['equate', 'equality (==)'],
} as const;

export const NOT_LINEAR =
  'An fvm term can only be added, subtracted, equated, or scaled by a scalar. Use fvc for its value.';

/** The name and type of a binary operation in which at least one side is a matrix. */
export function matrixOperation(
  operator: BinaryOperator,
  span: Span,
  a: ValueType,
  b: ValueType,
): [OperatorName, ValueType] {
  const [matrix, other] = a.unknown ? [a, b] : [b, a];
  const { type, dimensions, location, unknown } = matrix;
  if (other.location === 'face') {
    const message = `An equation holds in cells, but this combines it with a ${describeType(other)}.`;
    reject('usage', span, message, 'Bring face values to the cells with fvc::div, fvc::average or fvc::reconstruct.');
  }
  if (operator === '+' || operator === '-' || operator === '==') {
    const [name, operation] = SUMS[operator];
    if (other.unknown && other.unknown.name !== unknown?.name) {
      const message = `An equation has one unknown, but these terms are implicit in ${unknown?.name} and in ${other.unknown.name}.`;
      reject('usage', span, message, 'Write one of them with fvc, and solve for each field in turn.');
    }
    commonType(operation, a, b);
    if (other.type !== type && !other.type.startsWith('symm')) {
      refuse('rank', operation, [a, b], `${unknown?.name} is symmetric, so that every term must be`);
    }
    requireSameUnits(operation, a, b);
    return [name, { type, dimensions, location, unknown }];
  }
  const scales = operator === '*' || (operator === '/' && matrix === a);
  if (!scales || other.unknown || other.type !== 'scalar') {
    const message = `Cannot apply ${operator} to these: ${describeType(a)}, and ${describeType(b)}.`;
    reject('usage', span, message, NOT_LINEAR);
  }
  const factor = operator === '*' ? other.dimensions : divideDimensions(dimless, other.dimensions);
  return [
    operator === '*' ? 'multiply' : 'divide',
    { type, location, unknown, dimensions: multiplyDimensions(dimensions, factor) },
  ];
}
