// Settings that the built-in cases do not use, each tried on the duct and compared with OpenFOAM.
import { createSimulation } from '../../src/simulation/simulation';
import type { SimulationOptions } from '../../src/simulation/types';
import { type Duct, duct, type FieldText, fixed } from './duct';

// On a uniform field a limiter divides round-off by round-off, so these start from ripples.
const ripple = (cell: number) => (0.5 + 0.3 * Math.sin(0.9 * cell)).toFixed(6);
const ripples = (type: string, value: (cell: number) => string) =>
  `nonuniform List<${type}> 60 (${Array.from({ length: 60 }, (_, cell) => value(cell)).join(' ')})`;

const carrying = (schemes: string, T: FieldText = {}): Duct => ({
  application: 'scalarTransportFoam',
  schemes,
  fields: {
    U: { internal: '(1 0.1 0)', bottom: 'zeroGradient', top: 'zeroGradient' },
    T: { internal: ripples('scalar', ripple), left: fixed(1), bottom: fixed(0.3), ...T },
  },
});
const convecting = (field: string, scheme: string) => `divSchemes { div(phi,${field}) ${scheme}; }`;
const named = (schemes: string[], make: (scheme: string) => Duct) =>
  Object.fromEntries(schemes.map((scheme) => [scheme, make(scheme)]));

const LIMITED = ['limitedLinear 0.5', 'vanLeer', 'SuperBee', 'Minmod', 'MUSCL', 'vanAlbada', 'Gamma 0.5', 'QUICK'];
const walls = (condition: string, value: number): FieldText => {
  const wall = `${condition}; value uniform ${value}`;
  return { internal: `${value}`, bottom: wall, top: wall };
};
const turbulent = (model: string, fields: Duct['fields'], more: Duct): Duct => ({
  transport: 'nu 1e-4;',
  files: { 'constant/turbulenceProperties': `simulationType RAS; RAS { RASModel ${model}; turbulence on; }` },
  fields: {
    k: {
      ...walls('kqRWallFunction', 0.01),
      left: 'turbulentIntensityKineticEnergyInlet; intensity 0.1; value uniform 0.01',
    },
    ...fields,
  },
  ...more,
});
const eddyViscosity = (bottom: string, top: string): FieldText => ({
  ...{ left: 'calculated; value uniform 0', right: 'calculated; value uniform 0' },
  ...{ bottom: `${bottom}; value uniform 0`, top: `${top}; value uniform 0` },
});
const viscous = (transport: string): Duct => ({ application: 'pisoFoam', transport });

export const VARIANTS: Record<string, Duct> = {
  ...named(
    ['linear', 'upwind', 'blended 0.6', 'midPoint', 'linearUpwind grad(T)', 'LUST grad(T)', ...LIMITED],
    (scheme) => carrying(convecting('T', `Gauss ${scheme}`)),
  ),
  ...named(['linearUpwindV grad(U)', ...LIMITED.map((scheme) => scheme.replace(/^\w+/, '$&V'))], (scheme) => ({
    schemes: convecting('U', `Gauss ${scheme}`),
    fields: { U: { internal: '(0 0 0)' } },
  })),
  ...named(['backward', 'CrankNicolson 0.8'], (scheme) => ({ schemes: `ddtSchemes { default ${scheme}; }` })),
  ...named(['leastSquares', 'cellLimited Gauss linear 0.7'], (scheme) =>
    carrying(`gradSchemes { default ${scheme}; } ${convecting('T', 'Gauss linearUpwind grad(T)')}`),
  ),
  ...named(['uncorrected', 'orthogonal', 'limited 0.3'], (scheme) =>
    carrying(`laplacianSchemes { default Gauss linear ${scheme}; }`),
  ),
  'mixed, fixedGradient, outletInlet and a sine': carrying('', {
    left: 'uniformFixedValue; uniformValue sine; uniformValueCoeffs { frequency 2; amplitude 0.5; scale 1; level 1; }',
    bottom: 'mixed; refValue uniform 2; refGradient uniform 1; valueFraction uniform 0.4; value uniform 0',
    top: 'fixedGradient; gradient uniform 3',
    right: 'outletInlet; outletValue uniform 0.2; value uniform 0',
  }),
  'a flow driven by total pressure': {
    mesh: { types: { top: 'symmetryPlane' } },
    fields: {
      U: {
        left: 'pressureInletOutletVelocity; value uniform (0 0 0)',
        right: 'inletOutlet; inletValue uniform (0 0 0)',
      },
      p: {
        left: 'totalPressure; p0 uniform 2; value uniform 2',
        right: 'uniformTotalPressure; p0 table ((0 0) (1 1)); value uniform 0',
      },
    },
  },
  'a flow rate, and walls that turn and slip': {
    fields: {
      U: {
        left: 'flowRateInletVelocity; volumetricFlowRate 0.07; value uniform (0 0 0)',
        bottom: 'rotatingWallVelocity; origin (1 1 0); axis (0 0 1); omega 0.5',
        top: 'slip',
      },
      p: { left: 'fixedFluxPressure; value uniform 0' },
    },
  },
  'a free stream': {
    mesh: { types: { top: 'patch', bottom: 'symmetry' } },
    fields: {
      U: {
        left: 'freestream; freestreamValue uniform (1 0.2 0); value uniform (1 0.2 0)',
        top: 'freestreamVelocity; freestreamValue uniform (1 -0.2 0); value uniform (1 -0.2 0)',
      },
      p: { top: 'freestreamPressure; freestreamValue uniform 0; value uniform 0' },
    },
  },
  'an outflow that is adjusted to the inflow': {
    fields: { U: { left: 'surfaceNormalFixedValue; refValue uniform -1' }, p: { right: 'zeroGradient' } },
    solution: 'PISO { pRefCell 7; pRefValue 3; }',
  },
  'a periodic channel with a mean velocity': {
    application: 'pimpleFoam',
    mesh: { types: { left: 'cyclic', right: 'cyclic' } },
    fields: { U: { internal: ripples('vector', (cell) => `(${ripple(cell)} 0 0)`), top: fixed('(0.3 0 0)') } },
    solution: 'PIMPLE { nOuterCorrectors 2; pRefCell 0; pRefValue 0; }',
    files: { 'constant/fvOptions': 'drive { type meanVelocityForce; selectionMode all; fields (U); Ubar (1 0 0); }' },
  },
  'outer passes under residual control': {
    application: 'pimpleFoam',
    solution: `PIMPLE { nOuterCorrectors 20; nCorrectors 1; consistent yes; residualControl { U { tolerance 1e-3; relTol 0; } } }
relaxationFactors { fields { p 0.9; } equations { U 0.8; } }`,
  },
  'an adjustable time step': {
    application: 'pimpleFoam',
    control:
      'deltaT 0.01; adjustTimeStep yes; maxCo 0.3; maxDeltaT 1; writeControl adjustableRunTime; writeInterval 0.1;',
  },
  powerLaw: viscous('transportModel powerLaw; powerLawCoeffs { k 0.02; n 0.6; nuMin 1e-3; nuMax 0.1; }'),
  CrossPowerLaw: viscous('transportModel CrossPowerLaw; CrossPowerLawCoeffs { nu0 0.05; nuInf 0.005; m 0.5; n 1.5; }'),
  BirdCarreau: viscous('transportModel BirdCarreau; BirdCarreauCoeffs { nu0 0.05; nuInf 0.005; k 2; n 0.4; }'),
  'steady k-epsilon': turbulent(
    'kEpsilon',
    {
      epsilon: {
        ...walls('epsilonWallFunction', 0.005),
        left: 'turbulentMixingLengthDissipationRateInlet; mixingLength 0.05; value uniform 0.005',
      },
      nut: eddyViscosity('nutkWallFunction', 'nutLowReWallFunction'),
    },
    {
      application: 'simpleFoam',
      control: 'deltaT 1; endTime 4;',
      schemes: `ddtSchemes { default steadyState; } ${convecting('U', 'bounded Gauss upwind')}`,
      solution: 'relaxationFactors { fields { p 0.3; } equations { ".*" 0.7; } }',
    },
  ),
  'k-omega SST with Spalding’s law': turbulent(
    'kOmegaSST',
    {
      omega: {
        ...walls('omegaWallFunction', 5),
        left: 'turbulentMixingLengthFrequencyInlet; mixingLength 0.05; value uniform 5',
      },
      nut: eddyViscosity('nutUSpaldingWallFunction', 'nutUSpaldingWallFunction'),
    },
    { application: 'pisoFoam' },
  ),
};

export const fieldsOf = ({ application, fields = {} }: Duct) =>
  application === 'scalarTransportFoam'
    ? ['T']
    : [...new Set(['U', ...Object.keys(fields), ...(fields.p ? [] : ['p'])])];

/** A few weighted sums of the values. An error in any one cell shows in all of them. */
export function digest(values: ArrayLike<number>): number[] {
  const all = Array.from(values);
  const sums = [1, 2, 3].map((wave) => all.reduce((sum, value, i) => sum + value * Math.cos(wave * i * i), 0));
  return [Math.hypot(...all), ...sums].map((sum) => Number(sum.toPrecision(10)));
}

export async function runVariant(variant: Duct, options: SimulationOptions): Promise<Record<string, number[]>> {
  const simulation = await createSimulation(duct(variant), options);
  while (simulation.status === 'running') await simulation.step();
  const digests: Record<string, number[]> = {};
  for (const name of fieldsOf(variant)) digests[name] = digest((await simulation.read(name)).internal);
  simulation.dispose();
  return digests;
}
