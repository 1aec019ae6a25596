// Walls that move, push back or carry a load.
import { dimLength, dimless, dimPressure, dimTime, divideDimensions } from '../../tensor/dimensions';
import type { Field } from '../field';
import { type Behaviour, type ConditionDefinition, FIXED, FREE } from './condition';
import { type PatchContext, scalarShape } from './patchContext';

/** The solver sets the gradient before each pressure equation, and it stands until the next. */
function fixedFluxPressure(patch: PatchContext): Behaviour {
  const gradient = patch.region.program.variable(patch.key('gradient'), 'boundary');
  return {
    demandGradient: (demanded) => {
      gradient.value = demanded.boundary[0];
    },
    closure: () => patch.gradient(patch.field.asBoundary([gradient.value])),
  };
}

/** The normal gradient that brings `n . sigma` to the traction, with the rest of the stress as it stands. */
function tractionDisplacement(patch: PatchContext): Behaviour {
  const traction = patch.values('traction', { type: 'vector', dimensions: dimPressure });
  const pressure = patch.values('pressure', scalarShape(dimPressure));
  return {
    start: () => patch.field.behindBoundary(),
    closure() {
      // The first stress comes from the first displacement, before the load is felt.
      if (!patch.region.find('sigma')) return patch.gradient();
      const { field, normal } = patch;
      const present = field.onBoundary().sub(field.behindBoundary()).mul(patch.deltaCoeffs);
      const unbalanced = traction.sub(normal.mul(pressure)).sub(normal.dot(patch.lookup('sigma')));
      return patch.gradient(present.add(unbalanced.div(patch.lookup('stiffness'))));
    },
  };
}

export const WALL_CONDITIONS: readonly ConditionDefinition[] = [
  {
    ...FIXED,
    keyword: 'rotatingWallVelocity',
    help: 'A wall that turns about an axis.',
    types: ['vector'],
    fields: ['U'],
    parameters: [
      { keyword: 'origin', kind: 'vector', unit: 'm', example: '(0 0 0)', help: 'A point on the axis.' },
      { keyword: 'axis', kind: 'vector', example: '(0 0 1)', help: 'The direction of the axis.' },
      { keyword: 'omega', kind: 'scalar', unit: 'rad/s', example: '1', help: 'The angular speed.' },
    ],
    create(patch) {
      const [origin, axis] = [patch.vector('origin', dimLength), patch.vector('axis', dimless)];
      const omega = patch.timeFunction('omega', scalarShape(divideDimensions(dimless, dimTime)));
      const velocity = (): Field => {
        const whole = axis.div(axis.mag()).mul(omega).applyWith('cross', patch.region.Cf.onBoundary().sub(origin));
        return whole.sub(patch.normal.mul(patch.normal.dot(whole)));
      };
      return { start: patch.startOr(velocity), closure: () => patch.fixed(velocity()) };
    },
  },
  {
    ...FREE,
    keyword: 'fixedFluxPressure',
    aliases: ['buoyantPressure'],
    help: 'The pressure gradient that gives the patch just the flux of its velocity condition.',
    types: ['scalar'],
    fields: ['p', 'p_rgh'],
    create: fixedFluxPressure,
  },
  {
    ...FREE,
    keyword: 'tractionDisplacement',
    help: 'The surface of a solid under a load. With no load, it is a free surface.',
    types: ['vector'],
    fields: ['D'],
    parameters: [
      {
        keyword: 'traction',
        kind: 'vector',
        unit: 'Pa',
        example: 'uniform (0 0 0)',
        help: 'The force on each unit of area.',
      },
      { keyword: 'pressure', kind: 'scalar', unit: 'Pa', example: 'uniform 0', help: 'A pressure on the surface.' },
    ],
    create: tractionDisplacement,
  },
];
