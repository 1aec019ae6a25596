// Conditions that need nothing but their own settings.
import type { Parameter } from '../../foam/registry';
import { CONSTRAINT_TYPES } from '../../mesh/patchTypes';
import { dimless } from '../../tensor/dimensions';
import { calculated, mirrored } from './closures';
import { CLOSED, type ConditionDefinition, constraintClosure, FIXED, FREE } from './condition';
import { scalarShape } from './patchContext';

const CONSTRAINT_HELP: Readonly<Record<string, string>> = {
  empty: 'Takes a direction out of the problem: the front and back of a 2D mesh.',
  cyclic: 'Joins two patches, so that what leaves through one comes in through the other.',
  wedge: 'A side of a thin wedge that stands for an axisymmetric flow.',
  symmetry: 'A mirror, which may be curved.',
  symmetryPlane: 'A flat mirror.',
};

function byFormula(keyword: string, help: string, parameter: Parameter): ConditionDefinition {
  return {
    ...FIXED,
    ...{ keyword, help, parameters: [parameter] },
    create(patch) {
      const value = patch.region.readFormula(patch.region, patch.dictionary, parameter.keyword, patch.field);
      return { start: patch.startOr(() => value), closure: () => patch.fixed(value) };
    },
  };
}

export const BASIC_CONDITIONS: readonly ConditionDefinition[] = [
  {
    ...FIXED,
    keyword: 'fixedValue',
    // On a mesh at rest, the only kind that Froth takes, the two are the same.
    aliases: ['movingWallVelocity'],
    help: 'Holds the field at a given value.',
    parameters: [{ keyword: 'value', kind: 'value', help: 'The value on the patch.' }],
    create(patch) {
      const value = patch.values('value');
      return { closure: () => patch.fixed(value) };
    },
  },
  {
    ...FREE,
    keyword: 'zeroGradient',
    help: 'Gives each face the value of the cell behind it.',
    create: (patch) => ({ closure: () => patch.gradient() }),
  },
  {
    ...FREE,
    keyword: 'fixedGradient',
    help: 'Holds the outward normal gradient at a given value.',
    parameters: [
      { keyword: 'gradient', kind: 'value', help: 'The normal gradient, in the field’s units for each metre.' },
    ],
    create(patch) {
      const gradient = patch.values('gradient', patch.gradientShape);
      return { closure: () => patch.gradient(gradient) };
    },
  },
  {
    ...FIXED,
    keyword: 'mixed',
    help: 'Blends a fixed value with a fixed gradient.',
    parameters: [
      { keyword: 'refValue', kind: 'value', help: 'The value.' },
      { keyword: 'refGradient', kind: 'value', help: 'The normal gradient.' },
      {
        keyword: 'valueFraction',
        kind: 'scalar',
        example: 'uniform 0.5',
        help: '1 fixes the value, and 0 the gradient.',
      },
    ],
    create(patch) {
      const value = patch.values('refValue');
      const gradient = patch.values('refGradient', patch.gradientShape);
      const fraction = patch.values('valueFraction', scalarShape(dimless));
      return { closure: () => patch.mixed(fraction, value, gradient) };
    },
  },
  {
    ...FIXED,
    assignable: true,
    keyword: 'calculated',
    help: 'Takes its values from the formula that gives the field. It cannot be solved for.',
    parameters: [{ keyword: 'value', kind: 'value', help: 'The value until the first calculation.' }],
    create: (patch) => ({ start: patch.startOr(), closure: () => calculated(patch.delta) }),
  },
  {
    ...FIXED,
    keyword: 'noSlip',
    help: 'A wall at rest, which the fluid sticks to.',
    types: ['vector'],
    fields: ['U'],
    create: (patch) => ({ closure: () => patch.fixed(patch.zero()) }),
  },
  {
    ...CLOSED,
    assignable: false,
    keyword: 'slip',
    help: 'A wall with no friction: no flow through it, and free flow along it.',
    create: (patch) => ({ closure: () => mirrored(patch.delta, patch.field.type, patch.region.mesh.normal) }),
  },
  {
    ...FIXED,
    keyword: 'uniformFixedValue',
    help: 'A value that varies in time: a constant, a table, a sine or a polynomial.',
    parameters: [{ keyword: 'uniformValue', kind: 'function', help: 'Such as table ((0 0) (1 2)).' }],
    create(patch) {
      const value = patch.timeFunction('uniformValue');
      return { closure: () => patch.fixed(value) };
    },
  },
  byFormula('formula', 'A value given by a formula of x, y, z and t, such as a parabolic inlet.', {
    keyword: 'formula',
    kind: 'formula',
    help: 'Such as "vector(4*y*(1 - y), 0, 0)", in SI units.',
  }),
  byFormula('exprFixedValue', 'A formula of position and time, in the syntax of OpenFOAM’s expressions.', {
    keyword: 'valueExpr',
    kind: 'formula',
    help: 'Such as "vector(4*pos().y()*(1 - pos().y()), 0, 0)".',
  }),
  ...CONSTRAINT_TYPES.map(
    (keyword): ConditionDefinition => ({
      ...CLOSED,
      keyword,
      help: CONSTRAINT_HELP[keyword],
      create: (patch) => ({
        closure: () => constraintClosure(patch.region, patch.patch, patch.field.type) ?? patch.gradient(),
      }),
    }),
  ),
];
