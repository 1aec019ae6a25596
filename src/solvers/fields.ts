// The fields and properties that several solvers have in common.
import type { Parameter } from '../foam/registry';
import type { FieldSpec } from '../fv';
import { dimKinematicPressure, dimPressure, dimTemperature, dimVelocity } from '../tensor/dimensions';

export const VELOCITY: FieldSpec = {
  name: 'U',
  type: 'vector',
  dimensions: dimVelocity,
  example: 'uniform (0 0 0)',
  help: 'Velocity.',
};

export const KINEMATIC_PRESSURE: FieldSpec = {
  name: 'p',
  type: 'scalar',
  dimensions: dimKinematicPressure,
  example: 'uniform 0',
  hasLevel: true,
  help: 'Pressure divided by density.',
};

export const PRESSURE: FieldSpec = {
  ...KINEMATIC_PRESSURE,
  dimensions: dimPressure,
  example: 'uniform 1e5',
  help: 'Absolute pressure.',
};

export const TEMPERATURE: FieldSpec = {
  name: 'T',
  type: 'scalar',
  dimensions: dimTemperature,
  example: 'uniform 300',
  hasLevel: true,
  help: 'Temperature.',
};

export const scalarParameter = (
  keyword: string,
  unit: string | undefined,
  example: string,
  help: string,
): Parameter => ({
  keyword,
  kind: 'scalar',
  unit,
  example,
  help,
});

export const NU = scalarParameter('nu', 'm^2/s', '0.01', 'Kinematic viscosity.');
export const DIFFUSIVITY = scalarParameter('DT', 'm^2/s', '0.01', 'Diffusivity.');
export const TRANSPORT = 'constant/transportProperties';
export const STRESS_SCHEME = { 'div((nuEff*dev2(T(grad(U)))))': 'Gauss linear' };
