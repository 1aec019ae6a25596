// What the checker makes of an expression: a tree whose names, ranks, units and locations are all settled.
import type { Algebra } from '../tensor/algebra';
import { describeShape, type Quantity, type Shape, scalarOf, tabulate } from '../tensor/quantity';
import type { OperatorName } from './operators';
import type { Span } from './syntax';

export type Location = 'uniform' | 'cell' | 'face';

export interface ValueType extends Shape {
  readonly location: Location;
  /** Set for a matrix: the field that it is solved for. Its units are those of the term that it discretises. */
  readonly unknown?: Shape & { readonly name: string };
}

/** A component as the checker sees it: a number, or a value that takes a chain of this many operations to get. */
export type Symbolic = number | { readonly chain: number };

export type Value = ValueType & Quantity<Symbolic>;

/** An operation of the tensor algebra, on single values or on fields. */
export type Rule = <T>(algebra: Algebra<T>, ...operands: Quantity<T>[]) => Quantity<T>;

export type Term = { readonly span: Span; readonly value: Value } & (
  | { readonly kind: 'fixed'; readonly quantity: Quantity }
  | { readonly kind: 'variable'; readonly name: string; readonly role: Binding['role'] }
  | { readonly kind: 'algebra'; readonly rule: Rule; readonly operands: readonly Term[]; readonly label?: string }
  | {
      readonly kind: 'operator';
      readonly name: OperatorName;
      readonly operands: readonly Term[];
      readonly scheme?: string;
    }
);

/** The term and all its parts. */
export const partsOf = (term: Term): Term[] => [term, ...('operands' in term ? term.operands.flatMap(partsOf) : [])];

/** What a name stands for. Only a `field` has old values and boundary conditions. A `broken` one had a mistake. */
export interface Binding {
  readonly role: 'field' | 'constant' | 'let' | 'broken';
  readonly value: Value;
}

export const BROKEN: Binding = { role: 'broken', value: { ...scalarOf(0), location: 'uniform' } };

export type Scope = ReadonlyMap<string, Binding>;

export const symbolic = ({ type, dimensions, location, unknown }: ValueType, chain = 0): Value => ({
  ...tabulate(type, dimensions, () => ({ chain })),
  location,
  unknown,
});

/** The value as plain numbers, if it is the same everywhere and always. */
export function fixedValue({ type, dimensions, components, location }: Value): Quantity | undefined {
  const known = components.filter((component) => typeof component === 'number');
  return location === 'uniform' && known.length === components.length
    ? { type, dimensions, components: known }
    : undefined;
}

export function describeType(type: ValueType): string {
  if (type.unknown) return `implicit term in ${type.unknown.name}, a ${describeShape(type)}`;
  return describeShape(type) + { uniform: '', cell: ' in cells', face: ' on faces' }[type.location];
}

/** The scope of fields that exist already. One that is uniform counts as a constant. */
export const fieldScope = (fields: readonly (readonly [string, Shape & { readonly location: string }])[]): Scope =>
  new Map(
    fields.map(([name, { type, dimensions, location }]) => [
      name,
      {
        role: location === 'uniform' ? 'constant' : 'field',
        value: symbolic({ type, dimensions, location: location as Location }),
      },
    ]),
  );
