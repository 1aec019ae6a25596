// Explicit operators: each gives a field. `key` overrides the name that is looked up in fvSchemes.
import { type Node, ONE, ZERO } from '../kernel/node';
import type { Combine } from '../kernel/plan';
import * as scalar from '../kernel/scalar';
import { gather, outflow, reduce } from '../kernel/stencil';
import { dimArea, dimLength, dimVolume, divideDimensions, multiplyDimensions } from '../tensor/dimensions';
import { refuse, requireRank } from '../tensor/quantity';
import { rankOf } from '../tensor/types';
import { diffusion } from './diffusion';
import { Field } from './field';
import { inverseMoment } from './mesh/moments';
import { boundarySnGrad, extrapolated } from './normalGradient';
import { optionalFirst, requireAt } from './operands';
import { firstRate, type Rate, secondRate } from './rates';
import { distanceWeighted, gaussLinear, gradientField } from './schemes/gradient';
import { faceValues, type Interpolation, jump } from './schemes/interpolation';
import { corrected } from './schemes/normalGradient';
import type { VolField } from './volField';

function onFaces(name: string, like: Field, inner: readonly Node[], boundary: readonly Node[]): Field {
  const samples = inner.map((node, k) => ({ inner: node, boundary: boundary[k] }));
  return like.region.field(name, 'face', like, samples);
}

function interpolated(field: Field, interpolation: Interpolation): Field {
  return onFaces(`interpolate(${field.name})`, field, faceValues(field, interpolation), field.boundary);
}

/** Cell values on the faces. `direction` is a flux for an upwinded scheme to follow. A single value is left as it is. */
export function interpolate(field: Field, key = `interpolate(${field.name})`, direction?: Field): Field {
  if (field.location === 'uniform') return field;
  requireAt('cell', 'interpolate', field);
  const scheme = field.region.schemes.interpolation(key, direction !== undefined);
  return interpolated(field, scheme(field, direction?.inner[0]));
}

export function linearInterpolate(field: Field): Field {
  requireAt('cell', 'interpolate', field);
  return interpolated(field, { weight: field.region.mesh.weights });
}

/** `Sf . field_f`. */
export function flux(field: Field, key = `flux(${field.name})`): Field {
  return field.region.Sf.dot(interpolate(field, key)).named(key);
}

/** The net outflow of a face flux, for each unit of volume. */
export function surfaceIntegrate(field: Field, name = `surfaceIntegrate(${field.name})`): Field {
  requireAt('face', 'surfaceIntegrate', field);
  const { region } = field;
  const cells = field.components.map(({ inner, boundary }) => scalar.div(outflow(inner, boundary), region.mesh.V));
  return extrapolated(
    region,
    name,
    { type: field.type, dimensions: divideDimensions(field.dimensions, dimVolume) },
    cells,
  );
}

/** The sum over each cell's faces, with no regard to their direction. */
export function surfaceSum(field: Field): Field {
  requireAt('face', 'surfaceSum', field);
  const cells = field.components.map(({ inner, boundary }) => gather('sum', inner, inner, boundary));
  return extrapolated(field.region, `surfaceSum(${field.name})`, field, cells);
}

/** The mean over each cell's faces, weighted by area. */
export function average(field: Field): Field {
  const faces = field.location === 'cell' ? linearInterpolate(field) : field;
  const { magSf } = field.region;
  const { inner } = surfaceSum(magSf.mul(faces)).div(surfaceSum(magSf));
  const samples = inner.map((node, k) => ({ inner: node, boundary: field.boundary[k] }));
  return field.region.field(`average(${field.name})`, 'cell', field, samples);
}

/** The cell vector that best fits the face fluxes: `(sum Sf Sf / magSf)^-1 . sum flux Sf / magSf`. */
export function reconstruct(field: Field): Field {
  requireAt('face', 'reconstruct', field);
  const { region } = field;
  const rows = inverseMoment(region.mesh, { key: 'reconstruct', direction: 'Sf', weight: ({ magSf }) => 1 / magSf });
  const sums = surfaceSum(region.Sf.div(region.magSf).mul(field));
  const width = sums.inner.length / 3;
  const cells = sums.inner.map((_, i) =>
    scalar.dot(
      rows[Math.floor(i / width)],
      [0, 1, 2].map((axis) => sums.inner[axis * width + (i % width)]),
    ),
  );
  const shape = { type: sums.type, dimensions: divideDimensions(field.dimensions, dimArea) };
  return extrapolated(region, `reconstruct(${field.name})`, shape, cells);
}

/** The divergence of a face flux or of a cell field; or, given both, the convection of the field by the flux. */
export function div(first: Field, second?: Field, name?: string): Field {
  const [F, field] = optionalFirst(first, second);
  const key = name ?? `div(${F ? `${F.name},` : ''}${field.name})`;
  if (!F && field.location === 'face') return surfaceIntegrate(field, key);
  requireAt('cell', 'div', field);
  if (F) requireAt('face', 'The flux of div', F);
  if (F) requireRank('div with a flux', 0, F);
  else if (rankOf(field.type) === 0) refuse('rank', 'div', [field], 'it needs a vector or a tensor');
  const { region } = field;
  const { interpolate: scheme, isBounded } = region.schemes.div(key, F !== undefined);
  const faces = interpolated(field, scheme(field, F?.inner[0]));
  if (!F) return surfaceIntegrate(region.Sf.dot(faces), key);
  const convection = surfaceIntegrate(F.mul(faces), key);
  return isBounded ? convection.sub(surfaceIntegrate(F).mul(field)).named(key) : convection;
}

export function grad(field: Field, key = `grad(${field.name})`): Field {
  if (field.location === 'face') return surfaceIntegrate(field.region.Sf.mul(field), key);
  requireAt('cell', 'grad', field);
  return field.region.schemes.grad(key)(field);
}

/** The gradient by Gauss's theorem, whatever fvSchemes says. */
export function gGrad(field: Field): Field {
  requireAt('cell', 'gGrad', field);
  return gradientField(field, gaussLinear);
}

/** The guide's least-squares gradient, which weights each neighbour by one over its distance. */
export function lsGrad(field: Field): Field {
  requireAt('cell', 'lsGrad', field);
  return gradientField(field, distanceWeighted);
}

export function curl(field: Field): Field {
  requireRank('curl', 1, field);
  return grad(field).apply('skew').apply('hodge').mul(2).named(`curl(${field.name})`);
}

export function snGrad(field: Field, key = `snGrad(${field.name})`): Field {
  requireAt('cell', 'snGrad', field);
  const { delta, correction } = field.region.schemes.snGrad(key)(field);
  const onBoundary = boundarySnGrad(field);
  const inner = field.inner.map((cell, k) => scalar.add(scalar.mul(delta, jump(cell)), correction[k]));
  return onFaces(key, onBoundary, inner, onBoundary.boundary);
}

/** The part of the normal gradient that is due to non-orthogonality. */
export function snGradCorrection(field: Field): Field {
  requireAt('cell', 'snGradCorrection', field);
  const { correction } = corrected(field);
  const zeros = correction.map(() => ZERO);
  return onFaces(`snGradCorrection(${field.name})`, field, correction, zeros).withDimensions(
    divideDimensions(field.dimensions, dimLength),
  );
}

export function laplacian(first: Field, second?: Field, name?: string): Field {
  const [gamma, field] = optionalFirst(first, second);
  requireAt('cell', 'laplacian', field);
  const { key, dimensions, conductance, delta, correction } = diffusion(
    gamma ?? Field.constant(1),
    field,
    gamma ? name : (name ?? `laplacian(${field.name})`),
  );
  const { add, mul } = scalar;
  const inner = field.inner.map((cell, k) => add(mul(mul(conductance.inner, delta), jump(cell)), correction[k].inner));
  const boundary = boundarySnGrad(field).boundary.map((part, k) =>
    add(mul(conductance.boundary, part), correction[k].boundary),
  );
  return surfaceIntegrate(
    onFaces(key, field, inner, boundary).withDimensions(multiplyDimensions(dimensions, dimVolume)),
    key,
  );
}

const evaluate = (field: Field, { key, slope, rest }: Rate): Field =>
  slope.mul(field.sub(field.old())).add(rest).named(key);

export function ddt(first: Field, second?: Field, key?: string): Field {
  const [rho, field] = optionalFirst(first, second);
  return evaluate(field, firstRate(rho, field, key));
}

export function d2dt2(first: Field, second?: Field, key?: string): Field {
  const [rho, field] = optionalFirst(first, second);
  return evaluate(field, secondRate(rho, field, key));
}

/**
 * The time derivative's share of the gap between the old flux and the old velocity on the faces. Adding it keeps the
 * two coupled at small time steps. It fades where the gap is as large as the flux itself.
 */
export function ddtCorr(U: VolField, phi: Field, rho?: Field): Field {
  const { mesh, schemes, Sf } = U.region;
  const momentum = rho ? rho.old().mul(U.old()) : U.old();
  const interpolated = Sf.dot(linearInterpolate(momentum));
  const gap = phi.old().sub(interpolated);
  const scheme = schemes.ddt(`ddt(${rho ? `${rho.name},` : ''}${U.name})`);
  const { rate, memory: ofFlux } = scheme.expand(`ddtCorr(${phi.name})`, phi.old(), 'coupled flux');
  const memory = ofFlux.sub(scheme.expand(`ddtCorr(${U.name})`, interpolated, 'coupled velocity').memory);
  const share = gap
    .mag()
    .div(phi.old().mag().add(Field.constant(1e-15, phi.dimensions)))
    .min(1)
    .neg()
    .add(1);
  const isFree = mesh.byPatch((_, patch) => (rho || U.conditions[patch].fixesValue ? ZERO : ONE));
  const coupling = share.with([{ inner: share.inner[0], boundary: scalar.mul(isFree, share.boundary[0]) }]);
  return coupling.mul(rate.mul(gap).sub(memory)).named(`ddtCorr(${U.name},${phi.name})`);
}

/** Each component's sum, least or greatest value over the cells or the internal faces. */
export function total(combine: Combine, field: Field): Field {
  if (field.location === 'uniform') return field;
  const over = field.location;
  return Field.uniform(
    `${combine}(${field.name})`,
    field,
    field.inner.map((node) => reduce(combine, over, node)),
  );
}

export const domainIntegrate = (field: Field): Field => total('sum', field.mul(field.region.V));

/** The mean over the cells, weighted by volume. */
export function volumeMean(field: Field): Field {
  const volume = field.region.mesh.host.geometry.cellVolumes.reduce((sum, V) => sum + V, 0);
  return domainIntegrate(field).div(Field.constant(volume, dimVolume));
}

/** The value in one cell. */
export function valueInCell(field: Field, cell: number): Field {
  const mask = field.region.mesh.isCell(cell);
  return total('sum', field.with(field.inner.map((node) => ({ inner: scalar.mul(mask, node), boundary: ZERO }))));
}
