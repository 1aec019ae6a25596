// A stored cell field, with its boundary conditions.
import { constant, type Node } from '../kernel/node';
import { add, mul, shift, sub } from '../kernel/scalar';
import { inside } from '../kernel/stencil';
import { type Closure, type Condition, derivedCondition } from './boundary/condition';
import type { Field } from './field';
import type { Region } from './region';
import { StoredField, type StoredOptions } from './storedField';

/** A face's value, or its normal gradient, as `slope * (cell value - level) + intercept`, for each component. */
export interface Linearised {
  readonly slope: Node[];
  readonly intercept: Node[];
}

export class VolField extends StoredField {
  /** One for each of the mesh's boundary patches. Without a file, the field takes whatever it is assigned. */
  conditions: readonly Condition[];
  private closures?: readonly Closure[];
  /** Whether the conditions have been brought up to date since the boundary was last evaluated. */
  private isUpdated = false;

  constructor(region: Region, options: StoredOptions) {
    super(region, 'cell', options);
    this.conditions = region.mesh.patches.map((patch) => derivedCondition(region, patch, options.type));
  }

  /** Whether no patch fixes its level. */
  get needsReference(): boolean {
    return !this.conditions.some(({ fixesValue }) => fixesValue);
  }

  /** Forgets what an earlier trace worked out. */
  beginTrace(): void {
    this.closures = undefined;
    this.isUpdated = false;
  }

  /** Joins what each patch gives into components for the whole boundary. */
  private perPatch(formula: (patch: number) => readonly Node[], level = 0): Node[] {
    const { mesh } = this.region;
    const parts = mesh.patches.map((_, patch) => formula(patch));
    return this.variables.map((_, k) =>
      shift(
        level,
        mesh.byPatch((_, patch) => sub(parts[patch][k], constant(level))),
      ),
    );
  }

  private closure(patch: number): Closure {
    this.closures ??= this.conditions.map((condition) => condition.closure());
    return this.closures[patch];
  }

  private setBoundary(formula: (patch: number) => readonly Node[]): void {
    this.set('boundary', this.perPatch(formula, this.level));
  }

  /** Gives the boundary its first values: those of the file, or else what each condition makes of the cells. */
  initialiseBoundary(): void {
    const cells = this.inner.map(inside);
    this.setBoundary((patch) => {
      const condition = this.conditions[patch];
      if (condition.start) return condition.start().boundary;
      const closure = condition.closure();
      return closure.imposed ?? closure.value(cells, cells);
    });
  }

  /** Lets each condition look at the present flow, once between evaluations. */
  updateCoeffs(): void {
    const isDue = ({ isEager }: Condition): boolean => isEager || !this.isUpdated;
    const [cells, { boundary, closures }] = [this.inner.map(inside), this];
    this.closures = this.conditions.map((condition, patch) =>
      closures && !isDue(condition) ? closures[patch] : condition.closure(),
    );
    this.setBoundary((patch) => {
      const [condition, closure] = [this.conditions[patch], this.closure(patch)];
      if (condition.isEager) return closure.value(cells, boundary);
      return (isDue(condition) && closure.imposed) || boundary;
    });
    this.isUpdated = true;
  }

  correctBoundaryConditions(): void {
    this.updateCoeffs();
    const [cells, { boundary }] = [this.inner.map(inside), this];
    this.setBoundary((patch) => {
      const closure = this.closure(patch);
      return closure.imposed ?? closure.value(cells, boundary);
    });
    this.isUpdated = false;
  }

  /** Takes `value` in the cells, and on those patches whose values are not their own. */
  assignUncorrected(value: Field): void {
    const held = this.boundary;
    this.force(value);
    const given = this.boundary;
    this.setBoundary((patch) => (this.conditions[patch].assignable ? given : held));
  }

  override assign(value: Field): void {
    this.assignUncorrected(value);
    this.correctBoundaryConditions();
  }

  /** Moves only part of the way from `previous`, if fvSolution gives this field a relaxation factor. */
  relax(previous: Field): void {
    const factor = this.region.solution.relaxation('fields', this.name);
    if (!factor) return;
    for (const part of ['inner', 'boundary'] as const) {
      const now = this[part];
      this.set(
        part,
        previous[part].map((before, k) => add(before, mul(factor, sub(now[k], before)))),
      );
    }
  }

  /** The normal gradient on the boundary. */
  boundarySnGrad(): Node[] {
    const [cells, { boundary }] = [this.inner.map(inside), this];
    return this.perPatch((patch) => this.closure(patch).snGrad(cells, boundary));
  }

  /** How the face value, or its normal gradient, depends on the cell: all that an implicit operator needs to know. */
  linearise(quantity: 'value' | 'snGrad'): Linearised {
    const [cells, { boundary }] = [this.inner.map(inside), this];
    const atLevel = cells.map(() => constant(this.level));
    const slopes = (patch: number): readonly Node[] => {
      const { slopes } = this.closure(patch);
      return slopes?.[quantity] ?? this.conditions[patch].refuse(this.key);
    };
    const intercepts = (patch: number): readonly Node[] => {
      const closure = this.closure(patch);
      if (!closure.isDeferred) return closure[quantity](atLevel, boundary);
      const present = quantity === 'value' ? boundary : closure.snGrad(cells, boundary);
      return slopes(patch).map((slope, k) => sub(present[k], mul(slope, this.variation(cells[k]))));
    };
    return { slope: this.perPatch(slopes), intercept: this.perPatch(intercepts) };
  }
}
