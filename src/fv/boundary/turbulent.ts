// Turbulent inlets, and wall functions: the law of the wall, u+ = ln(E y+) / kappa, in place of a resolved layer.
import { fail } from '../../foam/problem';
import type { Parameter } from '../../foam/registry';
import { dimLength, dimless, dimVelocity } from '../../tensor/dimensions';
import { everywhere, Field } from '../field';
import { isWall } from '../mesh/numbering';
import { nearWallDistance } from '../mesh/wallDistance';
import { boundarySnGrad } from '../normalGradient';
import { type Behaviour, type ConditionDefinition, FIXED, FREE } from './condition';
import { INLET_OUTLET } from './open';
import { type PatchContext, scalarShape } from './patchContext';

const START: Parameter[] = [{ keyword: 'value', kind: 'value', help: 'The value until the first calculation.' }];

/** The wall layer as it is now, for each face. */
class WallLayer {
  readonly Cmu: number;
  readonly kappa: number;
  readonly E: number;
  private readonly patch: PatchContext;

  constructor(patch: PatchContext) {
    const {
      dictionary,
      patch: { patch: mesh },
    } = patch;
    if (!isWall(mesh))
      fail(
        `A wall function needs a wall, but '${mesh.name}' has the type '${mesh.type}'.`,
        dictionary.source,
        'Give the patch the type wall in the mesh, or choose another condition.',
      );
    this.patch = patch;
    this.Cmu = dictionary.scalar('Cmu', 0.09);
    this.kappa = dictionary.scalar('kappa', 0.41);
    this.E = dictionary.scalar('E', 9.8);
  }

  /** Where the viscous sublayer, u+ = y+, meets the logarithmic layer. */
  get yPlusLaminar(): number {
    let yPlus = 11;
    for (let i = 0; i < 10; i++) yPlus = Math.log(Math.max(this.E * yPlus, 1)) / this.kappa;
    return yPlus;
  }

  get y(): Field {
    const { region } = this.patch;
    return region.field('y', 'boundary', scalarShape(dimLength), [everywhere(nearWallDistance(region.mesh))]);
  }

  get nu(): Field {
    return this.patch.lookup('nu');
  }

  get k(): Field {
    return this.patch.whole('k').behindBoundary();
  }

  /** The friction velocity of a layer in equilibrium. */
  get uTau(): Field {
    return this.k.sqrt().mul(this.Cmu ** 0.25);
  }

  get yPlus(): Field {
    return this.uTau.mul(this.y).div(this.nu);
  }

  get isViscous(): Field {
    return this.yPlus.isBelow(this.yPlusLaminar);
  }

  /** `u+` in the logarithmic layer. It is kept finite below that layer, where it is not used. */
  get uPlus(): Field {
    return this.yPlus.max(1).mul(this.E).apply('log').div(this.kappa);
  }

  get shearRate(): Field {
    return boundarySnGrad(this.patch.whole('U')).mag();
  }

  /** The wall stress times the logarithmic layer's velocity gradient. */
  get production(): Field {
    const stress = this.patch.lookup('nut').add(this.nu).mul(this.shearRate);
    return stress.mul(this.uTau).div(this.y.mul(this.kappa));
  }
}

function wallViscosity(formula: (wall: WallLayer, patch: PatchContext) => Field): ConditionDefinition['create'] {
  return (patch) => {
    const wall = new WallLayer(patch);
    return { start: patch.startOr(), closure: () => patch.fixed(formula(wall, patch)) };
  };
}

/** Newton's method on Spalding's law, y+ = u+ + (exp(kappa u+) - its series to third order) / E. */
function spaldingViscosity(wall: WallLayer, patch: PatchContext): Field {
  const { nu, y, kappa, E, shearRate } = wall;
  const U = patch.whole('U');
  const speed = U.behindBoundary().sub(U.onBoundary()).mag();
  const tolerance = patch.dictionary.scalar('tolerance', 0.01);
  const least = Field.constant(1e-15, dimVelocity);
  let uTau = patch.field.onBoundary().add(nu).mul(shearRate).sqrt();
  let isDone = uTau.isBelow(least);
  for (let i = Math.min(patch.dictionary.integer('maxIter', 10), 30); i > 0; i--) {
    const safe = uTau.max(least);
    const uPlus = speed.div(safe);
    const x = uPlus.mul(kappa).min(50);
    const tail = x
      .apply('exp')
      .sub(1)
      .sub(x.mul(x.mul(0.5).add(1)));
    const excess = uPlus.add(tail.sub(x.pow(3).div(6)).div(E)).sub(safe.mul(y).div(nu));
    const step = excess.div(y.div(nu).add(uPlus.add(x.mul(tail).div(E)).div(safe)));
    uTau = isDone.choose(uTau, uTau.add(step));
    isDone = isDone.max(step.div(safe).mag().isBelow(tolerance)).max(uTau.isBelow(least));
  }
  return uTau.max(0).sqr().div(shearRate.max(1e-30)).sub(nu).max(0);
}

/** Jayatilleke's thermal layer: T+ = Prt (u+ + P), beyond where that meets T+ = Pr y+. */
function thermalDiffusivity(wall: WallLayer, patch: PatchContext): Field {
  const Pr = patch.region.foamCase.dictionary('transportProperties').dimensioned('Pr', dimless);
  const Prt = patch.dictionary.scalar('Prt', 0.85);
  const ratio = Pr / Prt;
  const P = 9.24 * (ratio ** 0.75 - 1) * (1 + 0.28 * Math.exp(-0.007 * ratio));
  let edge = 11;
  for (let i = 0, step = 1; i < 10 && Math.abs(step) >= 0.01 && edge > 0; i++) {
    step = (edge - (Math.log(wall.E * edge) / wall.kappa + P) / ratio) / (1 - 1 / (edge * wall.kappa * ratio));
    edge = Math.max(edge - step, 0);
  }
  const input = (name: string, value: number): Field =>
    patch.region.parameter(name, scalarShape(), [value], patch.key(name));
  const turbulent = wall.yPlus.div(wall.uPlus.add(input('P', P)).mul(Prt)).sub(input('1/Pr', 1 / Pr));
  return wall.yPlus.isBelow(input('edge', edge)).choose(patch.zero(), wall.nu.mul(turbulent).max(0));
}

/** Sets the cells beside the wall, and the wall to match. `viscous` and `logarithmic` are the two layers' values. */
function wallCells(
  patch: PatchContext,
  layers: (wall: WallLayer) => { viscous: Field; logarithmic: Field },
  blend: (wall: WallLayer, viscous: Field, logarithmic: Field) => Field,
): Behaviour {
  const wall = new WallLayer(patch);
  const lowRe = patch.dictionary.flag('lowReCorrection', false);
  return {
    closure: () => patch.fixed(patch.field.behindBoundary()),
    wall() {
      const { viscous, logarithmic } = layers(wall);
      const { production } = wall;
      return {
        value: blend(wall, viscous, logarithmic),
        production: lowRe ? wall.isViscous.choose(production.mul(0), production) : production,
      };
    },
  };
}

function epsilonWall(patch: PatchContext): Behaviour {
  const lowRe = patch.dictionary.flag('lowReCorrection', false);
  patch.dictionary.choice('blending', ['stepwise'], 'stepwise');
  return wallCells(
    patch,
    ({ k, nu, y, uTau, kappa }) => ({
      viscous: k.mul(nu).mul(2).div(y.sqr()),
      logarithmic: uTau.pow(3).div(y.mul(kappa)),
    }),
    (wall, viscous, logarithmic) => (lowRe ? wall.isViscous.choose(viscous, logarithmic) : logarithmic),
  );
}

function omegaWall(patch: PatchContext): Behaviour {
  const beta1 = patch.dictionary.scalar('beta1', 0.075);
  const fallback = patch.dictionary.flag('blended', true) ? 'binomial2' : 'stepwise';
  const isBlended = patch.dictionary.choice('blending', ['binomial2', 'stepwise'], fallback) === 'binomial2';
  return wallCells(
    patch,
    ({ nu, y, uTau, kappa, Cmu }) => ({
      viscous: nu.mul(6 / beta1).div(y.sqr()),
      logarithmic: uTau.div(y.mul(kappa * Math.sqrt(Cmu))),
    }),
    (wall, viscous, logarithmic) =>
      isBlended ? viscous.sqr().add(logarithmic.sqr()).sqrt() : wall.isViscous.choose(viscous, logarithmic),
  );
}

const wallFunction = (
  keyword: string,
  field: string,
  help: string,
  create: ConditionDefinition['create'],
): ConditionDefinition => ({
  ...FIXED,
  ...{ keyword, help, create, types: ['scalar'], fields: [field], parameters: START },
});

/** An inlet whose value follows from the flow, given one number. */
function inlet(
  keyword: string,
  field: string,
  help: string,
  parameter: Parameter,
  formula: (patch: PatchContext, setting: Field) => Field,
): ConditionDefinition {
  return {
    ...INLET_OUTLET,
    ...{ keyword, help, types: ['scalar'], fields: [field], parameters: [parameter, ...START] },
    create(patch) {
      const setting = patch.scalar(parameter.keyword, parameter.unit ? dimLength : dimless);
      return { start: patch.startOr(), closure: () => patch.mixed(patch.inflow, formula(patch, setting)) };
    },
  };
}

const MIXING_LENGTH: Parameter = {
  keyword: 'mixingLength',
  kind: 'scalar',
  unit: 'm',
  example: '0.005',
  help: 'The size of the large eddies.',
};
const modelCmu = (patch: PatchContext): Field => patch.region.find('Cmu') ?? Field.constant(0.09);

export const TURBULENT_CONDITIONS: readonly ConditionDefinition[] = [
  inlet(
    'turbulentIntensityKineticEnergyInlet',
    'k',
    'k from the turbulence intensity I: 1.5 (I |U|)^2.',
    { keyword: 'intensity', kind: 'scalar', example: '0.05', help: 'The fluctuation as a fraction of the speed.' },
    (patch, intensity) => patch.lookup('U').magSqr().mul(intensity.sqr().mul(1.5)),
  ),
  inlet(
    'turbulentMixingLengthDissipationRateInlet',
    'epsilon',
    'epsilon from a mixing length L: Cmu^0.75 k^1.5 / L.',
    MIXING_LENGTH,
    (patch, length) => patch.lookup('k').sqrt().pow(3).mul(modelCmu(patch).pow(0.75).div(length)),
  ),
  inlet(
    'turbulentMixingLengthFrequencyInlet',
    'omega',
    'omega from a mixing length L: k^0.5 / (Cmu^0.25 L).',
    MIXING_LENGTH,
    (patch, length) => patch.lookup('k').sqrt().div(modelCmu(patch).pow(0.25).mul(length)),
  ),
  {
    ...FREE,
    keyword: 'kqRWallFunction',
    help: 'Zero gradient of k, to go with the other wall functions.',
    fields: ['k'],
    parameters: START,
    create: (patch) => ({ closure: () => patch.gradient() }),
  },
  wallFunction(
    'epsilonWallFunction',
    'epsilon',
    'Sets epsilon and production beside a wall, by the log law.',
    epsilonWall,
  ),
  wallFunction('omegaWallFunction', 'omega', 'Sets omega and production beside a wall, at any y+.', omegaWall),
  wallFunction(
    'nutkWallFunction',
    'nut',
    'The eddy viscosity that gives the log law’s wall stress, from k. For y+ above 30.',
    wallViscosity((wall, patch) => wall.isViscous.choose(patch.zero(), wall.nu.mul(wall.yPlus.div(wall.uPlus).sub(1)))),
  ),
  wallFunction(
    'nutUSpaldingWallFunction',
    'nut',
    'The eddy viscosity that gives the wall stress of Spalding’s law, at any y+.',
    wallViscosity(spaldingViscosity),
  ),
  wallFunction(
    'nutLowReWallFunction',
    'nut',
    'No eddy viscosity at the wall, for a mesh that resolves the sublayer.',
    wallViscosity((_, patch) => patch.zero()),
  ),
  wallFunction(
    'alphatJayatillekeWallFunction',
    'alphat',
    'The eddy diffusivity that gives the heat flux of the thermal wall layer.',
    wallViscosity(thermalDiffusivity),
  ),
];
