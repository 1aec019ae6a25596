import { derivedField, type Field, fvc, fvm, readField, solve } from '../fv';
import { dimDensity, dimPressure, divideDimensions } from '../tensor/dimensions';
import { Algorithm, PIMPLE } from './algorithm';
import { CompressibleFlow, PRESSURE_WAVE } from './compressibleFlow';
import type { SolverDefinition } from './definition';
import { PRESSURE, scalarParameter, TRANSPORT, VELOCITY } from './fields';
import { STAGES } from './incompressibleFlow';
import { dimDynamicViscosity } from './thermo/perfectGas';

export const sonicLiquidFoam: SolverDefinition = {
  keyword: 'sonicLiquidFoam',
  help: 'Pressure waves in a slightly compressible liquid.',
  timing: 'transient',
  algorithm: PIMPLE,
  fields: [VELOCITY, PRESSURE],
  solves: ['p', 'U', 'rho'],
  divSchemes: { 'div(phi,U)': 'Gauss limitedLinearV 1', 'div(phid,p)': 'Gauss limitedLinear 1' },
  properties: [
    {
      file: 'constant/thermodynamicProperties',
      parameters: [
        scalarParameter('rho0', 'kg/m^3', '1000', 'The density at the pressure p0.'),
        scalarParameter('p0', 'Pa', '1e5', 'The reference pressure.'),
        scalarParameter('psi', 's^2/m^2', '4.54e-7', 'Compressibility: one over the square of the speed of sound.'),
      ],
    },
    { file: TRANSPORT, parameters: [scalarParameter('mu', 'Pa s', '0.001', 'Dynamic viscosity.')] },
  ],

  create(region) {
    const pimple = new Algorithm(region, 'PIMPLE');
    const [U, p] = [readField(region, VELOCITY), readField(region, PRESSURE)];
    const liquid = region.foamCase.dictionary('thermodynamicProperties');
    const rho0 = region.positiveProperty(liquid, 'rho0', dimDensity);
    const p0 = region.property(liquid, 'p0', dimPressure);
    const psi = region.positiveProperty(liquid, 'psi', divideDimensions(dimDensity, dimPressure));
    const mu = region.positiveProperty(
      region.foamCase.dictionary('transportProperties'),
      'mu',
      dimDynamicViscosity,
      false,
    );
    const density = (): Field => rho0.add(psi.mul(p.sub(p0)));
    const rho = derivedField(region, 'rho', density);
    const flow = new CompressibleFlow(rho, U);
    const { phi } = flow;
    region.derived.set('nuEff', () => mu.div(rho));

    return () => {
      flow.conserveMass();
      pimple.outer(() => {
        const UEqn = flow.inertia().sub(fvm.laplacian(mu, U));
        solve(UEqn.equals(fvc.grad(p).neg()));
        region.stage('Momentum predictor', STAGES.predictor);

        for (const _ of pimple.correctors()) {
          const rAU = UEqn.A().inv();
          const rhorAUf = fvc.interpolate(rho.mul(rAU));
          U.assignUncorrected(rAU.mul(UEqn.H()));
          // The mass flux is that of the density at zero pressure, and that of psi p, which is implicit.
          const volumeFlux = flow.predictedFlux(U, rhorAUf);
          const explicitFlux = rho0.sub(psi.mul(p0)).mul(volumeFlux);
          const phid = psi.mul(volumeFlux).named('phid');

          const pEqn = fvm.ddt(psi, p).add(fvc.div(explicitFlux)).add(fvm.div(phid, p)).sub(fvm.laplacian(rhorAUf, p));
          solve(pEqn);
          phi.assign(explicitFlux.add(pEqn.flux()));
          region.stage('Pressure equation', PRESSURE_WAVE);
          flow.conserveMass();
          flow.reportContinuity(density());
          U.assign(U.sub(rAU.mul(fvc.grad(p))));
          region.stage('Velocity correction', STAGES.velocity);
        }
      });
      rho.force(density());
    };
  },
};
