// A dimensioned tensor field. Its operations do no arithmetic: they check ranks and units, and build the graph.
import { constant, known, type Node, ZERO } from '../kernel/node';
import { nodes } from '../kernel/scalar';
import { inside } from '../kernel/stencil';
import { type Algebra, algebra, type BinaryOperation, type UnaryOperation } from '../tensor/algebra';
import { type Dimensions, dimless } from '../tensor/dimensions';
import { TensorError } from '../tensor/error';
import type { Quantity, Shape } from '../tensor/quantity';
import type { TensorType } from '../tensor/types';
import type { Sample } from './mesh/fvMesh';
import type { Region } from './region';

/** Cell and face fields have boundary values too; a `boundary` field has nothing else. */
export type Location = 'uniform' | 'cell' | 'face' | 'boundary';

export type Operand = Field | number;

/** The same node inside and on the boundary. */
export const everywhere = (node: Node): Sample => ({ inner: node, boundary: node });

export const fieldAlgebra: Algebra<Sample> = algebra<Sample>({
  constant: (value) => everywhere(constant(value)),
  known: ({ inner, boundary }) => (known(inner) === known(boundary) ? known(inner) : undefined),
  apply: (primitive, ...operands) => ({
    inner: nodes.apply(primitive, ...operands.map(({ inner }) => inner)),
    boundary: nodes.apply(primitive, ...operands.map(({ boundary }) => boundary)),
  }),
});

/** Names are spelt as OpenFOAM spells them, since they are the keys of fvSchemes. */
const SYMBOLS: Partial<Record<BinaryOperation, string>> = {
  add: '+',
  sub: '-',
  mul: '*',
  outer: '*',
  div: '|',
  inner: '&',
  doubleInner: '&&',
  cross: '^',
};
const LONGEST_NAME = 120;

export class Field implements Quantity<Sample> {
  readonly name: string;
  readonly location: Location;
  readonly type: TensorType;
  readonly dimensions: Dimensions;
  private readonly home?: Region;
  private readonly samples: readonly Sample[];
  private past?: Field;

  constructor(name: string, location: Location, value: Quantity<Sample>, region?: Region) {
    this.name = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}...` : name;
    this.location = location;
    this.type = value.type;
    this.dimensions = value.dimensions;
    this.samples = value.components;
    this.home = region;
  }

  /** A fixed number, which folds into the kernels. */
  static constant(value: number | Quantity, dimensions?: Dimensions): Field {
    const name = typeof value === 'number' ? `${value}` : `(${value.components.join(' ')})`;
    return new Field(name, 'uniform', fieldAlgebra.constant(value, dimensions));
  }

  static uniform(name: string, shape: Shape, components: readonly Node[]): Field {
    const { type, dimensions } = shape;
    return new Field(name, 'uniform', { type, dimensions, components: components.map(everywhere) });
  }

  /** Applies any formula of the algebra, inside and on the boundary. */
  static combine(
    operands: readonly Field[],
    formula: (...operands: Quantity<Sample>[]) => Quantity<Sample>,
    name = `f(${operands.map((operand) => operand.name).join(',')})`,
  ): Field {
    const placed = operands.find(({ location }) => location !== 'uniform');
    const other = operands.find(({ location }) => location !== 'uniform' && location !== placed?.location);
    if (placed && other)
      throw new TensorError(
        'rank',
        `Cannot combine the ${placed.location} field ${placed.name} with the ${other.location} field ${other.name}: ` +
          'interpolate the one to the faces, or average the other to the cells.',
      );
    const region = operands.find((operand) => operand.home)?.home;
    return new Field(name, placed?.location ?? 'uniform', formula(...operands), region);
  }

  get components(): readonly Sample[] {
    return this.samples;
  }

  get region(): Region {
    if (!this.home) throw new TensorError('rank', `${this.name} is a single value, where a field is needed.`);
    return this.home;
  }

  /** The components in the cells, or on the internal faces. */
  get inner(): Node[] {
    return this.components.map(({ inner }) => inner);
  }

  get boundary(): Node[] {
    return this.components.map(({ boundary }) => boundary);
  }

  /** Whether it is known now to be zero, whatever the inputs. */
  get isZero(): boolean {
    return this.components.every(({ inner, boundary }) => inner === ZERO && boundary === ZERO);
  }

  /** As it was when the time step began. An expression has no past, unless it is given one. */
  old(): Field {
    return this.past ?? this;
  }

  withOld(old: Field): Field {
    const field = this.named(this.name);
    field.past = old.named(this.name);
    return field;
  }

  /** As it is now, under another name. Later assignments do not change it. */
  named(name: string): Field {
    return new Field(name, this.location, this, this.home);
  }

  /** A field of the same kind with other values. */
  with(components: readonly Sample[], name = this.name): Field {
    return new Field(name, this.location, { type: this.type, dimensions: this.dimensions, components }, this.home);
  }

  /** The same numbers, read in other units. */
  withDimensions(dimensions: Dimensions): Field {
    return new Field(this.name, this.location, { type: this.type, dimensions, components: this.components }, this.home);
  }

  /** Its values on the boundary. */
  onBoundary(): Field {
    return this.asBoundary(this.boundary);
  }

  /** Its values in the cells behind the boundary. */
  behindBoundary(): Field {
    return this.asBoundary(this.inner.map(inside));
  }

  asBoundary(values: readonly Node[], dimensions = this.dimensions): Field {
    return new Field(
      this.name,
      'boundary',
      { type: this.type, dimensions, components: values.map(everywhere) },
      this.home,
    );
  }

  apply(operation: UnaryOperation): Field {
    return Field.combine(
      [this],
      fieldAlgebra[operation],
      operation === 'neg' ? `-${this.name}` : `${operation}(${this.name})`,
    );
  }

  /** A bare number has no units. */
  applyWith(operation: BinaryOperation, operand: Operand): Field {
    const other = typeof operand === 'number' ? Field.constant(operand, dimless) : operand;
    const symbol = SYMBOLS[operation];
    const name = symbol ? `(${this.name}${symbol}${other.name})` : `${operation}(${this.name},${other.name})`;
    return Field.combine([this, other], fieldAlgebra[operation], name);
  }

  /** A bare number takes this field's units. */
  private compare(operation: BinaryOperation, operand: Operand): Field {
    return this.applyWith(operation, typeof operand === 'number' ? Field.constant(operand, this.dimensions) : operand);
  }

  add(other: Operand): Field {
    return this.applyWith('add', other);
  }
  sub(other: Operand): Field {
    return this.applyWith('sub', other);
  }
  mul(other: Operand): Field {
    return this.applyWith('mul', other);
  }
  div(other: Operand): Field {
    return this.applyWith('div', other);
  }
  dot(other: Field): Field {
    return this.applyWith('inner', other);
  }
  pow(exponent: Operand): Field {
    return this.applyWith('pow', exponent);
  }
  min(other: Operand): Field {
    return this.compare('min', other);
  }
  max(other: Operand): Field {
    return this.compare('max', other);
  }
  /** One where it is below `other`, and zero elsewhere. */
  isBelow(other: Operand): Field {
    return this.compare('less', other);
  }
  neg(): Field {
    return this.apply('neg');
  }
  /** One over a scalar. */
  inv(): Field {
    return Field.constant(1).div(this);
  }
  sqr(): Field {
    return this.apply('sqr');
  }
  sqrt(): Field {
    return this.apply('sqrt');
  }
  mag(): Field {
    return this.apply('mag');
  }
  magSqr(): Field {
    return this.apply('magSqr');
  }
  /** `a` where this is not zero, and `b` elsewhere. */
  choose(a: Field, b: Field): Field {
    return Field.combine([this, a, b], fieldAlgebra.select, a.name);
  }
}
