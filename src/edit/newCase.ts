// Turns a mesh description, or a case for another solver, into a case that runs.

import type { CaseFiles } from '../foam/caseFiles';
import { type EntryPath, entryAt, formatEntry, type NewValue, removeEntry, setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { foamHeader } from '../foam/header';
import { ifReadable } from '../foam/problem';
import type { FieldSpec } from '../fv';
import { applications } from '../simulation/applications';
import type { Needs, SolverDefinition } from '../solvers/definition';
import { turbulenceModels } from '../solvers/turbulence';
import { formatDimensions, sameDimensions } from '../tensor/dimensions';
import { applyKinds, lacksCondition } from './boundary/applyKinds';
import { brief, MIXING_SHARE, TURBULENCE_INTENSITY } from './boundary/conditions';
import { type CaseField, caseFields, conditionOf, startName, typeOf, zeroOf } from './boundary/fields';
import { type Kind, kindOf } from './boundary/kinds';
import { type CasePatch, casePatches } from './boundary/patches';
import { type Entries, examplesOf, iterates, schemes, signalSpeed, solution, timeControls } from './new/settings';
import { applicationOf, isGasSolver, type Scales, scalesOf } from './scales';

/** What a template knows better than can be guessed from the files. */
export interface Wishes {
  readonly kinds?: ReadonlyMap<string, Kind>;
  readonly speed?: number;
  /** Values for properties, by keyword. */
  readonly properties?: Readonly<Record<string, string>>;
}

const REYNOLDS_NUMBER = 100;
const C_MU = 0.09;

const formatEntries = (entries: Entries): string =>
  Object.entries(entries)
    .map(([keyword, value], i, all) => {
      const isApart = i === 0 || typeof value !== 'string' || typeof all[i - 1][1] !== 'string';
      return `${isApart ? '\n' : ''}${formatEntry(keyword, value)}\n`;
    })
    .join('');

/** Adds the entries that a dictionary lacks, and the dictionary too if need be. */
function withEntries(files: CaseFiles, usualPath: string, entries: Entries, className = 'dictionary'): CaseFiles {
  const foamCase = new FoamCase(files);
  const path = foamCase.pathOf(usualPath.split('/')[1]) ?? foamCase.pathOf(usualPath);
  if (!path) return new Map(files).set(usualPath, foamHeader(className, usualPath) + formatEntries(entries));
  const dictionary = foamCase.dictionary(path);
  const add = (edited: CaseFiles, place: EntryPath, value: NewValue): CaseFiles => {
    const found = entryAt(dictionary, place);
    if (!found) return setEntry(edited, path, place, value);
    // A linear solver's entry is whole, whatever it leaves out.
    if (typeof value === 'string' || !found.dictionary || (place[0] === 'solvers' && place.length === 2)) return edited;
    return Object.entries(value).reduce((result, [keyword, inner]) => add(result, [...place, keyword], inner), edited);
  };
  return Object.entries(entries).reduce((edited, [keyword, value]) => add(edited, [keyword], value), files);
}

/** Turbulence starts as it would be in a duct. */
function startingValue({ name, example, type }: FieldSpec, { speed, length }: Scales): string {
  const k = 1.5 * (TURBULENCE_INTENSITY * speed) ** 2;
  const epsilon = (C_MU ** 0.75 * k ** 1.5) / (MIXING_SHARE * length);
  const value = new Map(Object.entries({ k, epsilon, omega: epsilon / (C_MU * k) })).get(name);
  return value === undefined ? (example ?? zeroOf(type)) : `uniform ${brief(value)}`;
}

function fieldText(spec: FieldSpec, path: string, scales: Scales): string {
  const className = `vol${spec.type[0].toUpperCase()}${spec.type.slice(1)}Field`;
  const entries = [
    `// ${spec.help} In ${formatDimensions(spec.dimensions)}.`,
    `${formatEntry('dimensions', `[${spec.dimensions.join(' ')}]`)}\n`,
    `${formatEntry('internalField', startingValue(spec, scales))}\n`,
    `${formatEntry('boundaryField', {})}\n`,
  ];
  return [foamHeader(className, path), ...entries].join('\n');
}

function withFields(files: CaseFiles, specs: readonly FieldSpec[], scales: Scales): CaseFiles {
  const foamCase = new FoamCase(files);
  const [fields, time] = [caseFields(foamCase), startName(foamCase)];
  const result = new Map(files);
  for (const spec of specs) {
    const path = foamCase.fieldPath(spec.name, time);
    const known = fields.find(({ name }) => name === spec.name);
    // Solvers differ in whether their pressure is divided by the density.
    const isOtherPressure = spec.name === 'p' && known && !sameDimensions(known.dimensions, spec.dimensions);
    const folder = fields[0]?.path.split('/')[0] ?? time;
    if (!path || isOtherPressure) result.set(path ?? `${folder}/${spec.name}`, fieldText(spec, spec.name, scales));
  }
  return result;
}

function withProperties(files: CaseFiles, solver: SolverDefinition, scales: Scales, wishes: Wishes): CaseFiles {
  const diffusivity = brief((scales.speed * scales.length) / REYNOLDS_NUMBER);
  const chosen = { nu: diffusivity, DT: diffusivity, ...wishes.properties };
  let result = files;
  for (const { file, parameters } of solver.properties) {
    const entries = examplesOf(parameters, chosen);
    const hasModel = file.endsWith('/transportProperties') && solver.models?.includes('viscosity');
    const isModelNamed = ifReadable(() => new FoamCase(files).dictionary('transportProperties').has('viscosityModel'));
    result =
      file === 'constant/g'
        ? withEntries(result, file, { dimensions: '[0 1 -2 0 0 0 0]', ...entries }, 'uniformDimensionedVectorField')
        : withEntries(result, file, { ...(hasModel && !isModelNamed && { transportModel: 'Newtonian' }), ...entries });
  }
  const needsModel = solver.models?.includes('turbulence') || isGasSolver(solver.keyword);
  return needsModel && !new FoamCase(result).pathOf('turbulenceProperties')
    ? withEntries(result, 'constant/turbulenceProperties', { simulationType: 'laminar' })
    : result;
}

/** Takes away the settings that suited the last solver and would not suit this one, so that they are made anew. */
function withoutMisfits(files: CaseFiles, from: SolverDefinition, to: SolverDefinition): CaseFiles {
  const foamCase = new FoamCase(files);
  const changesTiming = from.timing !== to.timing || iterates(from) !== iterates(to);
  const changesPace = Math.abs(signalSpeed(from, 1) - signalSpeed(to, 1)) > 1;
  const clock = ['endTime', 'deltaT', 'writeControl', 'writeInterval', 'adjustTimeStep'];
  const misfits: Record<string, EntryPath[]> = {
    controlDict: changesTiming || changesPace ? clock.map((keyword) => [keyword]) : [],
    fvSchemes: changesTiming
      ? [['ddtSchemes', 'default'], ...Object.keys(to.divSchemes).map((term) => ['divSchemes', term])]
      : [],
    fvSolution: [
      ...(changesTiming ? [['relaxationFactors']] : []),
      ...(changesPace
        ? [
            ['solvers', 'pFinal'],
            ['solvers', 'p'],
          ]
        : []),
      ...(from.algorithm.name === to.algorithm.name ? [] : [[from.algorithm.name]]),
    ],
  };
  return Object.entries(misfits).reduce((edited, [name, paths]) => {
    const file = foamCase.pathOf(name);
    return file ? paths.reduce((result, path) => removeEntry(result, file, path), edited) : edited;
  }, files);
}

/** Whether any block has a curved edge or a slanting corner. */
function isSkewed(foamCase: FoamCase, patches: readonly CasePatch[]): boolean {
  const isSlanting = ({ type, normal }: CasePatch): boolean =>
    type !== 'wedge' && !!normal && Math.max(...normal.map(Math.abs)) < 0.95;
  const edges = ifReadable(() => foamCase.dictionary('blockMeshDict').read('edges').list().items.length);
  return (edges ?? 0) > 0 || patches.some(isSlanting);
}

/**
 * Adds whatever a solver and the case's turbulence model lack: fields with conditions that fit each patch's kind,
 * properties, schemes and linear solvers. What is there stays, unless the solver changes to one that it cannot suit.
 */
export function completeCase(files: CaseFiles, application?: string, wishes: Wishes = {}): CaseFiles {
  const before = new FoamCase(files);
  const previous = applications.find(applicationOf(before) ?? '');
  const solver = application === undefined ? (previous ?? applications.get('icoFoam')) : applications.get(application);
  const [fields, patches] = [caseFields(before), casePatches(before)];

  let result = previous && previous !== solver ? withoutMisfits(files, previous, solver) : files;
  const control = before.pathOf('controlDict');
  if (control && previous !== solver) result = setEntry(result, control, ['application'], solver.keyword);
  const start = { application: solver.keyword, startFrom: 'startTime', startTime: '0', stopAt: 'endTime' };
  const scales = scalesOf(
    new FoamCase(withEntries(result, 'system/controlDict', start)),
    fields,
    patches,
    wishes.speed,
  );
  const output: Entries = control ? {} : { writeFormat: 'ascii', writePrecision: '8' };
  result = withEntries(result, 'system/controlDict', { ...start, ...timeControls(solver, scales), ...output });

  const model = solver.models?.includes('turbulence') ? before.turbulence().model : 'laminar';
  const turbulence: Needs = turbulenceModels.get(model);
  result = withEntries(result, 'system/fvSchemes', schemes(solver, turbulence));
  result = withEntries(result, 'system/fvSolution', solution(solver, turbulence, isSkewed(before, patches)));
  result = withProperties(result, solver, scales, wishes);
  result = withFields(result, [...solver.fields, ...turbulence.fields], scales);

  const hasFlow = fields.some(({ name }) => name === 'U');
  const kinds =
    wishes.kinds ?? (hasFlow ? new Map(patches.map((patch) => [patch.name, kindOf(fields, patch)])) : undefined);
  const needed = new Set([...solver.fields, ...turbulence.fields].map(({ name }) => name));
  const isUnsolved = (field: CaseField, patch: CasePatch): boolean =>
    field.name === 'p' && solver.solves.includes('p') && typeOf(conditionOf(field, patch)) === 'calculated';
  const where = (field: CaseField, patch: CasePatch): boolean =>
    needed.has(field.name) && (lacksCondition(field, patch) || isUnsolved(field, patch));
  return applyKinds(result, { kinds, speed: scales.speed, where });
}
