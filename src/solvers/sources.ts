// fvOptions: sources that a case adds to the momentum equation.
import type { Dictionary } from '../foam/dictionary';
import { type Registered, Registry } from '../foam/registry';
import { Field, fvc, type Matrix, type Region, type VolField } from '../fv';
import { ZERO } from '../kernel/node';
import { add } from '../kernel/scalar';
import { dimensionSet, dimless, dimVelocity } from '../tensor/dimensions';

export interface Sources {
  /** Adds the sources to the right-hand side. */
  apply(UEqn: Matrix): Matrix;
  /** Called whenever the velocity has changed. */
  correct(UEqn: Matrix): void;
}

interface SourceDefinition extends Registered {
  create(name: string, settings: Dictionary, U: VolField): Sources;
}

const ACCELERATION = { type: 'scalar', dimensions: dimensionSet(0, 1, -2) } as const;

/** A uniform force, adjusted until the mean velocity is `Ubar`: the pressure gradient of a periodic channel. */
function meanVelocityForce(name: string, settings: Dictionary, U: VolField): Sources {
  const { region } = U;
  settings.choice('selectionMode', ['all'], 'all');
  const Ubar = region.parameter(
    'Ubar',
    { type: 'vector', dimensions: dimVelocity },
    settings.vector('Ubar'),
    `${name} Ubar`,
  );
  const relaxation = region.property(settings, 'relaxation', dimless, 1);
  const direction = Ubar.div(Ubar.mag().max(1e-30));
  const [settled, latest] = ['force', 'change'].map((part) => region.program.variable(`${name} ${part}`, 'uniform'));
  const force = (): Field => Field.uniform('gradP', ACCELERATION, [add(settled.value, latest.value)]);
  region.derived.set('gradP', force);
  return {
    apply(UEqn) {
      [settled.value, latest.value] = [force().inner[0], ZERO];
      return UEqn.equals(direction.mul(force()).named(name));
    },
    correct(UEqn) {
      const rAU = UEqn.A().inv();
      const change = relaxation.mul(Ubar.mag().sub(fvc.volumeMean(direction.dot(U)))).div(fvc.volumeMean(rAU));
      latest.value = change.inner[0];
      U.set('inner', U.add(direction.mul(rAU.mul(change))).inner);
      U.correctBoundaryConditions();
    },
  };
}

export const sourceTypes = new Registry<SourceDefinition>('fvOptions type', [
  {
    keyword: 'meanVelocityForce',
    aliases: ['pressureGradientExplicitSource'],
    help: 'Drives a periodic channel at a given mean velocity.',
    parameters: [{ keyword: 'Ubar', kind: 'vector', unit: 'm/s', example: '(1 0 0)', help: 'The mean velocity.' }],
    create: meanVelocityForce,
  },
]);

const FILES = ['constant/fvOptions', 'system/fvOptions', 'constant/fvModels', 'system/fvConstraints'];

/** The sub-dictionaries that are not switched off. */
export function activeEntries(file: Dictionary | undefined): Dictionary[] {
  return (file?.entries ?? []).flatMap(({ keyword, dictionary }) =>
    keyword !== 'FoamFile' && dictionary?.flag('active', true) ? [dictionary] : [],
  );
}

export const activeOptions = ({ foamCase }: Region): Dictionary[] =>
  FILES.flatMap((file) => activeEntries(foamCase.optional(file)));

export function readSources(U: VolField): Sources {
  const all = activeOptions(U.region).flatMap((option) => {
    const read = (): Sources => {
      const type = option.word('type');
      const { create } = sourceTypes.get(type, option.get('type').source);
      return create(option.name, option.optionalDict(`${type}Coeffs`) ?? option, U);
    };
    return U.region.problems.attempt(read) ?? [];
  });
  return {
    apply: (UEqn) => all.reduce((equation, source) => source.apply(equation), UEqn),
    correct(UEqn) {
      for (const source of all) source.correct(UEqn);
    },
  };
}
