import { TensorError } from '../tensor/error';
import type { Field } from './field';

/** Sorts out an operator's `(field)` and `(coefficient, field)` forms. */
export function optionalFirst<Last extends Field>(a: Field, b?: Last): [Field | undefined, Last] {
  return b ? [a, b] : [undefined, a as Last];
}

export function requireAt(location: 'cell' | 'face', operation: string, field: Field): void {
  if (field.location === location) return;
  const found = field.location === 'uniform' ? 'a single value' : `a ${field.location} field`;
  throw new TensorError('rank', `${operation} needs a ${location} field, but ${field.name} is ${found}.`);
}
