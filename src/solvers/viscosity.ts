// Viscosity models: kinematic viscosity as a function of the strain rate.
import { type Registered, Registry } from '../foam/registry';
import { derivedField, Field, fvc, type VolField } from '../fv';
import { type Dimensions, dimless, dimTime, dimViscosity } from '../tensor/dimensions';
import { NU, scalarParameter } from './fields';

type Coefficient = (name: string, dimensions?: Dimensions, fallback?: number) => Field;

/** Its parameters are in `<keyword>Coeffs`, or beside `transportModel`. */
interface ViscosityModel extends Registered {
  viscosity(coefficient: Coefficient, strainRate: () => Field): Field;
}

const NU_0 = scalarParameter('nu0', 'm^2/s', '0.01', 'The viscosity at rest.');
const NU_INF = scalarParameter('nuInf', 'm^2/s', '0.001', 'The viscosity at a high strain rate.');
const index = (example: string): typeof NU => scalarParameter('n', undefined, example, 'The power-law index.');
const timeScale = (keyword: string): typeof NU =>
  scalarParameter(keyword, 's', '1', 'One over the strain rate where thinning begins.');
/** Powers of zero are undefined on some GPUs. */
const LEAST = 1e-15;

export const viscosityModels = new Registry<ViscosityModel>('viscosity model', [
  {
    keyword: 'Newtonian',
    aliases: ['constant'],
    help: 'A constant viscosity.',
    parameters: [NU],
    viscosity: (c) => c('nu', dimViscosity),
  },
  {
    keyword: 'powerLaw',
    help: 'k rate^(n - 1), between two limits. It thins with shear for n below 1.',
    parameters: [
      scalarParameter('k', 'm^2/s', '0.01', 'The viscosity at a strain rate of 1/s.'),
      index('0.5'),
      scalarParameter('nuMin', 'm^2/s', '1e-4', 'The least viscosity.'),
      scalarParameter('nuMax', 'm^2/s', '1', 'The greatest viscosity.'),
    ],
    viscosity(c, strainRate) {
      const thinning = strainRate().mul(Field.constant(1, dimTime)).max(LEAST).pow(c('n').sub(1));
      return c('k', dimViscosity).mul(thinning).min(c('nuMax', dimViscosity)).max(c('nuMin', dimViscosity));
    },
  },
  {
    keyword: 'CrossPowerLaw',
    help: 'nuInf + (nu0 - nuInf) / (1 + (m rate)^n).',
    parameters: [NU_0, NU_INF, timeScale('m'), index('1')],
    viscosity(c, strainRate) {
      const [nu0, nuInf] = [c('nu0', dimViscosity), c('nuInf', dimViscosity)];
      return nuInf.add(nu0.sub(nuInf).div(c('m', dimTime).mul(strainRate()).max(LEAST).pow(c('n')).add(1)));
    },
  },
  {
    keyword: 'BirdCarreau',
    help: 'nuInf + (nu0 - nuInf) (1 + (k rate)^a)^((n - 1) / a), with a = 2 unless given.',
    parameters: [NU_0, NU_INF, timeScale('k'), index('0.5')],
    viscosity(c, strainRate) {
      const [nu0, nuInf, a] = [c('nu0', dimViscosity), c('nuInf', dimViscosity), c('a', dimless, 2)];
      const thinning = c('k', dimTime).mul(strainRate()).max(LEAST).pow(a).add(1).pow(c('n').sub(1).div(a));
      return nuInf.add(nu0.sub(nuInf).mul(thinning));
    },
  },
]);

export interface Viscosity {
  readonly nu: Field;
  /** Brings `nu` up to date with the velocity. */
  correct(): void;
}

export function readViscosity(U: VolField): Viscosity {
  const { region } = U;
  const transport = region.foamCase.dictionary('transportProperties');
  const key = ['transportModel', 'viscosityModel'];
  const model = viscosityModels.get(transport.word(key, 'Newtonian'), transport.find(key)?.source);
  if (model.keyword === 'Newtonian')
    return { nu: region.positiveProperty(transport, 'nu', dimViscosity, false), correct() {} };

  const settings = transport.optionalDict(`${model.keyword}Coeffs`) ?? transport;
  const formula = (): Field =>
    model.viscosity(
      (name, dimensions, fallback) => region.property(settings, name, dimensions, fallback),
      () => fvc.grad(U).apply('symm').mag().mul(Math.SQRT2),
    );
  const nu = derivedField(region, 'nu', formula);
  return { nu, correct: () => nu.assign(formula()) };
}
