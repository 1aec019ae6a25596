// The viscous and turbulent stress of an incompressible flow, whichever models the case chooses.
import { fail } from '../../foam/problem';
import { Registry } from '../../foam/registry';
import { Field, fvc, fvm, type Matrix, readField, type VolField } from '../../fv';
import { dimless, dimViscosity } from '../../tensor/dimensions';
import { readViscosity } from '../viscosity';
import { kEpsilon } from './kEpsilon';
import { kOmegaSST } from './kOmegaSST';
import { NUT, type TurbulenceDefinition } from './model';

export const turbulenceModels = new Registry<TurbulenceDefinition>('turbulence model', [
  { keyword: 'laminar', help: 'No turbulence model.', fields: [], solves: [], divSchemes: {} },
  kEpsilon,
  kOmegaSST,
]);

export interface Turbulence {
  readonly nu: Field;
  readonly nut: Field;
  /** Minus the divergence of the stress, for the left of the momentum equation. */
  stress(): Matrix;
  /** Brings the viscosity and the turbulence up to date with the flow. */
  correct(): void;
}

/** `-div(mu (grad U + grad U^T - 2/3 I div U))`, with the first part implicit. */
export function viscousStress(mu: Field, U: VolField): Matrix {
  return fvm
    .laplacian(mu, U)
    .neg()
    .sub(fvc.div(mu.mul(fvc.grad(U).apply('T').apply('dev2'))));
}

export function readTurbulence(U: VolField, phi: Field): Turbulence {
  const { region } = U;
  const viscosity = readViscosity(U);
  const { nu } = viscosity;
  const { model: name, active, settings, source } = region.foamCase.turbulence();
  const { create } = turbulenceModels.get(name, source);
  const coefficients = settings && (settings.optionalDict(`${name}Coeffs`) ?? settings);
  for (const option of ['F3', 'decayControl'])
    if (coefficients?.flag(option, false))
      fail(`Froth's ${name} has no ${option}.`, coefficients.get(option).source, 'Switch it off.');

  let nut = Field.constant(0, dimViscosity);
  let correctModel = (): void => {};
  if (create && coefficients) {
    const stored = readField(region, NUT);
    const coefficient = (key: string, standard: number): Field => region.property(coefficients, key, dimless, standard);
    const model = create({ U, phi, nu, nut: stored, coefficient });
    region.derive(() => stored.assign(model.eddyViscosity()));
    nut = stored;
    if (active)
      correctModel = () => {
        model.correct();
        region.stage('Turbulence', String.raw`\nu_\text{eff} = \nu + \nu_t`);
      };
  }
  const nuEff = (): Field => nu.add(nut).named('nuEff');
  region.derived.set('nuEff', nuEff);
  return {
    nu,
    nut,
    stress: () => viscousStress(nuEff(), U),
    correct() {
      viscosity.correct();
      correctModel();
    },
  };
}
