import type { Dictionary } from '../foam/dictionary';
import { derivedField, Field, type FieldSpec, fvc, fvm, type Region, readField, solve } from '../fv';
import { fieldAlgebra } from '../fv/field';
import { constant } from '../kernel/node';
import { lessEqual } from '../kernel/scalar';
import { type Dimensions, dimDensity, dimensionSet, dimLength, dimless, dimPressure } from '../tensor/dimensions';
import { Algorithm } from './algorithm';
import type { SolverDefinition } from './definition';
import { scalarParameter, TEMPERATURE } from './fields';

const DISPLACEMENT: FieldSpec = {
  name: 'D',
  type: 'vector',
  dimensions: dimLength,
  example: 'uniform (0 0 0)',
  help: 'Displacement.',
};
const IDENTITY = new Field('I', 'uniform', fieldAlgebra.identity());

/** `E 2e11;`, or `E { type uniform; value 2e11; }`. */
function material(region: Region, file: Dictionary, name: string, dimensions: Dimensions = dimless): Field {
  const settings = file.get(name).dictionary;
  settings?.choice('type', ['uniform']);
  const value = settings ? settings.dimensioned('value', dimensions) : file.dimensioned(name, dimensions);
  return region.parameter(name, { type: 'scalar', dimensions }, [value]);
}

/** Conducts heat, and gives the pressure of the thermal strain that is held back. */
function readThermalStress(
  region: Region,
  rho: Field,
  bulkModulus3: Field,
): { conduct(): void; pressure(): Field } | undefined {
  const file = region.foamCase.optional('constant/thermalProperties');
  if (!file?.flag('thermalStress', false)) return undefined;
  const T = readField(region, TEMPERATURE);
  const capacity = rho.mul(material(region, file, 'C', dimensionSet(0, 2, -2, -1)));
  const DT = material(region, file, 'k', dimensionSet(1, 1, -3, -1))
    .div(capacity)
    .named('DT');
  const alpha = material(region, file, 'alpha', dimensionSet(0, 0, 0, -1));
  return {
    conduct: () => solve(fvm.ddt(T).equals(fvm.laplacian(DT, T))),
    pressure: () => bulkModulus3.mul(alpha).mul(T),
  };
}

export const solidDisplacementFoam: SolverDefinition = {
  keyword: 'solidDisplacementFoam',
  help: 'Small, linear elastic deformation of a solid, with thermal stress if wanted.',
  timing: 'transient',
  algorithm: {
    name: 'stressAnalysis',
    parameters: [
      { keyword: 'nCorrectors', kind: 'integer', example: '1', help: 'The most passes in each step.' },
      scalarParameter('D', undefined, '1e-6', 'The residual at which the passes stop.'),
      {
        keyword: 'compactNormalStress',
        kind: 'flag',
        example: 'yes',
        help: 'Whether the normal stress uses only the two cells of a face.',
      },
    ],
  },
  fields: [DISPLACEMENT],
  solves: ['D'],
  divSchemes: { 'div(sigmaD)': 'Gauss linear' },
  properties: [
    {
      file: 'constant/mechanicalProperties',
      parameters: [
        ...[
          scalarParameter('rho', 'kg/m^3', '7850', 'Density.'),
          scalarParameter('E', 'Pa', '2e11', 'Young’s modulus.'),
          scalarParameter('nu', undefined, '0.3', 'Poisson’s ratio.'),
        ].flatMap(({ keyword, ...rest }) => [
          {
            keyword: `${keyword}/type`,
            kind: 'word' as const,
            choices: ['uniform'],
            example: 'uniform',
            help: 'One value throughout.',
          },
          { ...rest, keyword: `${keyword}/value` },
        ]),
        {
          keyword: 'planeStress',
          kind: 'flag',
          example: 'yes',
          help: 'A thin plate, rather than a slice of a long body.',
        },
      ],
    },
    {
      file: 'constant/thermalProperties',
      parameters: [
        { keyword: 'thermalStress', kind: 'flag', example: 'no', help: 'Whether to solve for temperature too.' },
      ],
    },
  ],

  create(region) {
    const algorithm = new Algorithm(region, 'stressAnalysis');
    const isCompact = algorithm.settings.flag('compactNormalStress', true);
    const file = region.foamCase.dictionary('constant/mechanicalProperties');
    const [rho, E, nu] = [
      material(region, file, 'rho', dimDensity),
      material(region, file, 'E', dimPressure),
      material(region, file, 'nu'),
    ];
    const bulkModulus3 = E.div(nu.mul(file.flag('planeStress') ? -1 : -2).add(1));
    const [mu, lambda] = [E.div(nu.add(1).mul(2)), bulkModulus3.mul(nu).div(nu.add(1))];
    const stiffness = mu.mul(2).add(lambda).named('DD');
    const D = readField(region, DISPLACEMENT);
    const thermal = readThermalStress(region, rho, bulkModulus3);

    const hooke = (gradD: Field): Field =>
      mu.mul(gradD.apply('twoSymm')).add(lambda.mul(gradD.apply('tr')).mul(IDENTITY));
    const elastic = derivedField(region, 'sigmaD', () => hooke(fvc.grad(D)), { written: false });
    // The divergence of the stress, less the part that the next equation takes implicitly.
    const explicitForce = (lessImplicit: () => Field): Field =>
      isCompact
        ? fvc.div(elastic.sub(stiffness.mul(fvc.grad(D))), undefined, 'div(sigmaD)')
        : fvc.div(elastic).add(lessImplicit());
    const force = derivedField(region, 'divSigmaExp', () => explicitForce(() => fvc.laplacian(stiffness, D).neg()), {
      written: false,
    });
    const stress = (): Field => (thermal ? elastic.sub(thermal.pressure().mul(IDENTITY)) : elastic);
    const sigma = derivedField(region, 'sigma', stress);
    const vonMises = (): Field => sigma.apply('dev').magSqr().mul(1.5).sqrt();
    const sigmaEq = derivedField(region, 'sigmaEq', vonMises);
    region.derived.set('stiffness', () => stiffness);

    function pass(): void {
      thermal?.conduct();
      sigma.force(stress());
      const balance = fvm.d2dt2(D).mul(rho).equals(fvm.laplacian(stiffness, D).add(force));
      const DEqn = thermal ? balance.add(fvc.grad(thermal.pressure())) : balance;
      solve(DEqn);
      elastic.assign(hooke(fvc.grad(D)));
      force.force(explicitForce(() => fvc.div(DEqn.flux())));
      sigma.force(stress());
      region.stage(
        'Displacement',
        String.raw`\rho\frac{\partial^2\mathbf{D}}{\partial t^2} = \nabla\cdot\boldsymbol{\sigma}`,
      );
    }

    return () => {
      const passes = algorithm.count('nCorrectors', 1, 10_000);
      const tolerance = constant(algorithm.settings.scalar('D', 0));
      if (passes === 1) pass();
      else
        region.program.repeat(passes, () => {
          pass();
          return lessEqual(region.solution.residuals.get('D') ?? tolerance, tolerance);
        });
      sigmaEq.force(vonMises());
    };
  },
};
