// Gradient schemes. All work on differences, so that a uniform field has a gradient of exactly zero.
import type { ItemReader } from '../../foam/items';
import { type Registered, Registry } from '../../foam/registry';
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { add, div, dot, less, max, min, mul, neg, select, sub } from '../../kernel/scalar';
import { gather, inside, neighbour, owner } from '../../kernel/stencil';
import { dimLength, divideDimensions } from '../../tensor/dimensions';
import { at, refuse } from '../../tensor/quantity';
import { COMPONENT_NAMES, rankOf, typeOfRank } from '../../tensor/types';
import type { Field } from '../field';
import { linearWeight } from '../mesh/fvMesh';
import { dot3 } from '../mesh/hostMesh';
import { inverseMoment, type Moment } from '../mesh/moments';
import { boundarySnGrad, extrapolated } from '../normalGradient';
import type { Region } from '../region';
import { FRACTION, readFraction } from './coefficient';
import { type Interpolation, jump, readInterpolation } from './interpolation';

/** For each component of a field, its derivatives along x, y and z in the cells. */
type CellGradient = (field: Field) => Node[][];

export type GradientScheme = (field: Field) => Field;

interface GradientDefinition extends Registered {
  read(reader: ItemReader, region: Region): CellGradient;
}

const boundaryJump = (field: Field, k: number): Node => sub(field.boundary[k], inside(field.inner[k]));

/** `sum Sf (x_f - x_P) / V`. */
function gauss(interpolate: (field: Field) => Interpolation): CellGradient {
  return (field) => {
    const { Sf, V } = field.region.mesh;
    const { weight, correction } = interpolate(field);
    return field.inner.map((cell, k) => {
      const explicit = correction?.[k] ?? ZERO;
      const fromOwner = add(mul(sub(ONE, weight), jump(cell)), explicit);
      const fromNeighbour = sub(mul(weight, jump(cell)), explicit);
      return Sf.map(({ inner, boundary }) =>
        div(gather('sum', mul(inner, fromOwner), mul(inner, fromNeighbour), mul(boundary, boundaryJump(field, k))), V),
      );
    });
  };
}

/** The gradient that best predicts the neighbours: `G^-1 . sum w^2 d (x_N - x_P)`, with `G = sum w^2 d d`. */
function leastSquares(key: string, weight: Moment['weight']): CellGradient {
  return (field) => {
    const { mesh } = field.region;
    const inverse = inverseMoment(mesh, { key, direction: 'd', weight });
    const [toOwner, toNeighbour, fromBoundary] = (['owner', 'neighbour', 'boundary'] as const).map(
      (side) => mesh.onFaces(side === 'boundary' ? side : 'face', `${key} ${side}`, 1, (face) => weight(face, side))[0],
    );
    return field.inner.map((cell, k) => {
      const sums = mesh.d.map(({ inner, boundary }) => {
        const change = mul(inner, jump(cell));
        return gather(
          'sum',
          mul(toOwner, change),
          mul(toNeighbour, change),
          mul(fromBoundary, mul(boundary, boundaryJump(field, k))),
        );
      });
      return inverse.map((row) => dot(row, sums));
    });
  };
}

/** Scales each component's gradient down until no face value passes those of the cells around. */
function cellLimited(unlimited: CellGradient, strength: Node): CellGradient {
  const tiny = constant(1e-15);
  return (field) => {
    const { ownerToFace, neighbourToFace } = field.region.mesh;
    const [fromOwner, toBoundary] = [
      ownerToFace.map(({ inner }) => inner),
      ownerToFace.map(({ boundary }) => boundary),
    ];
    const slack = sub(div(ONE, max(strength, tiny)), ONE);
    return unlimited(field).map((gradient, k) => {
      const across = jump(field.inner[k]);
      const around = [across, neg(across), boundaryJump(field, k)] as const;
      const predicted = [
        dot(fromOwner, gradient.map(owner)),
        dot(neighbourToFace, gradient.map(neighbour)),
        dot(toBoundary, gradient.map(inside)),
      ] as const;
      const [rise, fall] = [max(gather('max', ...around), ZERO), max(neg(gather('min', ...around)), ZERO)];
      const margin = mul(slack, add(rise, fall));
      const share = (room: Node, wanted: Node): Node => select(less(tiny, wanted), div(add(room, margin), wanted), ONE);
      const limiter = min(
        ONE,
        min(share(rise, gather('max', ...predicted)), share(fall, neg(gather('min', ...predicted)))),
      );
      return gradient.map((part) => mul(limiter, part));
    });
  };
}

export const gaussLinear = gauss(({ region }) => ({ weight: region.mesh.weights }));
/** As the guide has it, each neighbour is weighted by one over its distance. */
export const distanceWeighted = leastSquares('lsGrad', ({ d }) => 1 / dot3(d, d));

export const gradientSchemes: Registry<GradientDefinition> = new Registry<GradientDefinition>('gradient scheme', [
  {
    keyword: 'Gauss',
    help: 'Gauss’s theorem, on values interpolated to the faces.',
    parameters: [{ keyword: 'interpolation', kind: 'word', example: 'linear', help: 'How values reach the faces.' }],
    read: (reader, region) => (reader.done ? gaussLinear : gauss(readInterpolation(reader, region, false))),
  },
  {
    keyword: 'leastSquares',
    help: 'The best fit to the neighbours. Away from boundaries, it is exact for a linear field on any mesh.',
    read: () =>
      leastSquares('leastSquares', (face, side) => {
        const share = side === 'boundary' ? 1 : side === 'owner' ? 1 - linearWeight(face) : linearWeight(face);
        return (share * face.magSf) / dot3(face.d, face.d);
      }),
  },
  {
    keyword: 'cellLimited',
    help: 'Another scheme, limited so that it makes no new extreme at the faces.',
    parameters: [
      { keyword: 'scheme', kind: 'word', example: 'Gauss linear', help: 'The scheme to limit.' },
      { ...FRACTION, help: '1 limits fully, and 0 not at all.' },
    ],
    read: (reader, region) => cellLimited(readCellGradient(reader, region), readFraction(reader, region)),
  },
]);

const readCellGradient = (reader: ItemReader, region: Region): CellGradient =>
  gradientSchemes.get(reader.word(), reader.last).read(reader, region);

/** The gradient as a field. On the boundary, its normal part is the one that the conditions give. */
export function gradientField(field: Field, cellGradient: CellGradient): Field {
  const { region } = field;
  const type = typeOfRank(rankOf(field.type) + 1) ?? refuse('rank', 'grad', [field], 'tensors go up to rank 3');
  const derivatives = { ...field, components: cellGradient(field) };
  const cells = COMPONENT_NAMES[type].map((axes) => at(derivatives, axes.slice(1))['xyz'.indexOf(axes[0])]);
  const shape = { type, dimensions: divideDimensions(field.dimensions, dimLength) };
  const gradient = extrapolated(region, `grad(${field.name})`, shape, cells);
  const [n, onBoundary] = [region.normal, gradient.onBoundary()];
  const { boundary } = onBoundary.add(n.mul(boundarySnGrad(field).sub(n.dot(onBoundary))));
  return gradient.with(cells.map((inner, k) => ({ inner, boundary: boundary[k] })));
}

export function readGradient(reader: ItemReader, region: Region): GradientScheme {
  const cellGradient = readCellGradient(reader, region);
  return (field) => gradientField(field, cellGradient);
}
