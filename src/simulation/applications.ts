import { typedSolvers } from '../equation/engine';
import { Registry } from '../foam/registry';
import { solvers } from '../solvers';

/** Everything that `application` in controlDict may name. */
export const applications = new Registry('solver', [...solvers.all, ...typedSolvers]);
