// What a boundary condition can see: its settings, its patch, and the other fields, all on the boundary.
import type { Dictionary } from '../../foam/dictionary';
import { fail } from '../../foam/problem';
import { type Node, ONE, ZERO } from '../../kernel/node';
import { mul, shift } from '../../kernel/scalar';
import { reduce } from '../../kernel/stencil';
import { type Dimensions, dimLength, dimless, divideDimensions } from '../../tensor/dimensions';
import type { Shape } from '../../tensor/quantity';
import { componentCount } from '../../tensor/types';
import { everywhere, Field, fieldAlgebra } from '../field';
import type { BoundaryPatch } from '../mesh/numbering';
import type { Region } from '../region';
import type { VolField } from '../volField';
import { type Closure, fixed, gradient, mixed } from './closures';
import { readTimeFunction } from './timeFunction';

export const scalarShape = (dimensions: Dimensions = dimless): Shape => ({ type: 'scalar', dimensions });

export class PatchContext {
  readonly region: Region;
  readonly field: VolField;
  readonly patch: BoundaryPatch;
  readonly dictionary: Dictionary;
  /** Lets setFields change the faces of `value`. */
  private readonly paint?: (values: Float64Array) => void;

  constructor(field: VolField, patch: BoundaryPatch, dictionary: Dictionary, paint?: (values: Float64Array) => void) {
    this.region = field.region;
    this.field = field;
    this.patch = patch;
    this.dictionary = dictionary;
    this.paint = paint;
  }

  /** A key that is unique to this field and patch. */
  key(name: string): string {
    return `${this.field.key} on ${this.patch.start} ${name}`;
  }

  /** Values in the field's own units are held about its level, like the field. */
  private inputs(name: string, shape: Shape, input: (component: number, level: number) => Node): Field {
    const level = shape === this.field ? this.field.level : 0;
    const components = Array.from({ length: componentCount(shape.type) }, (_, k) =>
      everywhere(this.region.mesh.isSolved(shape.type, k) ? shift(level, input(k, level)) : ZERO),
    );
    return this.region.field(name, 'boundary', shape, components);
  }

  /** A `uniform` or `nonuniform` entry. */
  values(name: string, shape: Shape = this.field): Field {
    const { start, size } = this.patch;
    const values = this.dictionary.field(name, shape.type, size);
    if (name === 'value') this.paint?.(values);
    const width = values.length / size;
    const isUniform = values.every((value, i) => value === values[i % width]);
    const { program } = this.region;
    return this.inputs(name, shape, (k, level) =>
      isUniform
        ? program.input(this.key(`${name} ${k}`), 'uniform', () => [values[k] - level])
        : program.input(this.key(`${name} ${k} by face`), 'boundary', () => {
            const all = new Float64Array(this.region.mesh.host.numbering.boundaryCell.length);
            for (let i = 0; i < size; i++) all[start + i] = values[i * width + k] - level;
            return all;
          }),
    );
  }

  /** The file's `value` if it has one, or else `fallback`. */
  startOr(fallback: () => Field = () => this.field.behindBoundary()): () => Field {
    if (!this.dictionary.has('value')) return fallback;
    const value = this.values('value');
    return () => value;
  }

  scalar(name: string, dimensions: Dimensions = dimless, fallback?: number): Field {
    const value = this.dictionary.dimensioned(name, dimensions, fallback);
    return this.region.parameter(name, scalarShape(dimensions), [value], this.key(name));
  }

  vector(name: string, dimensions: Dimensions): Field {
    return this.region.parameter(name, { type: 'vector', dimensions }, this.dictionary.vector(name), this.key(name));
  }

  timeFunction(name: string, shape: Shape = this.field): Field {
    const valueAt = readTimeFunction(this.dictionary, name, shape.type);
    return this.inputs(name, shape, (k, level) =>
      this.region.time.input(this.key(`${name} ${k}`), ({ time }) => valueAt(time)[k] - level),
    );
  }

  /** Another field, whole. */
  whole(name: string): Field {
    return this.region.lookup(name, this.dictionary.source);
  }

  /** Another field's boundary values. */
  lookup(name: string): Field {
    return this.whole(name).onBoundary();
  }

  /** The flux out of each face. An entry `phi` may name another. */
  get flux(): Field {
    return this.lookup(this.dictionary.word('phi', 'phi'));
  }

  /** One where the flow comes in, and zero where it leaves or stands still. */
  get inflow(): Field {
    return this.flux.isBelow(0);
  }

  get normal(): Field {
    return this.region.normal;
  }

  get magSf(): Field {
    return this.region.magSf.onBoundary();
  }

  /** One over the distance from the cell's centre. */
  get deltaCoeffs(): Field {
    const shape = scalarShape(divideDimensions(dimless, dimLength));
    return this.region.field('deltaCoeffs', 'boundary', shape, [everywhere(this.delta)]);
  }

  get delta(): Node {
    return this.region.mesh.deltaCoeffs.boundary;
  }

  get gradientShape(): Shape {
    return { type: this.field.type, dimensions: divideDimensions(this.field.dimensions, dimLength) };
  }

  zero({ type, dimensions }: Shape = this.field): Field {
    return new Field('0', 'uniform', fieldAlgebra.zero(type, dimensions));
  }

  /** The sum over this patch's faces. */
  sum(value: Field): Field {
    const mask = this.region.mesh.byPatch((patch) => (patch === this.patch ? ONE : ZERO));
    const sums = value.boundary.map((node) => reduce('sum', 'boundary', mul(mask, node)));
    return Field.uniform(`sum(${value.name})`, value, sums);
  }

  fixed(value: Field): Closure {
    return fixed(this.delta, value.boundary);
  }

  gradient(snGrad: Field = this.zero()): Closure {
    return gradient(this.delta, snGrad.boundary);
  }

  mixed(fraction: Field, value: Field, snGrad: Field = this.zero()): Closure {
    return mixed(this.delta, fraction.boundary[0], value.boundary, snGrad.boundary);
  }

  /** Refuses an option that would change the answer. */
  refuseOption(name: string): void {
    const entry = this.dictionary.exact(name);
    if (entry && !['false', 'off', 'no', 'none'].includes(entry.text))
      fail(`Froth has no option '${name}' for this condition.`, entry.source, 'Remove it.');
  }
}
