// Schemes for the gradient normal to a face: `delta (x_N - x_P) + correction`.
import type { ItemReader } from '../../foam/items';
import { type Registered, Registry } from '../../foam/registry';
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { add, div, dot, min, mul, sqrt, sub } from '../../kernel/scalar';
import { at } from '../../tensor/quantity';
import { COMPONENT_NAMES } from '../../tensor/types';
import type { Field } from '../field';
import type { Region } from '../region';
import { FRACTION, readFraction } from './coefficient';
import { blend, jump } from './interpolation';

export interface NormalGradient {
  readonly delta: Node;
  /** The explicit part, for each component. */
  readonly correction: readonly Node[];
}

export type NormalGradientScheme = (field: Field) => NormalGradient;

interface NormalGradientDefinition extends Registered {
  read(reader: ItemReader, region: Region): NormalGradientScheme;
}

/** For each component, its derivative along a vector that is given on each face. */
export function derivativeAlong(
  field: Field,
  direction: readonly Node[],
  part: 'inner' | 'boundary' = 'inner',
): Node[] {
  if (direction.every((node) => node === ZERO)) return field.components.map(() => ZERO);
  const { region } = field;
  const gradient = region.schemes.grad(`grad(${field.name})`)(field);
  return COMPONENT_NAMES[field.type].map((axes) => {
    const column = [...'xyz'].map((axis) => at(gradient, axis + axes)[part]);
    return dot(direction, part === 'inner' ? column.map((cell) => blend(region.mesh.weights, cell)) : column);
  });
}

export const corrected: NormalGradientScheme = (field) => ({
  delta: field.region.mesh.nonOrthDeltaCoeffs.inner,
  correction: derivativeAlong(field, field.region.mesh.nonOrthCorrection),
});

const uncorrected =
  (spacing: 'deltaCoeffs' | 'nonOrthDeltaCoeffs'): NormalGradientScheme =>
  (field) => ({ delta: field.region.mesh[spacing].inner, correction: field.components.map(() => ZERO) });

export const normalGradientSchemes = new Registry<NormalGradientDefinition>('normal gradient scheme', [
  { keyword: 'corrected', help: 'With an explicit correction for non-orthogonal faces.', read: () => corrected },
  {
    keyword: 'uncorrected',
    help: 'No correction: bounded, but first order on a non-orthogonal mesh.',
    read: () => uncorrected('nonOrthDeltaCoeffs'),
  },
  {
    keyword: 'orthogonal',
    help: 'The plain difference over the distance, for orthogonal meshes.',
    read: () => uncorrected('deltaCoeffs'),
  },
  {
    keyword: 'limited',
    help: 'A correction that is held to a multiple of the orthogonal part.',
    parameters: [
      { ...FRACTION, example: '0.5', help: '0 is uncorrected, 1 is corrected, and 0.5 allows as much again.' },
    ],
    read(reader, region) {
      reader.accept('corrected');
      const k = readFraction(reader, region);
      return (field) => {
        const { delta, correction } = corrected(field);
        const size = (parts: readonly Node[]): Node => sqrt(dot(parts, parts));
        const allowed = mul(k, mul(delta, size(field.inner.map(jump))));
        const share = min(div(allowed, add(mul(sub(ONE, k), size(correction)), constant(1e-15))), ONE);
        return { delta, correction: correction.map((part) => mul(share, part)) };
      };
    },
  },
]);

export const readNormalGradient = (reader: ItemReader, region: Region): NormalGradientScheme =>
  normalGradientSchemes.get(reader.word(), reader.last).read(reader, region);
