// A field that lasts from step to step, and can be assigned to.
import { constant, type Node, ZERO } from '../kernel/node';
import type { Variable } from '../kernel/program';
import { add, shift, sub } from '../kernel/scalar';
import { TensorError } from '../tensor/error';
import { at, commonType, refuse, requireSameUnits, type Shape, tabulate } from '../tensor/quantity';
import { COMPONENT_NAMES } from '../tensor/types';
import { Field } from './field';
import type { Sample } from './mesh/fvMesh';
import type { Region } from './region';

export interface StoredOptions extends Shape {
  readonly name: string;
  /** The name under which fvSchemes and fvSolution know it, if that is another. */
  readonly solvedAs?: string;
  /** Whether time folders hold it. They do by default. */
  readonly written?: boolean;
  /** A large offset, which is kept apart so that single precision is spent on the variation. */
  readonly level?: number;
  /** Whether to store components in empty directions too, as the vorticity of a 2D flow needs. */
  readonly keepsAll?: boolean;
  /** The starting values of a component, in the engine's numbering. Zero by default. */
  readonly initial?: (component: number, part: keyof Sample) => ArrayLike<number> | undefined;
}

export class StoredField extends Field {
  /** The name of its file. */
  readonly key: string;
  readonly written: boolean;
  /** It may be changed while setting up, if no condition holds a value. The field then moves with it. */
  level: number;
  /** What is stored is the variation about `level`. Components in an empty direction have no storage. */
  readonly variables: readonly (Readonly<Record<keyof Sample, Variable>> | undefined)[];

  constructor(region: Region, location: 'cell' | 'face', options: StoredOptions) {
    const { name, type, dimensions, solvedAs = name, written = true, level = 0, initial } = options;
    super(solvedAs, location, { type, dimensions, components: [] }, region);
    this.key = name;
    this.written = written;
    this.level = level;
    this.variables = COMPONENT_NAMES[type].map((axes, k) => {
      const variable = (part: keyof Sample): Variable =>
        region.program.variable(
          `field ${name} ${axes} ${part}`,
          part === 'inner' ? location : 'boundary',
          initial && (() => initial(k, part) ?? []),
        );
      return options.keepsAll || region.mesh.isSolved(type, k)
        ? { inner: variable('inner'), boundary: variable('boundary') }
        : undefined;
    });
    region.stored.set(name, this);
  }

  private samplesAt(when: 'value' | 'stored'): Sample[] {
    return this.variables.map((parts) => ({
      inner: parts ? shift(this.level, parts.inner[when]) : ZERO,
      boundary: parts ? shift(this.level, parts.boundary[when]) : ZERO,
    }));
  }

  override get components(): readonly Sample[] {
    return this.samplesAt('value');
  }

  override old(): Field {
    return this.with(this.samplesAt('stored'));
  }

  /** A value less this field's level. */
  variation(value: Node): Node {
    return sub(value, constant(this.level));
  }

  set(part: keyof Sample, values: readonly Node[]): void {
    for (const [k, parts] of this.variables.entries()) if (parts) parts[part].value = this.variation(values[k]);
  }

  /** Adds a single scalar everywhere, without passing through the level. */
  raise(amount: Field): void {
    for (const variable of this.variables.flatMap((parts) => (parts ? [parts.inner, parts.boundary] : [])))
      variable.value = add(variable.value, amount.inner[0]);
  }

  /** The components of `value` in this field's layout, once it is checked that it fits. */
  protected fitted(value: Field): readonly Sample[] {
    if (commonType('=', this, value) !== this.type) refuse('rank', '=', [this, value], 'the left must stay symmetric');
    requireSameUnits('=', this, value);
    if (value.location !== 'uniform' && value.location !== this.location)
      throw new TensorError(
        'rank',
        `Cannot assign a ${value.location} field to the ${this.location} field ${this.key}.`,
      );
    return tabulate(this.type, this.dimensions, (axes) => at(value, axes)).components;
  }

  /** Takes `value` everywhere, whatever the boundary conditions say. */
  force(value: Field): void {
    const samples = this.fitted(value);
    for (const part of ['inner', 'boundary'] as const)
      this.set(
        part,
        samples.map((sample) => sample[part]),
      );
  }

  assign(value: Field): void {
    this.force(value);
  }
}
