// What each operator of operators.ts does. The checker has made sure of its operands.
import { Field, fvc, fvm, Matrix, type Region, type VolField } from '../fv';
import { fieldAlgebra } from '../fv/field';
import { previousIteration } from '../fv/past';
import { COMPONENT_NAMES, rankOf, type TensorType, typeOfRank } from '../tensor/types';
import type { OperatorName } from './operators';

/** They are declared fields only where the operator asks for that. */
export type Operands = VolField[];

/** The key in fvSchemes, where it is not the usual one. */
export type Scheme = string | undefined;

type Operator = (operands: Operands, key: Scheme, region: Region) => Field | Matrix;

/** Summed over the components, since the second gradient of a tensor would have rank 4. */
function sqrGradGrad(field: Field): Field {
  const component = (axes: string): Field => Field.combine([field], (a) => fieldAlgebra.component(a, axes), field.name);
  const rank = rankOf(field.type);
  const parts = rank < 2 ? [field] : COMPONENT_NAMES[typeOfRank(rank) as TensorType].map(component);
  return parts
    .map((part) => fvc.grad(fvc.grad(part)).magSqr())
    .reduce((sum, part) => sum.add(part))
    .named(`sqrGradGrad(${field.name})`);
}

/** An operation on a matrix and one more operand. `reversed` serves where the matrix stands on the right. */
const onMatrix =
  (apply: (matrix: Matrix, other: Field) => Field | Matrix, reversed = apply) =>
  ([a, b]: (Field | Matrix)[]): Field | Matrix =>
    a instanceof Matrix ? apply(a, b as Field) : reversed(b as Matrix, a);

export const OPERATOR_FIELDS: Readonly<Record<Exclude<OperatorName, '.oldTime'>, Operator>> = {
  'fvm::laplacian': ([a, b], key) => fvm.laplacian(a, b, key),
  'fvm::ddt': ([a, b], key) => fvm.ddt(a, b, key),
  'fvm::d2dt2': ([a, b]) => fvm.d2dt2(a, b),
  'fvm::div': ([a, b], key) => fvm.div(a, b, key),
  'fvm::Sp': ([a, b]) => fvm.Sp(a, b),
  'fvm::SuSp': ([a, b]) => fvm.SuSp(a, b),
  'fvc::laplacian': ([a, b], key) => fvc.laplacian(a, b, key),
  'fvc::ddt': ([a, b], key) => fvc.ddt(a, b, key),
  'fvc::d2dt2': ([a, b]) => fvc.d2dt2(a, b),
  'fvc::ddtCorr': ([U, phi]) => fvc.ddtCorr(U, phi),
  'fvc::div': ([a, b], key) => fvc.div(a, b, key),
  'fvc::Sp': ([a, b]) => a.mul(b),
  'fvc::SuSp': ([a, b]) => a.mul(b),
  'fvc::grad': ([a], key) => fvc.grad(a, key),
  'fvc::gGrad': ([a]) => (a.location === 'face' ? fvc.grad(a) : fvc.gGrad(a)),
  'fvc::lsGrad': ([a]) => fvc.lsGrad(a),
  'fvc::snGrad': ([a], key) => fvc.snGrad(a, key),
  'fvc::snGradCorrection': ([a]) => fvc.snGradCorrection(a),
  'fvc::sqrGradGrad': ([a]) => sqrGradGrad(a),
  'fvc::curl': ([a]) => fvc.curl(a),
  'fvc::surfaceIntegrate': ([a]) => fvc.surfaceIntegrate(a),
  'fvc::surfaceSum': ([a]) => fvc.surfaceSum(a),
  'fvc::average': ([a]) => fvc.average(a),
  'fvc::reconstruct': ([a]) => fvc.reconstruct(a),
  'fvc::interpolate': ([a], key) => fvc.interpolate(a, key),
  'fvc::flux': ([a]) => fvc.flux(a),
  'fvc::domainIntegrate': ([a]) => fvc.domainIntegrate(a),
  gSum: ([a]) => fvc.total('sum', a),
  gMax: ([a]) => fvc.total('max', a),
  gMin: ([a]) => fvc.total('min', a),
  CourantNo: ([phi], _, { V, time }) => fvc.surfaceSum(phi.mag()).mul(time.deltaT).mul(0.5).div(V),
  '.faceInterpolate': ([a]) => fvc.linearInterpolate(a),
  '.prevIter': ([a]) => previousIteration(a),
  '.A': onMatrix((matrix) => matrix.A()),
  '.H': onMatrix((matrix) => matrix.H()),
  '.flux': onMatrix((matrix) => matrix.flux()),
  'mesh.V': (_, __, region) => region.V,
  'mesh.C': (_, __, region) => region.C,
  'mesh.Cf': (_, __, region) => region.Cf,
  'mesh.Sf': (_, __, region) => region.Sf,
  'mesh.magSf': (_, __, region) => region.magSf,
  t: (_, __, { time }) => time.value,
  deltaT: (_, __, { time }) => time.deltaT,
  negate: onMatrix((matrix) => matrix.neg()),
  add: onMatrix((matrix, other) => matrix.add(other)),
  subtract: onMatrix(
    (matrix, other) => matrix.sub(other),
    (matrix, other) => matrix.neg().add(other),
  ),
  equate: onMatrix((matrix, other) => matrix.equals(other)),
  multiply: onMatrix((matrix, factor) => matrix.mul(factor)),
  divide: onMatrix((matrix, divisor) => matrix.mul(divisor.inv())),
};
