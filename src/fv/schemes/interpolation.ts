// Schemes that carry a cell field to the faces: `w x_P + (1 - w) x_N + correction`.
import type { ItemReader } from '../../foam/items';
import { fail } from '../../foam/problem';
import { type Registered, Registry } from '../../foam/registry';
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { add, div, dot, less, lessEqual, max, min, mix, mul, neg, scale, select, sub } from '../../kernel/scalar';
import { neighbour, owner } from '../../kernel/stencil';
import type { Field } from '../field';
import type { Region } from '../region';
import { FRACTION, readFraction } from './coefficient';
import { LIMITERS, type Limiter } from './limiters';

export interface Interpolation {
  /** The owner's share. */
  readonly weight: Node;
  /** An explicit part, for each component. */
  readonly correction?: readonly Node[];
  /** The share of linear interpolation that a limited scheme keeps. */
  readonly limiter?: Node;
}

export type InterpolationScheme = (field: Field, flux: Node) => Interpolation;

interface InterpolationDefinition extends Registered {
  /** Whether it depends on the direction of the flow. */
  readonly isUpwinded?: boolean;
  /** Set on the `V` forms, which limit all components of a vector together. */
  readonly vectorsOnly?: boolean;
  read(reader: ItemReader, region: Region): InterpolationScheme;
}

export const jump = (cell: Node): Node => sub(neighbour(cell), owner(cell));
export const blend = (weight: Node, cell: Node): Node => sub(neighbour(cell), mul(weight, jump(cell)));

/** The values that an interpolation gives the internal faces. */
export function faceValues(field: Field, { weight, correction }: Interpolation): Node[] {
  return field.inner.map((cell, k) => add(blend(weight, cell), correction?.[k] ?? ZERO));
}

const upwindWeight = (flux: Node): Node => lessEqual(ZERO, flux);
const isForward = (flux: Node): Node => less(ZERO, flux);

/** For each component, its change along a vector, by the gradient in the upwind cell. */
function upwindChange(gradient: Field, flux: Node, fromOwner: readonly Node[], fromNeighbour: readonly Node[]): Node[] {
  const { inner } = gradient;
  const width = inner.length / 3;
  return Array.from({ length: width }, (_, k) => {
    const column = [0, 1, 2].map((axis) => inner[axis * width + k]);
    return select(isForward(flux), dot(fromOwner, column.map(owner)), dot(fromNeighbour, column.map(neighbour)));
  });
}

function limited(limiter: Limiter, vectorsOnly: boolean): InterpolationDefinition {
  return {
    keyword: vectorsOnly ? `${limiter.keyword}V` : limiter.keyword,
    help: vectorsOnly ? `${limiter.keyword} for vectors, limited along their steepest change.` : limiter.help,
    parameters: limiter.parameters,
    isUpwinded: true,
    vectorsOnly,
    read(reader, region) {
      const coefficient = limiter.parameters ? readFraction(reader, region) : ZERO;
      return (field, flux) => {
        const { weights, d } = region.mesh;
        const watched = vectorsOnly || field.type === 'scalar' ? field : field.magSqr();
        const gradient = region.schemes.grad(`grad(${watched.name})`)(watched);
        const span = d.map(({ inner }) => inner);
        const [across, upwind] = [watched.inner.map(jump), upwindChange(gradient, flux, span, span)];
        const project = (change: Node[]): Node => (vectorsOnly ? dot(across, change) : change[0]);
        const reach = select(isForward(flux), sub(ONE, weights), neg(weights));
        const share = limiter.limit({ across: project(across), upwind: project(upwind), reach }, coefficient);
        return { weight: mix(upwindWeight(flux), weights, share), limiter: share };
      };
    },
  };
}

/** The change from the upwind cell's centre to the face, by the gradient scheme that the entry names. */
function readUpwindCorrection(reader: ItemReader, region: Region): (field: Field, flux: Node) => Node[] {
  const key = reader.word();
  return (field, flux) => {
    const { ownerToFace, neighbourToFace } = region.mesh;
    const fromOwner = ownerToFace.map(({ inner }) => inner);
    return upwindChange(region.schemes.grad(key)(field), flux, fromOwner, neighbourToFace);
  };
}

const GRADIENT = [
  { keyword: 'gradient', kind: 'word', example: 'grad(U)', help: 'Its entry in gradSchemes.' },
] as const;

export const interpolationSchemes = new Registry<InterpolationDefinition>('interpolation scheme', [
  {
    keyword: 'linear',
    help: 'Central differencing: second order, and unbounded above a cell Peclet number of 2.',
    read: (_, region) => () => ({ weight: region.mesh.weights }),
  },
  {
    keyword: 'upwind',
    help: 'The upstream cell’s value: first order, bounded and diffusive.',
    isUpwinded: true,
    read: () => (_, flux) => ({ weight: upwindWeight(flux) }),
  },
  {
    keyword: 'blended',
    help: 'A fixed blend of linear and upwind.',
    parameters: [{ ...FRACTION, example: '0.75', help: '1 is linear, and 0 is upwind.' }],
    isUpwinded: true,
    read(reader, region) {
      const share = readFraction(reader, region);
      return (_, flux) => ({ weight: mix(upwindWeight(flux), region.mesh.weights, share), limiter: share });
    },
  },
  {
    keyword: 'linearUpwind',
    help: 'Upwind, corrected by the upstream gradient: second order.',
    parameters: GRADIENT,
    isUpwinded: true,
    read(reader, region) {
      const correction = readUpwindCorrection(reader, region);
      return (field, flux) => ({ weight: upwindWeight(flux), correction: correction(field, flux) });
    },
  },
  {
    keyword: 'linearUpwindV',
    help: 'linearUpwind for vectors, with a correction that never passes the linear value.',
    parameters: GRADIENT,
    isUpwinded: true,
    vectorsOnly: true,
    read(reader, region) {
      const unlimited = readUpwindCorrection(reader, region);
      return (field, flux) => {
        const { weights } = region.mesh;
        const change = unlimited(field, flux);
        const reach = select(isForward(flux), sub(ONE, weights), neg(weights));
        const room = mul(reach, dot(change, field.inner.map(jump)));
        const share = min(max(div(room, add(dot(change, change), constant(1e-300))), ZERO), ONE);
        return { weight: upwindWeight(flux), correction: change.map((part) => mul(share, part)) };
      };
    },
  },
  {
    keyword: 'LUST',
    help: 'Three parts linear to one part linearUpwind.',
    parameters: GRADIENT,
    isUpwinded: true,
    read(reader, region) {
      const correction = readUpwindCorrection(reader, region);
      return (field, flux) => ({
        weight: mix(upwindWeight(flux), region.mesh.weights, constant(0.75)),
        correction: correction(field, flux).map((part) => scale(0.25, part)),
      });
    },
  },
  ...LIMITERS.flatMap((limiter) => [limited(limiter, false), limited(limiter, true)]),
  { keyword: 'midPoint', help: 'The plain mean of the two cells.', read: () => () => ({ weight: constant(0.5) }) },
  {
    keyword: 'harmonic',
    help: 'The harmonic mean, for a diffusivity that jumps between materials.',
    // 1 / x_f = (1 - w) / x_P + w / x_N, written as a weight on the owner.
    read: (_, region) => (field) => {
      const [cell, { weights }] = [field.mag().inner[0], region.mesh];
      const ownerPart = mul(sub(ONE, weights), neighbour(cell));
      return { weight: div(ownerPart, max(add(ownerPart, mul(weights, owner(cell))), constant(1e-300))) };
    },
  },
]);

/** Where the operator brings no flux, an upwinded scheme is followed by the name of one. */
export function readInterpolation(
  reader: ItemReader,
  region: Region,
  hasFlux: boolean,
): (field: Field, flux?: Node) => Interpolation {
  const definition = interpolationSchemes.get(reader.word(), reader.last);
  const source = reader.last;
  const fluxName = definition.isUpwinded && !hasFlux ? reader.word() : undefined;
  const scheme = definition.read(reader, region);
  return (field, flux) => {
    if (definition.vectorsOnly && field.type !== 'vector')
      fail(
        `'${definition.keyword}' is for vectors, but ${field.name} is a ${field.type}.`,
        source,
        `Use '${definition.keyword.slice(0, -1)}'.`,
      );
    return scheme(field, fluxName ? region.lookup(fluxName, source).inner[0] : (flux ?? ZERO));
  };
}
