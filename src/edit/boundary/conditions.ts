// The condition that each field takes on each kind of patch.
import { formatNumber } from '../../mesh/block/grading';
import { dot, minus, norm, times, unit, type Vec3, ZERO } from '../../mesh/vec3';
import { withCoordinate } from '../blocks/layout';
import type { Scales } from '../scales';
import { type CaseField, type Condition, zeroOf } from './fields';
import { KINDS, type Kind } from './kinds';
import type { CasePatch } from './patches';

export const TURBULENCE_INTENSITY = 0.05;
/** The mixing length of flow in a duct, as a share of its width. */
export const MIXING_SHARE = 0.07;
const LOAD = 1e6;

export const brief = (value: number): string => formatNumber(Number(value.toPrecision(4)));

/** In full, since a closed box is refused if its lid leaks by a part in 1e8. Round-off beside that becomes zero. */
export const uniformVector = (vector: Vec3): string =>
  `uniform (${vector.map((value) => formatNumber(Math.abs(value) < 1e-12 * norm(vector) ? 0 : value)).join(' ')})`;

/** The direction of the part of `vector` that lies along a plane. */
export const flattened = (vector: Vec3, normal: Vec3): Vec3 => unit(minus(vector, times(normal, dot(vector, normal))));

/** The first coordinate direction that has a good part along the patch, laid flat on it. */
function tangentOf({ meanNormal: normal = [0, 1, 0] }: CasePatch, { solved }: Scales): Vec3 {
  const axis = [0, 1, 2].find((candidate) => solved[candidate] && Math.abs(normal[candidate]) < 0.9) ?? 0;
  const direction = withCoordinate(ZERO, axis, 1);
  return flattened(direction, normal);
}

const ZERO_GRADIENT: Condition = { type: 'zeroGradient' };
const fixed = (value: string): Condition => ({ type: 'fixedValue', value });
const backflow = (value: string): Condition => ({ type: 'inletOutlet', inletValue: value, value });
const isWall = (kind: Kind): boolean => kind === 'wall' || kind === 'movingWall';

type Rule = (kind: Kind, field: CaseField, patch: CasePatch, scales: Scales) => Condition;

const velocity: Rule = (kind, _, patch, scales) => {
  const { speed, regime } = scales;
  const still = zeroOf('vector');
  if (kind === 'inlet') {
    if (patch.normal) return fixed(uniformVector(times(patch.normal, -speed)));
    return { type: 'surfaceNormalFixedValue', refValue: `uniform ${brief(-speed)}`, value: still };
  }
  if (kind === 'outlet') return regime === 'viscous' ? backflow(still) : ZERO_GRADIENT;
  if (kind === 'movingWall') return fixed(uniformVector(times(tangentOf(patch, scales), speed)));
  return { type: kind === 'slip' ? 'slip' : 'noSlip' };
};

/** Supersonic flow takes its pressure from upstream, and any other from downstream. */
const pressure: Rule = (kind, { level }, _, { regime }) =>
  kind === (regime === 'supersonic' ? 'inlet' : 'outlet') ? fixed(level) : ZERO_GRADIENT;

const turbulence =
  (inlet: (scales: Scales) => Condition, wallFunction: string): Rule =>
  (kind, { level }, _, scales) => {
    if (kind === 'inlet') return { ...inlet(scales), value: level };
    if (isWall(kind)) return { type: wallFunction, value: level };
    return kind === 'outlet' ? backflow(level) : ZERO_GRADIENT;
  };

const mixing =
  (type: string) =>
  (scales: Scales): Condition => ({ type, mixingLength: brief(MIXING_SHARE * scales.length) });

const displacement: Rule = (kind, _, { normal = [1, 0, 0] }) => {
  const none = zeroOf('vector');
  if (kind === 'fixed' || kind === 'inlet') return fixed(none);
  const traction = kind === 'loaded' || kind === 'outlet' ? uniformVector(times(normal, LOAD)) : none;
  return { type: 'tractionDisplacement', traction, pressure: 'uniform 0', value: none };
};

const carried: Rule = (kind, { level }) => (kind === 'inlet' || kind === 'fixed' ? fixed(level) : ZERO_GRADIENT);

const isOpen = (kind: Kind): boolean => kind === 'inlet' || kind === 'outlet';

const RULES = new Map<string, Rule>(
  Object.entries<Rule>({
    U: velocity,
    p: pressure,
    Phi: pressure,
    p_rgh: (kind, { level }) => (kind === 'outlet' ? fixed(level) : { type: 'fixedFluxPressure', value: level }),
    k: turbulence(
      () => ({ type: 'turbulentIntensityKineticEnergyInlet', intensity: `${TURBULENCE_INTENSITY}` }),
      'kqRWallFunction',
    ),
    epsilon: turbulence(mixing('turbulentMixingLengthDissipationRateInlet'), 'epsilonWallFunction'),
    omega: turbulence(mixing('turbulentMixingLengthFrequencyInlet'), 'omegaWallFunction'),
    nut: (kind) => ({ type: isWall(kind) ? 'nutkWallFunction' : 'calculated', value: 'uniform 0' }),
    alphat: (kind, _, __, { isTurbulent }): Condition =>
      isWall(kind) && isTurbulent
        ? { type: 'alphatJayatillekeWallFunction', Prt: '0.85', value: 'uniform 0' }
        : { type: 'calculated', value: 'uniform 0' },
    B: (kind, { level }) => (isOpen(kind) ? ZERO_GRADIENT : fixed(level)),
    pB: (kind, { level }) => (isOpen(kind) ? fixed(level) : ZERO_GRADIENT),
    D: displacement,
  }),
);

/** The fields that tell one kind of wall from another. */
export const MOTION_FIELDS = ['U', 'D'];

export function conditionFor(kind: Kind, field: CaseField, patch: CasePatch, scales: Scales): Condition {
  if (!['patch', 'wall'].includes(KINDS[kind].type)) return { type: patch.type };
  if (field.name === 'p' && scales.hasReducedPressure) return { type: 'calculated', value: field.level };
  // Wall functions are allowed only on a patch of the type `wall`.
  const isMisfit = isWall(kind) && patch.type !== 'wall' && !MOTION_FIELDS.includes(field.name) && field.name !== 'T';
  return (RULES.get(field.name) ?? carried)(isMisfit ? 'slip' : kind, field, patch, scales);
}
