// The flux `Sf . gamma . grad x` through each face, which the implicit and the explicit laplacian share.
import type { Node } from '../kernel/node';
import { add, mul } from '../kernel/scalar';
import { type Dimensions, dimArea, divideDimensions, multiplyDimensions } from '../tensor/dimensions';
import { refuse } from '../tensor/quantity';
import { rankOf } from '../tensor/types';
import type { Field } from './field';
import type { Sample } from './mesh/fvMesh';
import { faceValues } from './schemes/interpolation';
import { derivativeAlong } from './schemes/normalGradient';

export interface Diffusion {
  readonly key: string;
  /** Those of the laplacian. */
  readonly dimensions: Dimensions;
  /** The diffusivity normal to each face, and that times the face's area. */
  readonly gamma: Sample;
  readonly conductance: Sample;
  /** What turns the difference across an internal face into a normal gradient. */
  readonly delta: Node;
  /** The explicit part of the flux, for each component. */
  readonly correction: readonly Sample[];
}

export function diffusion(gamma: Field, field: Field, key = `laplacian(${gamma.name},${field.name})`): Diffusion {
  if (rankOf(gamma.type) % 2 === 1)
    refuse('rank', 'laplacian', [gamma, field], 'the diffusivity must be a scalar or of rank 2');
  const { region } = field;
  const { interpolate, snGrad } = region.schemes.laplacian(key);
  const inner = gamma.location === 'cell' ? faceValues(gamma, interpolate(gamma)) : gamma.inner;
  const onFaces = region.field(
    gamma.name,
    'face',
    gamma,
    gamma.boundary.map((boundary, k) => ({ inner: inner[k], boundary })),
  );

  // A tensor diffusivity also drives a flux by the gradient along the face.
  const n = region.Sf.div(region.magSf);
  const normal = gamma.type === 'scalar' ? onFaces : n.dot(onFaces).dot(n);
  const sideways = gamma.type === 'scalar' ? n.mul(0) : n.dot(onFaces).sub(n.mul(normal)).mul(region.magSf);
  const [conductance] = normal.mul(region.magSf).components;
  const [across, onBoundary] = (['inner', 'boundary'] as const).map((part) =>
    derivativeAlong(field, sideways[part], part),
  );

  const { delta, correction } = snGrad(field);
  return {
    key,
    dimensions: divideDimensions(multiplyDimensions(gamma.dimensions, field.dimensions), dimArea),
    gamma: normal.components[0],
    conductance,
    delta,
    correction: correction.map((part, k) => ({
      inner: add(mul(conductance.inner, part), across[k]),
      boundary: onBoundary[k],
    })),
  };
}
