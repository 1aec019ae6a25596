// Inlets, outlets and far fields: conditions that look at which way the flow goes.
import type { Parameter } from '../../foam/registry';
import {
  dimDensity,
  dimLength,
  dimPressure,
  dimVelocity,
  dimVolumeFlux,
  multiplyDimensions,
  sameDimensions,
} from '../../tensor/dimensions';
import { Field, fieldAlgebra } from '../field';
import { directional } from './closures';
import { type Behaviour, type ConditionDefinition, FIXED, type Traits } from './condition';
import { type PatchContext, scalarShape } from './patchContext';

/** Fixed where the flow comes in, and free where it leaves. */
export const INLET_OUTLET: Traits = { fixesValue: true, assignable: true, isOpen: true };

const FREESTREAM: Parameter = { keyword: 'freestreamValue', kind: 'value', help: 'The value far away.' };

function switching(key: string, fixedOn: 'inflow' | 'outflow'): ConditionDefinition['create'] {
  return (patch) => {
    const value = patch.values(key);
    return {
      start: patch.startOr(() => value),
      closure: () => patch.mixed(fixedOn === 'inflow' ? patch.inflow : patch.inflow.neg().add(1), value),
    };
  };
}

/** The static pressure once the inflow's dynamic pressure is taken from the total. */
function totalPressure(patch: PatchContext, p0: Field): Behaviour {
  const isKinematic = !sameDimensions(patch.field.dimensions, dimPressure);
  const isGas = !isKinematic && patch.dictionary.word('psi', 'none') !== 'none';
  const gamma = isGas ? patch.dictionary.scalar('gamma', 1) : 1;
  const pressure = (): Field => {
    const kinetic = patch.lookup('U').magSqr().mul(0.5).mul(patch.inflow);
    if (!isGas) return p0.sub(isKinematic ? kinetic : kinetic.mul(patch.lookup('rho')));
    const exponent = gamma > 1 ? (gamma - 1) / gamma : 1;
    return p0.div(
      kinetic
        .mul(patch.lookup('psi'))
        .mul(exponent)
        .add(1)
        .pow(1 / exponent),
    );
  };
  return { start: patch.startOr(() => p0), closure: () => patch.fixed(pressure()) };
}

/** The cosine of the angle between the velocity and the outward normal. */
function leaving(patch: PatchContext): Field {
  const U = patch.lookup('U');
  return U.dot(patch.normal).div(U.mag().max(1e-30));
}

/** `d/dt + w d/dn = -(w / lInf) (value - fieldInf)`, where waves leave at `w`: the flow's speed plus that of sound. */
function waveTransmissive(patch: PatchContext): Behaviour {
  const { region, field, dictionary } = patch;
  const gamma = patch.scalar('gamma');
  const relaxes = dictionary.scalar('lInf', -1) > 0;
  const distance = relaxes ? patch.scalar('lInf', dimLength) : undefined;
  const far = relaxes ? patch.timeFunction('fieldInf') : patch.zero();
  return {
    start: patch.startOr(),
    closure() {
      const { flux } = patch;
      const volumeFlux = sameDimensions(flux.dimensions, dimVolumeFlux) ? flux : flux.div(patch.lookup('rho'));
      const speed = volumeFlux
        .div(patch.magSf)
        .add(gamma.div(patch.lookup('psi')).sqrt())
        .max(0);
      const old = field.old().onBoundary();
      const { rate, memory } = region.schemes.ddt(`ddt(${field.name})`).expand(patch.key('value'), old);
      const pull = distance ? speed.div(distance) : rate.mul(0);
      const held = rate.add(pull);
      const value = old.add(far.sub(old).mul(pull).sub(memory).div(held));
      return patch.mixed(held.div(held.add(speed.mul(patch.deltaCoeffs))), value);
    },
  };
}

function flowRateInlet(patch: PatchContext): Behaviour {
  patch.refuseOption('extrapolateProfile');
  const byVolume = patch.dictionary.has('volumetricFlowRate') || !patch.dictionary.has('massFlowRate');
  const units = byVolume ? dimVolumeFlux : multiplyDimensions(dimVolumeFlux, dimDensity);
  const rate = patch.timeFunction(byVolume ? 'volumetricFlowRate' : 'massFlowRate', scalarShape(units));
  const velocity = (): Field => {
    const density = (): Field => patch.region.find('rho')?.onBoundary() ?? patch.scalar('rhoInlet', dimDensity);
    const area = byVolume ? patch.magSf : patch.magSf.mul(density());
    return patch.normal.mul(rate.div(patch.sum(area)).neg());
  };
  return { start: byVolume ? patch.startOr(velocity) : patch.startOr(), closure: () => patch.fixed(velocity()) };
}

export const OPEN_CONDITIONS: readonly ConditionDefinition[] = [
  {
    ...INLET_OUTLET,
    keyword: 'inletOutlet',
    help: 'Zero gradient where the flow leaves, and a fixed value where it comes back in.',
    parameters: [{ keyword: 'inletValue', kind: 'value', help: 'The value of any inflow.' }],
    create: switching('inletValue', 'inflow'),
  },
  {
    ...INLET_OUTLET,
    isOpen: false,
    keyword: 'outletInlet',
    help: 'A fixed value where the flow leaves, and zero gradient where it comes in.',
    parameters: [{ keyword: 'outletValue', kind: 'value', help: 'The value of any outflow.' }],
    create: switching('outletValue', 'outflow'),
  },
  {
    ...INLET_OUTLET,
    keyword: 'freestream',
    help: 'A far field: its value where the flow comes in, and zero gradient where it leaves.',
    parameters: [FREESTREAM],
    create: switching('freestreamValue', 'inflow'),
  },
  {
    ...FIXED,
    keyword: 'freestreamVelocity',
    help: 'A far field that passes smoothly from a fixed velocity to zero gradient as the flow turns outwards.',
    types: ['vector'],
    fields: ['U'],
    parameters: [FREESTREAM],
    create(patch) {
      const value = patch.values('freestreamValue');
      return {
        start: patch.startOr(() => value),
        closure: () => patch.mixed(leaving(patch).mul(-0.5).add(0.5), value),
      };
    },
  },
  {
    ...FIXED,
    keyword: 'freestreamPressure',
    help: 'The partner of freestreamVelocity: it passes from zero gradient to a fixed pressure as the flow turns outwards.',
    types: ['scalar'],
    fields: ['p', 'p_rgh'],
    parameters: [FREESTREAM],
    create(patch) {
      const value = patch.values('freestreamValue');
      const sign = patch.dictionary.flag('supersonic', false) ? -0.5 : 0.5;
      return {
        start: patch.startOr(() => value),
        closure: () => patch.mixed(leaving(patch).mul(sign).add(0.5), value),
      };
    },
  },
  {
    ...INLET_OUTLET,
    isOpen: false,
    keyword: 'pressureInletOutletVelocity',
    help: 'For a patch with a given pressure: any inflow is normal to it, and outflow has zero gradient.',
    types: ['vector'],
    fields: ['U'],
    parameters: [{ keyword: 'value', kind: 'value', help: 'The velocity at the start.' }],
    create(patch) {
      const along = patch.dictionary.has('tangentialVelocity') ? patch.values('tangentialVelocity') : patch.zero();
      const identity = new Field('I', 'uniform', fieldAlgebra.identity());
      return {
        start: patch.startOr(),
        isEager: true,
        closure: () =>
          directional(patch.delta, identity.sub(patch.normal.sqr()).mul(patch.inflow).boundary, along.boundary),
      };
    },
  },
  {
    ...FIXED,
    keyword: 'totalPressure',
    help: 'Holds the total pressure of any inflow, and the static pressure of any outflow.',
    types: ['scalar'],
    fields: ['p', 'p_rgh'],
    parameters: [{ keyword: 'p0', kind: 'value', help: 'The total pressure.' }],
    create: (patch) => totalPressure(patch, patch.values('p0')),
  },
  {
    ...FIXED,
    keyword: 'uniformTotalPressure',
    help: 'A total pressure that varies in time.',
    types: ['scalar'],
    fields: ['p', 'p_rgh'],
    parameters: [{ keyword: 'p0', kind: 'function', help: 'The total pressure.' }],
    create: (patch) => totalPressure(patch, patch.timeFunction(patch.dictionary.has('pressure') ? 'pressure' : 'p0')),
  },
  {
    ...FIXED,
    keyword: 'waveTransmissive',
    help: 'An outlet that lets pressure waves leave without reflecting them.',
    types: ['scalar', 'vector'],
    fields: ['p', 'U', 'T'],
    parameters: [
      { keyword: 'gamma', kind: 'scalar', example: '1.4', help: 'The ratio of specific heats.' },
      { keyword: 'fieldInf', kind: 'scalar', optional: true, help: 'The value far away.' },
      { keyword: 'lInf', kind: 'scalar', unit: 'm', optional: true, help: 'How far away that is.' },
    ],
    create: waveTransmissive,
  },
  {
    ...FIXED,
    keyword: 'flowRateInletVelocity',
    help: 'A uniform inflow, normal to the patch, with a given flow rate.',
    types: ['vector'],
    fields: ['U'],
    parameters: [
      { keyword: 'volumetricFlowRate', kind: 'scalar', unit: 'm^3/s', example: '0.01', help: 'Or give massFlowRate.' },
    ],
    create: flowRateInlet,
  },
  {
    ...FIXED,
    keyword: 'surfaceNormalFixedValue',
    help: 'A velocity normal to the patch.',
    types: ['vector'],
    fields: ['U'],
    parameters: [
      { keyword: 'refValue', kind: 'scalar', unit: 'm/s', example: 'uniform -1', help: 'Negative for inflow.' },
    ],
    create(patch) {
      patch.refuseOption('ramp');
      const speed = patch.values('refValue', scalarShape(dimVelocity));
      return { closure: () => patch.fixed(patch.normal.mul(speed)) };
    },
  },
];
