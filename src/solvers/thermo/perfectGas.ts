// A perfect gas with constant specific heats: p = rho R T, and e = Cv T.
import type { Dictionary } from '../../foam/dictionary';
import { fail } from '../../foam/problem';
import { Field, type Region, readField, type VolField } from '../../fv';
import {
  dimDensity,
  dimensionSet,
  dimless,
  dimTemperature,
  dimViscosity,
  divideDimensions,
  multiplyDimensions,
  powerOfDimensions,
} from '../../tensor/dimensions';
import type { Settings } from '../definition';
import { PRESSURE, scalarParameter, TEMPERATURE } from '../fields';

/** In J/(kmol K), as OpenFOAM has it: its Avogadro number times its Boltzmann constant. */
const GAS_CONSTANT = 6.022141793e26 * 1.38065e-23;
const SPECIFIC_HEAT = dimensionSet(0, 2, -2, -1);
export const dimDynamicViscosity = multiplyDimensions(dimViscosity, dimDensity);

/** What `thermoType` may say. */
export const THERMO_TYPE = {
  type: ['hePsiThermo'],
  mixture: ['pureMixture'],
  transport: ['const', 'sutherland'],
  thermo: ['hConst', 'eConst'],
  equationOfState: ['perfectGas'],
  specie: ['specie'],
  energy: ['sensibleInternalEnergy'],
} as const;

export const GAS_PROPERTIES: Settings = {
  file: 'constant/thermophysicalProperties',
  parameters: [
    ...Object.entries(THERMO_TYPE).map(([keyword, choices]) => ({
      ...{ keyword: `thermoType/${keyword}`, kind: 'word' as const, choices, example: choices[0] },
      help: 'Part of the description of the gas.',
    })),
    scalarParameter('mixture/specie/molWeight', 'kg/kmol', '28.96', 'Molar mass.'),
    scalarParameter('mixture/thermodynamics/Cp', 'J/(kg K)', '1005', 'Specific heat at constant pressure.'),
    scalarParameter('mixture/thermodynamics/Hf', 'J/kg', '0', 'Heat of formation. It has no effect in a single gas.'),
    scalarParameter('mixture/transport/mu', 'Pa s', '0', 'Dynamic viscosity. Zero makes the flow inviscid.'),
    scalarParameter('mixture/transport/Pr', undefined, '0.7', 'Prandtl number.'),
  ],
};

export class PerfectGas {
  readonly p: VolField;
  /** It stands for the internal energy in fvSchemes and fvSolution, being a constant multiple of it. */
  readonly T: VolField;
  readonly R: Field;
  readonly Cv: Field;
  readonly gamma: Field;
  readonly isViscous: boolean;
  /** Dynamic viscosity, and thermal conductivity. */
  readonly mu: () => Field;
  readonly conductivity: () => Field;

  constructor(region: Region) {
    const { model, source } = region.foamCase.turbulence();
    if (model !== 'laminar')
      fail(`Froth has no '${model}' model for compressible flow.`, source, 'Set simulationType to laminar.');
    const file = region.foamCase.dictionary('thermophysicalProperties');
    const chosen = Object.fromEntries(
      Object.entries(THERMO_TYPE).map(([key, choices]) => [key, file.subDict('thermoType').choice(key, choices)]),
    );
    const part = (name: string): Dictionary => file.subDict('mixture').subDict(name);
    this.p = readField(region, PRESSURE);
    this.T = readField(region, { ...TEMPERATURE, solvedAs: 'e' });

    this.R = Field.constant(GAS_CONSTANT, SPECIFIC_HEAT)
      .div(region.positiveProperty(part('specie'), 'molWeight'))
      .named('R');
    const heat = region.positiveProperty(
      part('thermodynamics'),
      chosen.thermo === 'hConst' ? 'Cp' : 'Cv',
      SPECIFIC_HEAT,
    );
    this.Cv = (chosen.thermo === 'hConst' ? heat.sub(this.R) : heat).named('Cv');
    const Cp = this.Cv.add(this.R);
    this.gamma = Cp.div(this.Cv);

    const transport = part('transport');
    this.isViscous = transport.scalar(chosen.transport === 'const' ? 'mu' : 'As') !== 0;
    if (chosen.transport === 'const') {
      const mu = region.positiveProperty(transport, 'mu', dimDynamicViscosity, false).mul(Number(this.isViscous));
      const Pr = region.positiveProperty(transport, 'Pr', dimless);
      this.mu = () => mu;
      this.conductivity = () => mu.mul(Cp).div(Pr);
    } else {
      const As = region.property(
        transport,
        'As',
        divideDimensions(dimDynamicViscosity, powerOfDimensions(dimTemperature, 0.5)),
      );
      const Ts = region.property(transport, 'Ts', dimTemperature);
      this.mu = () => As.mul(this.T.sqrt()).div(Ts.div(this.T).add(1));
      // The modified Eucken correlation.
      this.conductivity = () => this.mu().mul(this.Cv.mul(1.32).add(this.R.mul(1.77)));
    }

    region.derived.set('psi', () => this.psi);
    region.derived.set('mu', this.mu);
    region.derived.set('c', () => this.soundSpeed);
    region.derived.set('Ma', () => region.lookup('U').mag().div(this.soundSpeed));
    region.derived.set('nuEff', () => this.mu().div(region.lookup('rho')));
  }

  /** Compressibility, `rho / p`. */
  get psi(): Field {
    return this.R.mul(this.T).inv().named('psi');
  }

  get rho(): Field {
    return this.psi.mul(this.p);
  }

  get soundSpeed(): Field {
    return this.gamma.mul(this.R).mul(this.T).sqrt();
  }
}
