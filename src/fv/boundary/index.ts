import { Registry } from '../../foam/registry';
import { BASIC_CONDITIONS } from './basic';
import type { ConditionDefinition } from './condition';
import { OPEN_CONDITIONS } from './open';
import { TURBULENT_CONDITIONS } from './turbulent';
import { WALL_CONDITIONS } from './walls';

export const boundaryConditions = new Registry<ConditionDefinition>('boundary condition', [
  ...BASIC_CONDITIONS,
  ...OPEN_CONDITIONS,
  ...WALL_CONDITIONS,
  ...TURBULENT_CONDITIONS,
]);
