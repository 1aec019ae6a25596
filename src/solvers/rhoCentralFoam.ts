import { derivedField, Field, fvc, fvm, type Matrix, readField, solve, type VolField } from '../fv';
import { CompressibleFlow } from './compressibleFlow';
import type { SolverDefinition } from './definition';
import { PRESSURE, TEMPERATURE, VELOCITY } from './fields';
import { GAS_PROPERTIES, PerfectGas } from './thermo/perfectGas';

/** The gas on one side of each face. */
interface FaceState {
  readonly rho: Field;
  readonly U: Field;
  readonly p: Field;
  /** Total energy for each unit of volume. */
  readonly energy: Field;
  /** The volume flux of the flow, and that of a sound wave. */
  readonly flow: Field;
  readonly sound: Field;
}

function faceState(gas: PerfectGas, rho: Field, rhoU: Field, side: 1 | -1): FaceState {
  const { Sf, magSf } = rho.region;
  const reconstruct = (field: Field, like: string): Field =>
    fvc.interpolate(field, `reconstruct(${like})`, Field.constant(side));
  const rhoF = reconstruct(rho, 'rho');
  const UF = reconstruct(rhoU, 'U').div(rhoF);
  const TF = reconstruct(gas.T, 'T');
  return {
    rho: rhoF,
    U: UF,
    p: rhoF.mul(gas.R).mul(TF),
    energy: rhoF.mul(gas.Cv.mul(TF).add(UF.magSqr().mul(0.5))),
    flow: UF.dot(Sf),
    sound: reconstruct(gas.soundSpeed.named('c'), 'T').mul(magSf),
  };
}

/** The central-upwind fluxes of Kurganov, Noelle and Petrova (2001), or the central ones of Kurganov and Tadmor (2000). */
function centralFluxes(
  own: FaceState,
  other: FaceState,
  isUpwinded: boolean,
): Record<'mass' | 'momentum' | 'energy' | 'U' | 'fastest', Field> {
  const forward = own.flow.add(own.sound).max(other.flow.add(other.sound)).max(0);
  const backward = own.flow.sub(own.sound).min(other.flow.sub(other.sound)).min(0);
  const weight = isUpwinded ? forward.div(forward.sub(backward)) : Field.constant(0.5);
  const diffusion = isUpwinded ? backward.neg().mul(weight) : forward.max(backward.neg()).mul(0.5);
  const mean = (of: (side: FaceState) => Field): Field => of(other).add(weight.mul(of(own).sub(of(other))));
  const outgoing = own.flow.mul(weight).add(diffusion);
  const incoming = other.flow.mul(weight.neg().add(1)).sub(diffusion);
  const carried = (of: (side: FaceState) => Field): Field => outgoing.mul(of(own)).add(incoming.mul(of(other)));
  return {
    mass: carried(({ rho }) => rho),
    momentum: carried(({ rho, U }) => rho.mul(U)).add(mean(({ p }) => p).mul(own.U.region.Sf)),
    energy: carried(({ energy }) => energy).add(mean(({ p, flow }) => p.mul(flow))),
    U: mean(({ U }) => U),
    fastest: outgoing.mag().max(incoming.mag()),
  };
}

export const rhoCentralFoam: SolverDefinition = {
  keyword: 'rhoCentralFoam',
  help: 'High-speed flow of a perfect gas, by explicit central fluxes. It keeps shocks sharp.',
  timing: 'transient',
  algorithm: { name: 'PIMPLE', parameters: [] },
  adjustsInOpenFoam: true,
  fields: [VELOCITY, PRESSURE, TEMPERATURE],
  solves: ['U', 'e'],
  divSchemes: { 'div(tauMC)': 'Gauss linear' },
  interpolationSchemes: { 'reconstruct(rho)': 'vanLeer', 'reconstruct(U)': 'vanLeerV', 'reconstruct(T)': 'vanLeer' },
  properties: [GAS_PROPERTIES],

  create(region) {
    const gas = new PerfectGas(region);
    const { p, T, Cv } = gas;
    const U = readField(region, VELOCITY);
    const rho = derivedField(region, 'rho', () => gas.rho);
    const rhoU = derivedField(region, 'rhoU', () => rho.mul(U), { written: false });
    const kinetic = (): Field => U.magSqr().mul(0.5);
    const energy = (): Field => rho.mul(Cv.mul(T).add(kinetic()));
    const rhoE = derivedField(region, 'rhoE', energy, { written: false });
    const flow = new CompressibleFlow(rho, U);
    const isUpwinded =
      region.schemes.dictionary.choice('fluxScheme', ['Kurganov', 'Tadmor'], 'Kurganov') === 'Kurganov';
    const fluxes = (): ReturnType<typeof centralFluxes> =>
      centralFluxes(faceState(gas, rho, rhoU, 1), faceState(gas, rho, rhoU, -1), isUpwinded);
    region.derived.set('waveFlux', () => fluxes().fastest);

    /** The change that diffusion makes on top of the explicit step. */
    const diffusing = (field: VolField, diffusivity: Field): Matrix =>
      fvm.ddt(rho, field).sub(fvc.ddt(rho, field)).sub(fvm.laplacian(diffusivity, field));

    return () => {
      const flux = fluxes();
      const mu = gas.mu().named('muEff');
      const tauMC = gas.isViscous ? mu.mul(fvc.grad(U).apply('T').apply('dev2')).named('tauMC') : undefined;

      flow.phi.assign(flux.mass);
      flow.conserveMass();

      solve(fvm.ddt(rhoU).add(fvc.div(flux.momentum.named('phiUp'))));
      U.set('inner', rhoU.div(rho).inner);
      U.correctBoundaryConditions();
      if (tauMC) solve(diffusing(U, mu).sub(fvc.div(tauMC)));
      rhoU.force(rho.mul(U));
      region.stage(
        'Momentum',
        String.raw`\frac{\partial\rho\mathbf{U}}{\partial t} + \nabla\cdot(\rho\mathbf{U}\mathbf{U}) + \nabla p = \nabla\cdot\boldsymbol{\tau}`,
      );

      const traction = tauMC && fvc.interpolate(mu).mul(region.magSf).mul(fvc.snGrad(U)).add(fvc.flux(tauMC));
      const energyFlux = traction ? flux.energy.sub(traction.dot(flux.U)) : flux.energy;
      solve(fvm.ddt(rhoE).add(fvc.div(energyFlux.named('phiEp'))));
      T.assign(rhoE.div(rho).sub(kinetic()).div(Cv));
      if (gas.isViscous) solve(diffusing(T, gas.conductivity().div(Cv).named('alphaEff')));
      rhoE.force(energy());

      p.set('inner', rho.div(gas.psi).inner);
      p.correctBoundaryConditions();
      rho.set('boundary', gas.rho.boundary);
      region.stage(
        'Energy',
        String.raw`\frac{\partial\rho E}{\partial t} + \nabla\cdot\left((\rho E + p)\mathbf{U}\right) = \nabla\cdot(\boldsymbol{\tau}\cdot\mathbf{U} + k\nabla T)`,
      );
    };
  },
};
