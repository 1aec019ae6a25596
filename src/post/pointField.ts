// Fields on the mesh's points. No operator needs them, so they live on the host, whichever backend solves.
import type { PolyMesh } from '../mesh/polyMesh';
import { type Algebra, algebra } from '../tensor/algebra';
import { numbers } from '../tensor/arithmetic';
import { type Dimensions, dimLength } from '../tensor/dimensions';
import { TensorError } from '../tensor/error';
import { mapComponents, type Quantity, type Shape, tabulate } from '../tensor/quantity';
import { componentCount, componentIndex, type TensorType } from '../tensor/types';
import { type Domain, domainOf, facesOf, memoise, pointsOfFace } from './domain';
import type { Values } from './flow';
import { pointValue, pointWeights } from './pointValues';

/** One component: the same at every point, or a value for each. */
export type PointScalar = number | Float64Array;

const valueAt = (scalar: PointScalar, point: number): number => (typeof scalar === 'number' ? scalar : scalar[point]);

/** The whole tensor algebra, on point fields and single values alike. */
export const pointAlgebra: Algebra<PointScalar> = algebra<PointScalar>({
  constant: (value) => value,
  known: (scalar) => (typeof scalar === 'number' ? scalar : undefined),
  apply: (primitive, ...operands) => {
    const at = (point: number): number => numbers.apply(primitive, ...operands.map((x) => valueAt(x, point)));
    return operands.find((operand) => typeof operand !== 'number')?.map((_, point) => at(point)) ?? at(0);
  },
});

/** The view needs only the front of a 2D mesh, but a field has values at the back too. */
const weightsOfAllPoints = memoise((domain: Domain) => pointWeights({ ...domain, plane: undefined }));

export class PointField implements Quantity<PointScalar> {
  readonly type: TensorType;
  readonly dimensions: Dimensions;
  private present: Quantity<PointScalar>;
  private past: Quantity<PointScalar>[] = [];
  private previousIteration?: Quantity<PointScalar>;

  constructor(
    readonly mesh: PolyMesh,
    value: Quantity<PointScalar>,
  ) {
    this.type = value.type;
    this.dimensions = value.dimensions;
    this.present = mapComponents(value, (component) => component);
  }

  /** The positions of the points. */
  static positions(mesh: PolyMesh): PointField {
    const along = (axis: string): Float64Array => mesh.points.filter((_, i) => 'xyz'[i % 3] === axis);
    return new PointField(mesh, tabulate('vector', dimLength, along));
  }

  /** Carries a cell field, as `Simulation.read` gives it, to the points. Boundary points take the boundary's values. */
  static interpolate(on: Pick<Domain, 'mesh' | 'geometry'>, field: Values & Shape & { location: string }): PointField {
    if (field.location !== 'cell') throw new TensorError('rank', 'Only a cell field can be carried to the points.');
    const { type, dimensions } = field;
    const table = weightsOfAllPoints(domainOf(on));
    const component = (axes: string): Float64Array =>
      Float64Array.from(table.onBoundary, (_, point) =>
        pointValue(table, field, point, componentCount(type), componentIndex(type, axes)),
      );
    return new PointField(on.mesh, tabulate(type, dimensions, component));
  }

  get components(): readonly PointScalar[] {
    return this.present.components;
  }

  at(point: number): Quantity {
    return mapComponents(this, (component) => valueAt(component, point));
  }

  /** The values on a patch, by point. */
  onPatch(name: string): Map<number, Quantity> {
    const patch = this.mesh.patches.find((candidate) => candidate.name === name);
    if (!patch) throw new RangeError(`The mesh has no patch '${name}'.`);
    const points = facesOf(patch).flatMap((face) => [...pointsOfFace(this.mesh, face)]);
    return new Map(points.map((point) => [point, this.at(point)]));
  }

  /** Throws a TensorError unless `value` has this field's rank and units. */
  assign(value: Quantity<PointScalar>): void {
    const fitted = pointAlgebra.add(pointAlgebra.zero(this.type, this.dimensions), value);
    if (fitted.type !== this.type) throw new TensorError('rank', `A ${this.type} field cannot hold a ${value.type}.`);
    this.present = fitted;
  }

  /** Begins a time step: the present values become the old ones, and those the old-old ones. */
  storeOldTime(): void {
    this.past = [this.present, ...this.past.slice(0, 1)];
  }

  /** The values one or two steps back, or the oldest that there are. */
  oldTime(steps: 1 | 2 = 1): PointField {
    return new PointField(this.mesh, this.past[steps - 1] ?? this.past[0] ?? this.present);
  }

  storePrevIter(): void {
    this.previousIteration = this.present;
  }

  prevIter(): PointField {
    return new PointField(this.mesh, this.previousIteration ?? this.present);
  }
}
