import { type Dimensions, dimless, formatDimensions, isDimensionless, sameDimensions } from './dimensions';
import { TensorError } from './error';
import { COMPONENT_NAMES, componentIndex, isSymmetric, rankOf, type TensorType } from './types';

/** What the rules of the algebra look at. */
export interface Shape {
  readonly type: TensorType;
  readonly dimensions: Dimensions;
}

/** A tensor with units. `T` is a number for a single value, and a node of the expression graph for a field. */
export interface Quantity<T = number> extends Shape {
  readonly components: readonly T[];
}

export const scalarOf = <T>(value: T, dimensions: Dimensions = dimless): Quantity<T> => ({
  type: 'scalar',
  dimensions,
  components: [value],
});

/** Builds a tensor from a formula in index notation. `axes` is a component's name, such as 'xy'. */
export const tabulate = <T>(type: TensorType, dimensions: Dimensions, formula: (axes: string) => T): Quantity<T> => ({
  type,
  dimensions,
  components: COMPONENT_NAMES[type].map((axes) => formula(axes)),
});

export const at = <T>(a: Quantity<T>, axes: string): T => a.components[componentIndex(a.type, axes)];

export const mapComponents = <T, U>(
  a: Quantity<T>,
  change: (component: T) => U,
  dimensions: Dimensions = a.dimensions,
): Quantity<U> => ({ type: a.type, dimensions, components: a.components.map((component) => change(component)) });

/** The same numbers, read in other units. */
export const withUnits = <T>({ type, components }: Quantity<T>, dimensions: Dimensions): Quantity<T> => ({
  type,
  dimensions,
  components,
});

/** Such as `vector [m/s]`. */
export const describeShape = ({ type, dimensions }: Shape): string =>
  isDimensionless(dimensions) ? `dimensionless ${type}` : `${type} [${formatDimensions(dimensions)}]`;

/** Throws the error of an operation, naming it, its operands and the rule that they break. */
export function refuse(kind: TensorError['kind'], operation: string, operands: readonly Shape[], rule: string): never {
  const described = operands.map((operand) => `a ${describeShape(operand)}`).join(' and ');
  throw new TensorError(kind, `Cannot apply ${operation} to ${described}: ${rule}.`);
}

const RANK_NAMES = ['scalar', 'vector', 'second-rank tensor', 'third-rank tensor'];

export function requireRank(operation: string, rank: number, ...operands: Shape[]): void {
  if (operands.every(({ type }) => rankOf(type) === rank)) return;
  const needed = operands.length === 1 ? `a ${RANK_NAMES[rank]}` : `${RANK_NAMES[rank]}s`;
  refuse('rank', operation, operands, `it needs ${needed}`);
}

export function requireSameUnits(operation: string, a: Shape, b: Shape): void {
  if (!sameDimensions(a.dimensions, b.dimensions)) refuse('dimensions', operation, [a, b], 'their units differ');
}

/** The type that can hold both operands, which must have one rank. */
export function commonType(operation: string, a: Shape, b: Shape): TensorType {
  if (rankOf(a.type) !== rankOf(b.type)) refuse('rank', operation, [a, b], 'their ranks differ');
  return isSymmetric(a.type) ? b.type : a.type;
}

export type Unary<T> = (a: Quantity<T>) => Quantity<T>;
export type Binary<T> = (a: Quantity<T>, b: Quantity<T>) => Quantity<T>;
