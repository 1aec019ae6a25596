import { derivedField, type Field, fvc, fvm, readField, solve } from '../fv';
import { Algorithm, PIMPLE } from './algorithm';
import { CompressibleFlow, PRESSURE_WAVE } from './compressibleFlow';
import { constrainHbyA } from './constraints';
import type { SolverDefinition } from './definition';
import { PRESSURE, TEMPERATURE, VELOCITY } from './fields';
import { STAGES } from './incompressibleFlow';
import { LateHistory } from './lateHistory';
import { GAS_PROPERTIES, PerfectGas } from './thermo/perfectGas';
import { viscousStress } from './turbulence';

const ENERGY = String.raw`\frac{\partial\rho(e + K)}{\partial t} + \nabla\cdot\left(\rho\mathbf{U}(e + K) + p\mathbf{U}\right) = \nabla\cdot(k\nabla T)`;

export const sonicFoam: SolverDefinition = {
  keyword: 'sonicFoam',
  help: 'Transient flow of a perfect gas at up to supersonic speeds, by a pressure equation.',
  timing: 'transient',
  algorithm: PIMPLE,
  fields: [VELOCITY, PRESSURE, TEMPERATURE],
  solves: ['p', 'U', 'e', 'rho'],
  divSchemes: {
    'div(phi,U)': 'Gauss upwind',
    ...Object.fromEntries(
      ['phid,p', 'phi,e', 'phi,K', 'phiv,p'].map((pair) => [`div(${pair})`, 'Gauss limitedLinear 1']),
    ),
    'div(((rho*nuEff)*dev2(T(grad(U)))))': 'Gauss linear',
  },
  properties: [GAS_PROPERTIES],

  create(region) {
    const pimple = new Algorithm(region, 'PIMPLE');
    const gas = new PerfectGas(region);
    const { p, T, Cv } = gas;
    const U = readField(region, VELOCITY);
    const rho = derivedField(region, 'rho', () => gas.rho);
    const flow = new CompressibleFlow(rho, U);
    const { phi } = flow;
    const kineticEnergy = (): Field => U.magSqr().mul(0.5).named('K');
    const K = new LateHistory('K', kineticEnergy);
    const psi = new LateHistory('psi', () => gas.psi);

    function solveEnergy(): void {
      const kinetic = fvc.ddt(rho, K.now()).add(fvc.div(phi, kineticEnergy()));
      const work = fvc.div(phi.div(fvc.interpolate(rho)), p, 'div(phiv,p)');
      const eEqn = fvm.ddt(rho, T).add(fvm.div(phi, T)).mul(Cv).add(kinetic).add(work);
      solve((gas.isViscous ? eEqn.sub(fvm.laplacian(gas.conductivity().named('alphaEff'), T)) : eEqn).relax());
      region.stage('Energy', ENERGY);
    }

    return () => {
      K.beginStep();
      psi.beginStep();
      flow.conserveMass();

      pimple.outer(() => {
        const inertia = flow.inertia();
        const UEqn = (gas.isViscous ? inertia.add(viscousStress(gas.mu().named('(rho*nuEff)'), U)) : inertia).relax();
        if (pimple.momentumPredictor) solve(UEqn.equals(fvc.grad(p).neg()));
        region.stage('Momentum predictor', STAGES.predictor);
        solveEnergy();

        for (const corrector of pimple.correctors()) {
          rho.force(gas.rho);
          const rAU = UEqn.A().inv();
          const rhorAUf = fvc.interpolate(rho.mul(rAU));
          const HbyA = constrainHbyA(rAU.mul(UEqn.H()), U);
          const phid = fvc.interpolate(gas.psi).mul(flow.predictedFlux(HbyA, rhorAUf)).named('phid');

          const pEqn = corrector.solveNonOrthogonal(() =>
            fvm.ddt(psi.now(), p).add(fvm.div(phid, p)).sub(fvm.laplacian(rhorAUf, p)),
          );
          phi.assign(pEqn.flux());
          region.stage('Pressure equation', PRESSURE_WAVE);
          flow.conserveMass();
          flow.reportContinuity(gas.rho);
          U.assign(HbyA.sub(rAU.mul(fvc.grad(p))));
          region.stage('Velocity correction', STAGES.velocity);
        }
      });
      rho.force(gas.rho);
    };
  },
};
