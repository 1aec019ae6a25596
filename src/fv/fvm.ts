// Implicit operators: each gives the matrix of one term. `key` overrides the name that is looked up in fvSchemes.
import { constant, type Node, ONE, ZERO } from '../kernel/node';
import { add, mul, neg, sub } from '../kernel/scalar';
import { outflow } from '../kernel/stencil';
import { dimVolume, divideDimensions, multiplyDimensions } from '../tensor/dimensions';
import { requireRank } from '../tensor/quantity';
import { diffusion } from './diffusion';
import { Field } from './field';
import { Matrix } from './matrix/matrix';
import { optionalFirst, requireAt } from './operands';
import { firstRate, type Rate, secondRate } from './rates';
import type { VolField } from './volField';

function timeTerm(kind: 'ddt' | 'd2dt2', field: VolField, { key, slope, rest }: Rate): Matrix {
  field.updateCoeffs();
  const { V } = field.region.mesh;
  const diagonal = mul(V, slope.inner[0]);
  const explicit = field.old().inner.map((old, k) => sub(mul(V, rest.inner[k]), mul(diagonal, field.variation(old))));
  const details = { rate: { inner: slope.inner[0] } };
  return Matrix.of(field, rest.dimensions, { kind, name: key, details }, { diagonal, explicit });
}

export function ddt(field: VolField): Matrix;
export function ddt(rho: Field, field?: VolField, key?: string): Matrix;
export function ddt(first: Field, second?: VolField, key?: string): Matrix {
  const [rho, field] = optionalFirst(first, second);
  return timeTerm('ddt', field, firstRate(rho, field, key));
}

export function d2dt2(field: VolField): Matrix;
export function d2dt2(rho: Field, field?: VolField, key?: string): Matrix;
export function d2dt2(first: Field, second?: VolField, key?: string): Matrix {
  const [rho, field] = optionalFirst(first, second);
  return timeTerm('d2dt2', field, secondRate(rho, field, key));
}

/** Convection: `sum F x_f`, with `x_f = w x_P + (1 - w) x_N + correction`. */
export function div(flux: Field, field: VolField, key = `div(${flux.name},${field.name})`): Matrix {
  requireAt('face', 'The flux of div', flux);
  requireRank('div with a flux', 0, flux);
  field.updateCoeffs();
  const { interpolate, isBounded } = field.region.schemes.div(key, true);
  const [F] = flux.components;
  const { weight, correction, limiter } = interpolate(field, F.inner);
  const { slope, intercept } = field.linearise('value');
  const level = constant(field.level);
  const imbalance = isBounded ? outflow(F.inner, F.boundary) : ZERO;
  const each = (node: Node): Node[] => slope.map(() => node);
  const details = { flux: F, weight: { inner: weight }, ...(limiter && { limiter: { inner: limiter } }) };
  return Matrix.of(
    field,
    divideDimensions(multiplyDimensions(flux.dimensions, field.dimensions), dimVolume),
    { kind: 'div', name: key, details },
    {
      upper: mul(sub(ONE, weight), F.inner),
      lower: neg(mul(weight, F.inner)),
      carried: F.inner,
      correction: each(mul(level, F.inner)),
      deferred: correction?.map((part) => mul(F.inner, part)) ?? each(ZERO),
      boundarySlope: slope.map((part) => mul(F.boundary, part)),
      boundaryExplicit: intercept.map((part) => mul(F.boundary, part)),
      diagonal: neg(imbalance),
      explicit: each(neg(mul(level, imbalance))),
    },
  );
}

/** Diffusion: `sum gamma_f magSf snGrad(x)`. */
export function laplacian(field: VolField): Matrix;
export function laplacian(gamma: Field, field?: VolField, key?: string): Matrix;
export function laplacian(first: Field, second?: VolField, name?: string): Matrix {
  const [given, field] = optionalFirst(first, second);
  field.updateCoeffs();
  const { key, dimensions, gamma, conductance, delta, correction } = diffusion(
    given ?? Field.constant(1),
    field,
    given ? name : (name ?? `laplacian(${field.name})`),
  );
  const { slope, intercept } = field.linearise('snGrad');
  const coefficient = mul(conductance.inner, delta);
  const details = { gamma, delta: { inner: delta, boundary: field.region.mesh.deltaCoeffs.boundary } };
  return Matrix.of(
    field,
    dimensions,
    { kind: 'laplacian', name: key, details },
    {
      upper: coefficient,
      lower: coefficient,
      correction: correction.map(({ inner }) => inner),
      boundarySlope: slope.map((part) => mul(conductance.boundary, part)),
      boundaryExplicit: intercept.map((part, k) => add(mul(conductance.boundary, part), correction[k].boundary)),
    },
  );
}

/** The source `coefficient x`, with `implicit` of the coefficient on the diagonal and the rest explicit. */
function source(name: string, coefficient: Field, implicit: Field, field: VolField): Matrix {
  requireRank(name, 0, coefficient);
  if (coefficient.location !== 'uniform') requireAt('cell', name, coefficient);
  field.updateCoeffs();
  const { V } = field.region.mesh;
  const [diagonal, lagged] = [implicit, coefficient.sub(implicit)].map(({ inner }) => mul(V, inner[0]));
  return Matrix.of(
    field,
    multiplyDimensions(coefficient.dimensions, field.dimensions),
    {
      kind: 'Sp',
      name: `${name}(${coefficient.name},${field.name})`,
      details: { coefficient: { inner: coefficient.inner[0] } },
    },
    { diagonal, explicit: field.inner.map((x) => add(mul(diagonal, constant(field.level)), mul(lagged, x))) },
  );
}

export const Sp = (coefficient: Field, field: VolField): Matrix => source('Sp', coefficient, coefficient, field);

/** Implicit where that strengthens the diagonal, and explicit where it would weaken it. */
export function SuSp(coefficient: Field, field: VolField): Matrix {
  requireRank('SuSp', 0, coefficient);
  return source('SuSp', coefficient, coefficient.max(0), field);
}
