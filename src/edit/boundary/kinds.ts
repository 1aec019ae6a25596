// What a patch is physically, which decides its type and the condition of every field.
import { dot, norm, type Vec3 } from '../../mesh/vec3';
import { type CaseField, conditionOf, typeOf, uniformOf } from './fields';
import type { CasePatch } from './patches';

export const KINDS = {
  inlet: { label: 'Inlet', type: 'patch', help: 'Fluid enters at a given velocity.' },
  outlet: { label: 'Outlet', type: 'patch', help: 'Fluid leaves at a given pressure.' },
  wall: { label: 'Wall', type: 'wall', help: 'Fluid sticks to it.' },
  movingWall: { label: 'Moving wall', type: 'wall', help: 'It slides along itself, and drags the fluid.' },
  slip: { label: 'Slip wall', type: 'patch', help: 'Fluid glides along it without friction.' },
  fixed: { label: 'Held', type: 'patch', help: 'The value is given there.' },
  free: { label: 'Free', type: 'patch', help: 'No heat or force crosses it.' },
  loaded: { label: 'Loaded', type: 'patch', help: 'A given stress pulls on it.' },
  symmetry: { label: 'Symmetry', type: 'symmetry', help: 'A mirror: the other side is the same.' },
  periodic: { label: 'Periodic', type: 'cyclic', help: 'What leaves here enters at the opposite patch.' },
  empty: { label: 'Front and back', type: 'empty', help: 'Nothing is solved across a mesh one cell thick.' },
  wedge: { label: 'Wedge side', type: 'wedge', help: 'One side of a thin slice about an axis.' },
} as const;

export type Kind = keyof typeof KINDS;

const KIND_OF_TYPE = new Map<string, Kind>([
  ['symmetry', 'symmetry'],
  ['symmetryPlane', 'symmetry'],
  ['cyclic', 'periodic'],
  ['empty', 'empty'],
  ['wedge', 'wedge'],
]);

export const fieldNamed = (fields: readonly CaseField[], name: string): CaseField | undefined =>
  fields.find((field) => field.name === name);

/** The kinds that make sense with these fields. */
export function kindsFor(fields: readonly CaseField[]): Kind[] {
  const geometric: Kind[] = ['symmetry', 'periodic', 'empty', 'wedge'];
  if (fieldNamed(fields, 'D')) return ['fixed', 'free', 'loaded', ...geometric];
  if (fields.length > 0 && !fieldNamed(fields, 'U')) return ['fixed', 'free', ...geometric];
  return ['inlet', 'outlet', 'wall', 'movingWall', 'slip', ...geometric];
}

/** For a patch that has no condition yet. */
function kindByName({ name, type }: CasePatch): Kind {
  if (/moving|^lid/i.test(name)) return 'movingWall';
  if (type === 'wall') return 'wall';
  if (/^in$|inlet|inflow/i.test(name)) return 'inlet';
  return /^out$|outlet|outflow|exit|atmosphere/i.test(name) ? 'outlet' : 'wall';
}

/** The velocity that a patch is given, if it is one value. */
export function velocityOn(fields: readonly CaseField[], patch: CasePatch): Vec3 | undefined {
  const condition = conditionOf(fieldNamed(fields, 'U'), patch);
  const keyword = {
    fixedValue: 'value',
    uniformFixedValue: 'uniformValue',
    freestream: 'freestreamValue',
    freestreamVelocity: 'freestreamValue',
  }[typeOf(condition) ?? ''];
  const value = typeof keyword === 'string' ? uniformOf(condition, keyword) : undefined;
  return value?.length === 3 ? [value[0], value[1], value[2]] : undefined;
}

function kindOfFlow(fields: readonly CaseField[], patch: CasePatch, type: string): Kind {
  const velocity = velocityOn(fields, patch);
  if (type === 'slip') return 'slip';
  if (type === 'noSlip' || type === 'movingWallVelocity' || (velocity && norm(velocity) === 0)) return 'wall';
  if (patch.type === 'wall' || type === 'rotatingWallVelocity') return 'movingWall';
  const outward = velocity && patch.normal && dot(velocity, patch.normal) / norm(velocity);
  if (outward !== undefined && type === 'fixedValue')
    return Math.abs(outward) < 1e-9 ? 'movingWall' : outward < 0 ? 'inlet' : 'outlet';
  if (/fixedValue|formula|flowRate|^freestream/i.test(type)) return (outward ?? 0) > 0 ? 'outlet' : 'inlet';
  return kindByName(patch) === 'inlet' && /zeroGradient|^pressure/.test(type) ? 'inlet' : 'outlet';
}

/** Judged from the patch's type and the condition of the leading field. */
export function kindOf(fields: readonly CaseField[], patch: CasePatch): Kind {
  const constrained = KIND_OF_TYPE.get(patch.type);
  if (constrained) return constrained;
  const leading = fieldNamed(fields, 'D') ?? fieldNamed(fields, 'U') ?? fields[0];
  const condition = conditionOf(leading, patch);
  const type = typeOf(condition);
  if (!type) return kindByName(patch);
  if (leading.name === 'U') return kindOfFlow(fields, patch, type);
  if (type !== 'tractionDisplacement') return /fixedValue|formula/i.test(type) ? 'fixed' : 'free';
  return ['traction', 'pressure'].some((keyword) => uniformOf(condition, keyword)?.some(Boolean) ?? true)
    ? 'loaded'
    : 'free';
}
