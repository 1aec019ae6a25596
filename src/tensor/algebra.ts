import { type Arithmetic, numbers } from './arithmetic';
import { type Componentwise, componentwise } from './componentwise';
import { type Products, products } from './products';
import { type ScalarFunctions, scalarFunctions } from './scalarFunctions';
import { scalars } from './scalars';
import { type SecondRank, secondRank } from './secondRank';

/** Every tensor operation, over scalars of type `T`. Each checks ranks and units, and throws a TensorError. */
export type Algebra<T> = Componentwise<T> & Products<T> & SecondRank<T> & ScalarFunctions<T>;

type NamesTaking<Operands extends unknown[]> = {
  [Name in keyof Algebra<number>]: Parameters<Algebra<number>[Name]>['length'] extends Operands['length']
    ? Name extends 'zero' | 'compose' | 'component'
      ? never
      : Name
    : never;
}[keyof Algebra<number>];

export type UnaryOperation = NamesTaking<[unknown]>;
export type BinaryOperation = NamesTaking<[unknown, unknown]>;

export function algebra<T>(arithmetic: Arithmetic<T>): Algebra<T> {
  const s = scalars(arithmetic);
  return { ...componentwise(s), ...products(s), ...secondRank(s), ...scalarFunctions(s) };
}

/** The algebra of single values. */
export const tensors: Algebra<number> = algebra(numbers);
