// Changes of model that leave a case ready to run.

import { caseOf, findEntry, numbersOf, type Place } from '../../edit/entries';
import { completeCase } from '../../edit/newCase';
import type { CaseFiles } from '../../foam/caseFiles';
import { applyEdits, removeEntry, setEntry } from '../../foam/edit';
import type { Registered } from '../../foam/registry';
import type { SolverDefinition } from '../../solvers/definition';
import { NU, TRANSPORT } from '../../solvers/fields';
import { viscosityModels } from '../../solvers/viscosity';
import { dimKinematicPressure, sameDimensions } from '../../tensor/dimensions';
import { pathIn, solverOf } from '../settings/solverOf';

export const INITIALISE: Place = { file: 'system/frothDict', path: ['initialise'] };

export function canStartFromPotentialFlow(solver: SolverDefinition | undefined): boolean {
  return (
    solver?.timing !== 'once' &&
    !!solver?.fields.some(({ name, dimensions }) => /^p/.test(name) && sameDimensions(dimensions, dimKinematicPressure))
  );
}

export function withSolver(files: CaseFiles, name: string): CaseFiles {
  const changed = completeCase(files, name);
  const isStranded = findEntry(changed, INITIALISE) && !canStartFromPotentialFlow(solverOf(changed));
  return isStranded ? removeEntry(changed, INITIALISE.file, INITIALISE.path) : changed;
}

export function withTurbulence(files: CaseFiles, model: string): CaseFiles {
  const { simulationType, source } = caseOf(files).turbulence();
  const file = pathIn(files, 'constant/turbulenceProperties');
  if (source && simulationType === 'RAS' && (model !== 'laminar' || file.endsWith('RASProperties'))) {
    return completeCase(applyEdits(files, [{ source, text: model }]));
  }
  const typed = setEntry(files, file, ['simulationType'], model === 'laminar' ? model : 'RAS');
  if (model === 'laminar') return completeCase(typed);
  const key = findEntry(typed, { file, path: ['RAS', 'model'] }) ? 'model' : 'RASModel';
  return completeCase(setEntry(setEntry(typed, file, ['RAS', key], model), file, ['RAS', 'turbulence'], 'on'));
}

interface ViscosityChoice {
  readonly file: string;
  readonly key: string;
  readonly name: string;
  readonly model: Registered | undefined;
  /** The sub-dictionary that holds its coefficients, if one does. */
  readonly under: readonly string[];
}

export function viscosityOf(files: CaseFiles): ViscosityChoice {
  const file = pathIn(files, TRANSPORT);
  const text = (keyword: string): string | undefined => findEntry(files, { file, path: [keyword] })?.text;
  const key = text('viscosityModel') ? 'viscosityModel' : 'transportModel';
  const model = viscosityModels.find(text(key) ?? 'Newtonian');
  const name = model?.keyword ?? text(key) ?? '';
  return { file, key, name, model, under: name !== 'Newtonian' && text(`${name}Coeffs`) ? [`${name}Coeffs`] : [] };
}

/** A new model's viscosities start in proportion to the case's own. */
export function withViscosity(files: CaseFiles, name: string): CaseFiles {
  const { file, key } = viscosityOf(files);
  const factor =
    (numbersOf(findEntry(files, { file, path: ['nu'] }))[0]?.value ?? Number(NU.example)) / Number(NU.example);
  const under = name === 'Newtonian' ? [] : [`${name}Coeffs`];
  return (viscosityModels.get(name).parameters ?? []).reduce(
    (edited, { keyword, unit, example }) => {
      const path = [...under, keyword];
      const value = Number((Number(example) * (unit === NU.unit ? factor : 1)).toPrecision(3));
      return findEntry(edited, { file, path }) ? edited : setEntry(edited, file, path, String(value));
    },
    setEntry(files, file, [key], name),
  );
}
