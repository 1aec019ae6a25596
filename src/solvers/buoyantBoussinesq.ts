// Buoyant flow whose density varies only in the weight of the fluid: rho / rho0 = 1 - beta (T - TRef).
import {
  derivedField,
  Field,
  type FieldSpec,
  fvc,
  fvm,
  type Matrix,
  type Region,
  readField,
  solve,
  type VolField,
} from '../fv';
import { dot, norm, vectorAt } from '../mesh/vec3';
import { dimensionSet, dimLength, dimless, dimTemperature, dimViscosity, divideDimensions } from '../tensor/dimensions';
import { Algorithm, type Corrector, PIMPLE, SIMPLE } from './algorithm';
import { constrainHbyA } from './constraints';
import type { SolverDefinition } from './definition';
import { KINEMATIC_PRESSURE, NU, STRESS_SCHEME, scalarParameter, TEMPERATURE, TRANSPORT, VELOCITY } from './fields';
import { IncompressibleFlow, STAGES } from './incompressibleFlow';
import { momentumOf } from './turbulentFlow';

const P_RGH: FieldSpec = {
  ...KINEMATIC_PRESSURE,
  name: 'p_rgh',
  help: 'Kinematic pressure, less its hydrostatic part.',
};
const ALPHAT: FieldSpec = {
  name: 'alphat',
  type: 'scalar',
  dimensions: dimViscosity,
  example: 'uniform 0',
  help: 'Eddy diffusivity of heat.',
};

class BuoyantFlow extends IncompressibleFlow {
  readonly T: VolField;
  /** The whole kinematic pressure. The inherited `p` is `p_rgh`. */
  private readonly pressure: VolField;
  /** `g . x`, measured from the reference height. */
  private readonly gh: (position: Field) => Field;
  /** `rho / rho0 - 1`. */
  private readonly excess: () => Field;

  constructor(region: Region, algorithm: Algorithm) {
    super(region, algorithm, P_RGH);
    const transport = region.foamCase.dictionary('transportProperties');
    const beta = region.property(transport, 'beta', divideDimensions(dimless, dimTemperature));
    const TRef = region.property(transport, 'TRef', dimTemperature);
    this.T = readField(region, TEMPERATURE);
    const g = region.foamCase.dictionary('constant/g').vector('value');
    const hRef = region.foamCase.optional('constant/hRef')?.scalar('value') ?? 0;
    const gravity = region.parameter('g', { type: 'vector', dimensions: dimensionSet(0, 1, -2) }, g);
    this.gh = (position) => gravity.dot(position).add(gravity.mag().mul(Field.constant(hRef, dimLength)));
    this.excess = () => beta.mul(this.T.sub(TRef)).neg().named('rhok');
    region.derived.set('rhok', () => this.excess().add(1));
    if (this.reference) {
      // The reference puts p_rgh at the weight of the fluid above its cell, which can dwarf its variation.
      const centre = vectorAt(region.mesh.host.geometry.cellCentres, this.reference.cell);
      this.p.level = Math.fround(algorithm.settings.scalar('pRefValue', 0) - dot(g, centre) - norm(g) * hRef);
    }
    this.p.raise(this.referenceGap());
    this.pressure = derivedField(region, 'p', () => this.wholePressure());
  }

  private wholePressure(): Field {
    return this.p.add(this.excess().add(1).mul(this.gh(this.region.C)));
  }

  /** What must be added for the whole pressure to have its reference value in the reference cell. */
  private referenceGap(): Field {
    const { reference } = this;
    if (!reference) return Field.constant(0, this.p.dimensions);
    return reference.value.sub(fvc.valueInCell(this.wholePressure(), reference.cell));
  }

  /** The force normal to each face, times its area. Buoyancy and pressure meet on the faces, where they can cancel. */
  private buoyancy(): Field {
    return this.gh(this.region.Cf).mul(fvc.snGrad(this.excess())).mul(this.region.magSf).neg();
  }

  protected override pressureForce(): Field {
    return fvc.reconstruct(this.buoyancy().sub(fvc.snGrad(this.p).mul(this.region.magSf)));
  }

  override correct(UEqn: Matrix, corrector: Corrector, previous: Field): void {
    const { U, p, reference } = this;
    const rAU = UEqn.A().inv();
    const rAUf = fvc.interpolate(rAU);
    const HbyA = constrainHbyA(rAU.mul(UEqn.H()), U);
    const phig = rAUf.mul(this.buoyancy());
    const held = reference && { ...reference, value: fvc.valueInCell(p, reference.cell) };
    const pEqn = this.project(this.predictedFlux(HbyA, rAU).add(phig), rAUf, corrector, held);
    p.relax(previous);
    U.assign(HbyA.add(rAU.mul(fvc.reconstruct(phig.sub(pEqn.flux()).div(rAUf)))));
    this.sources?.correct(UEqn);
    p.raise(this.referenceGap());
    this.pressure.force(this.wholePressure());
    this.region.stage('Velocity correction', STAGES.velocity);
  }
}

function readPass(region: Region, algorithm: Algorithm): (withTurbulence: boolean) => void {
  const flow = new BuoyantFlow(region, algorithm);
  const { T, phi } = flow;
  const { turbulence, momentum } = momentumOf(flow, algorithm);
  const transport = region.foamCase.dictionary('transportProperties');
  const Pr = region.positiveProperty(transport, 'Pr');
  const isTurbulent = turbulence.nut.location === 'cell';
  const alphat = isTurbulent ? readField(region, ALPHAT) : undefined;
  const Prt = isTurbulent ? region.positiveProperty(transport, 'Prt') : Pr;
  const alphaEff = (): Field =>
    turbulence.nu
      .div(Pr)
      .add(alphat ?? turbulence.nut)
      .named('alphaEff');
  region.derived.set('alphaEff', alphaEff);

  return (withTurbulence) => {
    const previous = flow.p.named('p_rgh');
    const UEqn = momentum();
    flow.predict(UEqn);

    alphat?.assign(turbulence.nut.div(Prt));
    const convection = algorithm.isSteady ? fvm.div(phi, T) : fvm.ddt(T).add(fvm.div(phi, T));
    solve(convection.sub(fvm.laplacian(alphaEff(), T)).relax());
    region.stage(
      'Temperature',
      String.raw`\frac{\partial T}{\partial t} + \nabla\cdot(\mathbf{U}T) = \nabla\cdot(\alpha_\text{eff}\nabla T)`,
    );

    for (const corrector of algorithm.correctors()) flow.correct(UEqn, corrector, previous);
    if (withTurbulence) turbulence.correct();
  };
}

export const buoyantBoussinesqPimpleFoam: SolverDefinition = {
  keyword: 'buoyantBoussinesqPimpleFoam',
  help: 'Transient flow driven by small differences in temperature.',
  timing: 'transient',
  algorithm: PIMPLE,
  adjustsInOpenFoam: true,
  fields: [VELOCITY, P_RGH, TEMPERATURE, ALPHAT],
  solves: ['p_rgh', 'U', 'T'],
  divSchemes: { 'div(phi,U)': 'Gauss linearUpwind grad(U)', 'div(phi,T)': 'Gauss limitedLinear 1', ...STRESS_SCHEME },
  models: ['viscosity', 'turbulence', 'fvOptions'],
  properties: [
    {
      file: TRANSPORT,
      parameters: [
        NU,
        scalarParameter('beta', '1/K', '0.003', 'Thermal expansion.'),
        scalarParameter('TRef', 'K', '300', 'The temperature at which the fluid is neutrally buoyant.'),
        scalarParameter('Pr', undefined, '0.71', 'Prandtl number.'),
        scalarParameter('Prt', undefined, '0.85', 'Turbulent Prandtl number.'),
      ],
    },
    {
      file: 'constant/g',
      parameters: [{ keyword: 'value', kind: 'vector', unit: 'm/s^2', example: '(0 -9.81 0)', help: 'Gravity.' }],
    },
  ],
  create(region) {
    const pimple = new Algorithm(region, 'PIMPLE');
    const pass = readPass(region, pimple);
    return () => pimple.outer(pass);
  },
};

export const buoyantBoussinesqSimpleFoam: SolverDefinition = {
  ...buoyantBoussinesqPimpleFoam,
  keyword: 'buoyantBoussinesqSimpleFoam',
  help: 'Steady flow driven by small differences in temperature.',
  timing: 'steady',
  algorithm: SIMPLE,
  divSchemes: {
    'div(phi,U)': 'bounded Gauss linearUpwind grad(U)',
    'div(phi,T)': 'bounded Gauss limitedLinear 1',
    ...STRESS_SCHEME,
  },
  create(region) {
    const pass = readPass(region, new Algorithm(region, 'SIMPLE'));
    return () => pass(true);
  },
};
