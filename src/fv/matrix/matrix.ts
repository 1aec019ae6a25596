// An equation for one field: a list of terms whose sum is zero. Each method returns a new matrix.
import { constant, type Node, ONE, same, ZERO } from '../../kernel/node';
import { abs, add, div, max, min, mul, neg, scale, sub, sum } from '../../kernel/scalar';
import { gather } from '../../kernel/stencil';
import { type Dimensions, dimVolume, divideDimensions, multiplyDimensions } from '../../tensor/dimensions';
import { TensorError } from '../../tensor/error';
import { at, commonType, refuse, requireRank, requireSameUnits, type Shape } from '../../tensor/quantity';
import { COMPONENT_NAMES, type TensorType } from '../../tensor/types';
import { Field, type Operand } from '../field';
import { extrapolated } from '../normalGradient';
import type { VolField } from '../volField';
import { implicitFlux, overBoundary, Rows } from './rows';
import { type Coefficients, noCoefficients, scaleTerm, type Term } from './term';

const MINUS_ONE = constant(-1);

export class Matrix implements Shape {
  readonly field: VolField;
  /** Those of each term as it is written, before it is integrated over a cell. */
  readonly dimensions: Dimensions;
  readonly terms: readonly Term[];
  /** Non-zero in the cells whose values are held as they are. */
  readonly held: Node;
  readonly rows: Rows;

  constructor(field: VolField, dimensions: Dimensions, terms: readonly Term[], held: Node = ZERO) {
    this.field = field;
    this.dimensions = dimensions;
    this.terms = terms;
    this.held = held;
    this.rows = new Rows(terms);
  }

  /** A matrix of one term. Coefficients that are left out are zero. */
  static of(
    field: VolField,
    dimensions: Dimensions,
    { kind, name, details = {} }: Pick<Term, 'kind' | 'name'> & Partial<Pick<Term, 'details'>>,
    given: Partial<Coefficients>,
  ): Matrix {
    const coefficients = { ...noCoefficients(field.components.length), ...given };
    return new Matrix(field, dimensions, [{ kind, name, details, coefficients, factor: ONE, rowScale: ONE }]);
  }

  get type(): TensorType {
    return this.field.type;
  }

  /** The field's present cell values, about its level. */
  get unknowns(): Node[] {
    return this.field.inner.map((value) => this.field.variation(value));
  }

  private with(terms: readonly Term[], dimensions = this.dimensions): Matrix {
    return new Matrix(this.field, dimensions, terms, this.held);
  }

  /** Checks that `other` can join this equation, and makes an explicit field into a term. */
  private accept(operation: string, other: Matrix | Field): Matrix {
    if (commonType(operation, this, other) !== this.type)
      refuse('rank', operation, [this, other], 'the equation must stay symmetric');
    requireSameUnits(operation, this, other);
    if (other instanceof Matrix) {
      if (other.field === this.field) return other;
      const message = `An equation is implicit in one field, but this has both ${this.field.key} and ${other.field.key}.`;
      throw new TensorError('rank', message);
    }
    if (other.location !== 'cell' && other.location !== 'uniform')
      throw new TensorError(
        'rank',
        `${other.name} is a ${other.location} field, but an equation's terms are in cells.`,
      );
    const { V } = this.field.region.mesh;
    const explicit = COMPONENT_NAMES[this.type].map((axes) => mul(V, at(other, axes).inner));
    return Matrix.of(this.field, this.dimensions, { kind: 'explicit', name: other.name }, { explicit });
  }

  add(other: Matrix | Field): Matrix {
    return this.with([...this.terms, ...this.accept('+', other).terms]);
  }

  sub(other: Matrix | Field): Matrix {
    return this.with([...this.terms, ...this.accept('-', other).neg().terms]);
  }

  /** `this == other`. */
  equals(other: Matrix | Field): Matrix {
    return this.sub(this.accept('==', other));
  }

  neg(): Matrix {
    return this.with(this.terms.map((term) => scaleTerm(term, MINUS_ONE)));
  }

  /** Scales by a single value, or each row by a cell field. */
  mul(operand: Operand): Matrix {
    const by = typeof operand === 'number' ? Field.constant(operand) : operand;
    requireRank('* on a matrix', 0, by);
    if (by.location === 'face')
      throw new TensorError('rank', `A matrix cannot be scaled by the face field ${by.name}.`);
    const [factor] = by.inner;
    const scaled = (term: Term): Term =>
      factor.domain === 'uniform' ? scaleTerm(term, factor) : { ...term, rowScale: mul(factor, term.rowScale) };
    return this.with(this.terms.map(scaled), multiplyDimensions(this.dimensions, by.dimensions));
  }

  /** Adds `coefficient (x - target)` to each row. */
  private pulled(kind: 'relaxation' | 'reference', coefficient: Node, target: readonly Node[], details = {}): Matrix {
    const explicit = target.map((value) => neg(mul(coefficient, value)));
    return this.add(
      Matrix.of(this.field, this.dimensions, { kind, name: kind, details }, { diagonal: coefficient, explicit }),
    );
  }

  private get boundarySlopes(): Node[] {
    return this.field.components.map((_, k) => this.rows.boundarySlope(k));
  }

  /** Makes each row diagonally dominant, then divides its diagonal by the factor that fvSolution gives, if it gives one. */
  relax(): Matrix {
    const factor = this.field.region.solution.relaxation('equations', this.field.name);
    if (!factor) return this;
    const { interiorDiagonal, upper, lower } = this.rows;
    const slopes = this.boundarySlopes;
    const strongest = add(interiorDiagonal, overBoundary(slopes.map(abs).reduce(max)));
    const dominant = max(abs(strongest), gather('sum', abs(upper), abs(lower), ZERO));
    const added = sub(div(dominant, factor), add(interiorDiagonal, overBoundary(slopes.reduce(min))));
    return this.pulled('relaxation', added, this.unknowns, { factor: { inner: factor } });
  }

  /** Anchors a field whose level no boundary fixes, by doubling one cell's diagonal about `value`. */
  withReference(cell: number, value: Field): Matrix {
    const coefficient = mul(this.field.region.mesh.isCell(cell), this.rows.interiorDiagonal);
    return this.pulled('reference', coefficient, [this.field.variation(value.inner[0])]);
  }

  /** Leaves the field as it is wherever `mask` is non-zero. */
  holding(mask: Node): Matrix {
    return new Matrix(this.field, this.dimensions, this.terms, mask);
  }

  /** What the boundary adds to the diagonal, as a mean over the components. */
  private get meanBoundaryDiagonal(): Node {
    const slopes = this.boundarySlopes;
    return overBoundary(
      slopes.every((slope) => same(slope, slopes[0])) ? slopes[0] : scale(1 / slopes.length, sum(slopes)),
    );
  }

  private perVolume(name: string, shape: Shape, cells: readonly Node[]): Field {
    const { region } = this.field;
    const values = cells.map((cell) => div(cell, region.mesh.V));
    return extrapolated(region, `${name}(${this.field.name})`, shape, values);
  }

  private get coefficientShape(): Shape {
    return { type: 'scalar', dimensions: divideDimensions(this.dimensions, this.field.dimensions) };
  }

  /** The diagonal for each unit of volume, so that the equation reads `A x = H`. */
  A(): Field {
    return this.perVolume('A', this.coefficientShape, [add(this.rows.interiorDiagonal, this.meanBoundaryDiagonal)]);
  }

  /** The source less the neighbours' part, for the field's present values. */
  H(): Field {
    const diagonal = add(this.rows.interiorDiagonal, this.meanBoundaryDiagonal);
    const { inner, variables } = this.field;
    const parts = this.unknowns.map((x, k) =>
      variables[k] ? add(this.rows.residual(k, x), mul(diagonal, inner[k])) : ZERO,
    );
    return this.perVolume('H', this, parts);
  }

  /** `A` less the neighbours' coefficients: what SIMPLEC puts in the place of `A`. */
  rowSum(): Field {
    return this.perVolume('rowSum', this.coefficientShape, [add(this.rows.interiorRowSum, this.meanBoundaryDiagonal)]);
  }

  /** What the equation's terms carry across each face, for the field's present values. */
  flux(): Field {
    const [{ rowScale, coefficients }, ...others] = this.rows.groups;
    if (rowScale !== ONE || others.length > 0)
      throw new TensorError('rank', 'A matrix scaled by a field has no face flux.');
    const samples = this.unknowns.map((x, k) => {
      const { inner, boundary } = implicitFlux(coefficients, x, k);
      return { inner: add(inner, coefficients.correction[k]), boundary };
    });
    const shape = { type: this.type, dimensions: multiplyDimensions(this.dimensions, dimVolume) };
    return this.field.region.field(`flux(${this.field.name})`, 'face', shape, samples);
  }
}
