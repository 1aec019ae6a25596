import { fvm } from '../fv';
import { dimViscosity } from '../tensor/dimensions';
import { Algorithm, PISO } from './algorithm';
import type { SolverDefinition } from './definition';
import { KINEMATIC_PRESSURE, NU, TRANSPORT, VELOCITY } from './fields';
import { IncompressibleFlow } from './incompressibleFlow';

export const icoFoam: SolverDefinition = {
  keyword: 'icoFoam',
  help: 'Transient, laminar flow of an incompressible Newtonian fluid.',
  timing: 'transient',
  algorithm: PISO,
  fields: [VELOCITY, KINEMATIC_PRESSURE],
  solves: ['p', 'U'],
  divSchemes: { 'div(phi,U)': 'Gauss linear' },
  properties: [{ file: TRANSPORT, parameters: [NU] }],

  create(region) {
    const piso = new Algorithm(region, 'PISO');
    const flow = new IncompressibleFlow(region, piso);
    const { U, phi } = flow;
    const nu = region.positiveProperty(region.foamCase.dictionary('transportProperties'), 'nu', dimViscosity, false);

    return () => {
      const UEqn = fvm.ddt(U).add(fvm.div(phi, U)).sub(fvm.laplacian(nu, U));
      flow.predict(UEqn);
      for (const corrector of piso.correctors()) flow.correct(UEqn, corrector);
    };
  },
};
