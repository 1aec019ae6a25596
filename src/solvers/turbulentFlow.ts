// simpleFoam, pisoFoam and pimpleFoam: one momentum equation, in three kinds of loop.
import { fvm, type Matrix, type Region } from '../fv';
import { Algorithm, PIMPLE, PISO, SIMPLE } from './algorithm';
import type { SolverDefinition } from './definition';
import { KINEMATIC_PRESSURE, NU, STRESS_SCHEME, TRANSPORT, VELOCITY } from './fields';
import { IncompressibleFlow } from './incompressibleFlow';
import { readSources } from './sources';
import { readTurbulence, type Turbulence } from './turbulence';

/** Reads a flow's turbulence and sources, and gives its momentum equation without the pressure gradient. */
export function momentumOf(
  flow: IncompressibleFlow,
  algorithm: Algorithm,
): { turbulence: Turbulence; momentum: () => Matrix } {
  const { U, phi } = flow;
  const turbulence = readTurbulence(U, phi);
  const sources = readSources(U);
  flow.sources = sources;
  const momentum = (): Matrix => {
    const inertia = algorithm.isSteady ? fvm.div(phi, U) : fvm.ddt(U).add(fvm.div(phi, U));
    return sources.apply(inertia.add(turbulence.stress())).relax();
  };
  return { turbulence, momentum };
}

/** One pass: momentum, the pressure corrections, and then turbulence. */
function readPass(region: Region, algorithm: Algorithm, relaxesPressure: boolean): (withTurbulence: boolean) => void {
  const flow = new IncompressibleFlow(region, algorithm);
  const { turbulence, momentum } = momentumOf(flow, algorithm);
  return (withTurbulence) => {
    const previous = relaxesPressure ? flow.p.named('p') : undefined;
    const UEqn = momentum();
    flow.predict(UEqn);
    for (const corrector of algorithm.correctors()) flow.correct(UEqn, corrector, previous);
    if (withTurbulence) turbulence.correct();
  };
}

export const pisoFoam: SolverDefinition = {
  keyword: 'pisoFoam',
  help: 'Transient incompressible flow, laminar or turbulent.',
  timing: 'transient',
  algorithm: PISO,
  fields: [VELOCITY, KINEMATIC_PRESSURE],
  solves: ['p', 'U'],
  divSchemes: { 'div(phi,U)': 'Gauss linearUpwind grad(U)', ...STRESS_SCHEME },
  properties: [{ file: TRANSPORT, parameters: [NU] }],
  models: ['viscosity', 'turbulence', 'fvOptions'],
  create(region) {
    const pass = readPass(region, new Algorithm(region, 'PISO'), false);
    return () => pass(true);
  },
};

export const pimpleFoam: SolverDefinition = {
  ...pisoFoam,
  keyword: 'pimpleFoam',
  help: 'Transient incompressible flow, with outer passes that allow long time steps.',
  algorithm: PIMPLE,
  adjustsInOpenFoam: true,
  create(region) {
    const pimple = new Algorithm(region, 'PIMPLE');
    const pass = readPass(region, pimple, true);
    return () => pimple.outer(pass);
  },
};

export const simpleFoam: SolverDefinition = {
  ...pisoFoam,
  keyword: 'simpleFoam',
  help: 'Steady incompressible flow, laminar or turbulent.',
  timing: 'steady',
  algorithm: SIMPLE,
  divSchemes: { 'div(phi,U)': 'bounded Gauss linearUpwind grad(U)', ...STRESS_SCHEME },
  create(region) {
    const pass = readPass(region, new Algorithm(region, 'SIMPLE'), true);
    return () => pass(true);
  },
};
