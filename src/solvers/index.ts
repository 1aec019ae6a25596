import { Registry } from '../foam/registry';
import { buoyantBoussinesqPimpleFoam, buoyantBoussinesqSimpleFoam } from './buoyantBoussinesq';
import type { SolverDefinition } from './definition';
import { icoFoam } from './icoFoam';
import { mhdFoam } from './mhdFoam';
import { nonNewtonianIcoFoam } from './nonNewtonianIcoFoam';
import { potentialFoam } from './potentialFoam';
import { rhoCentralFoam } from './rhoCentralFoam';
import { laplacianFoam, scalarTransportFoam } from './scalarTransport';
import { solidDisplacementFoam } from './solidDisplacementFoam';
import { sonicFoam } from './sonicFoam';
import { sonicLiquidFoam } from './sonicLiquidFoam';
import { pimpleFoam, pisoFoam, simpleFoam } from './turbulentFlow';

export const solvers = new Registry<SolverDefinition>('solver', [
  icoFoam,
  pisoFoam,
  pimpleFoam,
  simpleFoam,
  nonNewtonianIcoFoam,
  potentialFoam,
  laplacianFoam,
  scalarTransportFoam,
  sonicFoam,
  rhoCentralFoam,
  sonicLiquidFoam,
  buoyantBoussinesqPimpleFoam,
  buoyantBoussinesqSimpleFoam,
  mhdFoam,
  solidDisplacementFoam,
]);
