import { fvc, fvm } from '../fv';
import { Algorithm } from './algorithm';
import type { SolverDefinition } from './definition';
import { icoFoam } from './icoFoam';
import { IncompressibleFlow } from './incompressibleFlow';
import { readViscosity } from './viscosity';

export const nonNewtonianIcoFoam: SolverDefinition = {
  ...icoFoam,
  keyword: 'nonNewtonianIcoFoam',
  help: 'Transient, laminar flow of a fluid whose viscosity depends on its strain rate.',
  models: ['viscosity'],

  create(region) {
    const piso = new Algorithm(region, 'PISO');
    const flow = new IncompressibleFlow(region, piso);
    const { U, phi } = flow;
    const viscosity = readViscosity(U);
    const { nu } = viscosity;

    return () => {
      viscosity.correct();
      const newtonian = fvm.ddt(U).add(fvm.div(phi, U)).sub(fvm.laplacian(nu, U));
      const UEqn = nu.location === 'uniform' ? newtonian : newtonian.sub(fvc.grad(U).dot(fvc.grad(nu)));
      flow.predict(UEqn);
      for (const corrector of piso.correctors()) flow.correct(UEqn, corrector);
    };
  },
};
