import type { Dictionary } from '../../foam/dictionary';
import { fail } from '../../foam/problem';
import type { Registered } from '../../foam/registry';
import { CONSTRAINT_TYPES } from '../../mesh/patchTypes';
import { tensors } from '../../tensor/algebra';
import { dimless } from '../../tensor/dimensions';
import type { Quantity } from '../../tensor/quantity';
import type { TensorType } from '../../tensor/types';
import type { Field } from '../field';
import type { BoundaryPatch } from '../mesh/numbering';
import type { Region } from '../region';
import { type Closure, calculated, mirrored, turned } from './closures';
import type { PatchContext } from './patchContext';

export type { Closure };

/** What a condition does on one patch. */
export interface Behaviour {
  /** Looks at the present flow. */
  closure(): Closure;
  /** Its first values. Without this, they are evaluated from the cells. */
  readonly start?: () => Field;
  /** Whether it evaluates its faces whenever an operator looks at it, and not only after a solve. */
  readonly isEager?: boolean;
  /** A wall function's values for the cells beside the wall: of its own field, and of turbulence production. */
  readonly wall?: () => { readonly value: Field; readonly production: Field };
  /** Lets a solver set the normal gradient of pressure that gives this patch its flux. */
  readonly demandGradient?: (gradient: Field) => void;
}

export interface Traits {
  /** Whether it anchors the level of the field. */
  readonly fixesValue: boolean;
  /** Whether it takes the boundary values of an expression that is assigned to the field. */
  readonly assignable: boolean;
  /** Whether a velocity with this condition lets the outflow adjust to balance the inflow. */
  readonly isOpen: boolean;
}

export interface Condition extends Behaviour, Traits {
  /** The keyword of its type. */
  readonly type: string;
  readonly dictionary?: Dictionary;
  /** Reports that an equation cannot be solved with this condition. */
  refuse(field: string): never;
}

export interface ConditionDefinition extends Registered, Traits {
  /** The types of field that it is for. All of them by default. */
  readonly types?: readonly TensorType[];
  /** The fields that it is meant for, where it is that particular. */
  readonly fields?: readonly string[];
  create(patch: PatchContext): Behaviour;
}

export const FIXED: Traits = { fixesValue: true, assignable: false, isOpen: false };
export const FREE: Traits = { fixesValue: false, assignable: true, isOpen: true };
export const CLOSED: Traits = { fixesValue: false, assignable: true, isOpen: false };

/** The rotation from the wedge's middle plane, which is a coordinate plane, to this side of it. */
function halfTurn({ mesh }: Region, { patch }: BoundaryPatch): readonly number[] {
  const vector = (components: number[]): Quantity => ({ type: 'vector', dimensions: dimless, components });
  const unit = (v: Quantity): Quantity => tensors.div(v, tensors.mag(v));
  const to = unit(vector([...mesh.host.geometry.faceAreas.subarray(3 * patch.start, 3 * patch.start + 3)]));
  const from = unit(vector(to.components.map((x) => Math.sign(x) * Math.max(Math.abs(x) - 0.5, 0))));
  // Rodrigues: R = I + K + K.K / (1 + cos), with K = to from - from to.
  const K = tensors.sub(tensors.outer(to, from), tensors.outer(from, to));
  const second = tensors.div(tensors.inner(K, K), tensors.add(tensors.constant(1), tensors.inner(from, to)));
  return tensors.add(tensors.add(tensors.identity(), K), second).components;
}

/** The closure that a patch's geometry demands of every field, if it demands one. */
export function constraintClosure(region: Region, patch: BoundaryPatch, type: TensorType): Closure | undefined {
  if (!CONSTRAINT_TYPES.includes(patch.patch.type)) return undefined;
  const delta = region.mesh.deltaCoeffs.boundary;
  if (patch.patch.type === 'wedge') return turned(delta, type, halfTurn(region, patch));
  return mirrored(delta, type, region.mesh.normal);
}

export function refusal(patch: BoundaryPatch, dictionary?: Dictionary): Condition['refuse'] {
  return (field) =>
    fail(
      `'${field}' is solved for, so its condition on '${patch.patch.name}' cannot be 'calculated'.`,
      dictionary?.source,
      'Give it one such as fixedValue or zeroGradient.',
    );
}

/** The condition of a field that is worked out from others. */
export function derivedCondition(region: Region, patch: BoundaryPatch, type: TensorType): Condition {
  const isConstraint = CONSTRAINT_TYPES.includes(patch.patch.type);
  return {
    ...CLOSED,
    type: isConstraint ? patch.patch.type : 'calculated',
    closure: () => constraintClosure(region, patch, type) ?? calculated(region.mesh.deltaCoeffs.boundary),
    refuse: refusal(patch),
  };
}
