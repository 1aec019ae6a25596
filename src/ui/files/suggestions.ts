// What may be typed at a place in a case file, from the registries.

import { caseOf, findEntry } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { ifReadable } from '../../foam/problem';
import type { Parameter, Registered } from '../../foam/registry';
import { boundaryConditions } from '../../fv/boundary';
import { STANDARD_SCHEMES } from '../../fv/schemes/schemes';
import { selections } from '../../fv/setFields';
import { CONSTRAINT_TYPES } from '../../mesh/patchTypes';
import { applications } from '../../simulation/applications';
import { sourceTypes } from '../../solvers/sources';
import { turbulenceModels } from '../../solvers/turbulence';
import { viscosityModels } from '../../solvers/viscosity';
import { fieldOfTerm, schemeChoices } from '../numerics/schemeChoices';
import { CONTROL_SETTINGS, RELATIVE_TOLERANCE, TOLERANCE } from '../numerics/settings';
import { pathIn, solverOf, turbulenceOf } from '../settings/solverOf';
import type { Cursor } from './cursor';

interface Suggestion {
  readonly keyword: string;
  readonly help?: string;
}

interface Spot extends Cursor {
  readonly files: CaseFiles;
  readonly file: string;
}

type Suggester = (spot: Spot) => readonly Suggestion[];

const words = (...keywords: readonly string[]): Suggestion[] => keywords.map((keyword) => ({ keyword }));
const parametersOf = (items: readonly Registered[]): Parameter[] => items.flatMap(({ parameters = [] }) => parameters);

/** At a keyword, the parameters; after one, the values that it may take. */
function among(
  parameters: readonly Parameter[],
  { before }: Cursor,
  lists: Record<string, readonly Suggestion[]> = {},
): readonly Suggestion[] {
  if (before.length === 0) return [...parameters, ...words(...Object.keys(lists).slice(0, 1))];
  if (Object.hasOwn(lists, before[0])) return lists[before[0]];
  const { kind, choices = [] } = parameters.find(({ keyword }) => keyword === before[0]) ?? {};
  return words(...(kind === 'flag' ? ['yes', 'no'] : kind === 'value' ? ['uniform', 'nonuniform'] : choices));
}

const inSchemes: Suggester = ({ files, path: [section], before }) => {
  if (!section) return before.length === 0 ? words(...Object.keys(STANDARD_SCHEMES)) : [];
  if (before.length === 0) {
    const terms =
      section === 'divSchemes' ? { ...solverOf(files)?.divSchemes, ...turbulenceOf(files)?.divSchemes } : {};
    return words('default', ...Object.keys(terms));
  }
  const [term, ...value] = before;
  const isVector = /^[UB]$/.test(fieldOfTerm(term) ?? '');
  const { prefix, schemes } = schemeChoices(section, value, isVector, section === 'divSchemes' || term !== 'default');
  if (value.length < prefix.length)
    return words(prefix[value.length], ...(section === 'divSchemes' && value.length === 0 ? ['bounded'] : []));
  return value.length === prefix.length ? schemes : [];
};

const inSolution: Suggester = (spot) => {
  const solver = solverOf(spot.files);
  const [section, inner] = spot.path;
  const solved = words(...(solver?.solves ?? []), ...(turbulenceOf(spot.files)?.solves ?? []));
  if (section === 'solvers' && inner) return among([TOLERANCE, RELATIVE_TOLERANCE], spot);
  if (section && !inner && section === solver?.algorithm.name) return among(solver.algorithm.parameters, spot);
  if (spot.before.length > 0) return [];
  if (!section) return words('solvers', 'relaxationFactors', ...(solver ? [solver.algorithm.name] : []));
  return section === 'relaxationFactors' && !inner ? words('fields', 'equations') : solved;
};

const inField: Suggester = (spot) => {
  const { files, file, path, before } = spot;
  if (path.length === 0)
    return before.length === 0 ? words('dimensions', 'internalField', 'boundaryField') : words('uniform', 'nonuniform');
  if (path.length === 1) return [];
  const name = file.split('/')[1];
  const fitting = boundaryConditions.all.filter(({ fields }) => !fields || fields.includes(name));
  const chosen = boundaryConditions.find(findEntry(files, { file, path: [...path, 'type'] })?.text ?? '');
  return among(parametersOf(chosen ? [chosen] : fitting), spot, { type: fitting });
};

const inMesh: Suggester = ({ path, before }) => {
  if (before.length === 0)
    return path.length > 0
      ? words('type', 'faces', 'neighbourPatch')
      : words('scale', 'vertices', 'blocks', 'edges', 'boundary', 'defaultPatch');
  if (before[0] === 'type') return words('patch', 'wall', ...CONSTRAINT_TYPES);
  if (before[0] === 'blocks') return words('hex', 'simpleGrading', 'edgeGrading');
  return before[0] === 'edges' ? words('arc', 'spline', 'polyLine', 'BSpline') : [];
};

const inProperties: Suggester = (spot) => {
  const { files, file, path } = spot;
  const solver = solverOf(files);
  const given =
    solver?.properties
      .filter((settings) => pathIn(files, settings.file) === file)
      .flatMap(({ parameters }) => parameters) ?? [];
  const prefix = path.map((keyword) => `${keyword}/`).join('');
  const here = given
    .filter(({ keyword }) => keyword.startsWith(prefix))
    .map((parameter) => ({ ...parameter, keyword: parameter.keyword.slice(prefix.length).split('/')[0] }));
  const coefficients = parametersOf(viscosityModels.all.filter(({ keyword }) => path[0] === `${keyword}Coeffs`));
  return among(
    [...here, ...coefficients],
    spot,
    solver?.models?.includes('viscosity') && path.length === 0 ? { transportModel: viscosityModels.all } : {},
  );
};

const SUGGESTERS: readonly (readonly [RegExp, Suggester])[] = [
  [
    /controlDict$/,
    (spot) => (spot.path.length === 0 ? among(CONTROL_SETTINGS, spot, { application: applications.all }) : []),
  ],
  [/fvSchemes$/, inSchemes],
  [/fvSolution$/, inSolution],
  [/blockMeshDict$/, inMesh],
  [/setFieldsDict$/, ({ path }) => (path.length === 0 ? selections.all : parametersOf(selections.all))],
  [/fv(Options|Models|Constraints)$/, (spot) => among(parametersOf(sourceTypes.all), spot, { type: sourceTypes.all })],
  [
    /(turbulenceProperties|momentumTransport|RASProperties)$/,
    (spot) =>
      among(
        [],
        spot,
        spot.path.length === 0
          ? { simulationType: words('laminar', 'RAS') }
          : { RASModel: turbulenceModels.all, model: turbulenceModels.all },
      ),
  ],
  [/^constant\//, inProperties],
  [/^\d/, inField],
];

export function suggestionsAt(files: CaseFiles, file: string, cursor: Cursor): readonly Suggestion[] {
  if (cursor.path[0] === 'FoamFile') return [];
  if (cursor.typed.startsWith('#')) return words('#eval', '#calc', '#include', '#includeFunc', '#remove');
  if (cursor.typed.startsWith('$')) {
    const entries = ifReadable(() => caseOf(files).dictionary(file).entries) ?? [];
    return entries.filter(({ dictionary }) => !dictionary).map(({ keyword }) => ({ keyword: `$${keyword}` }));
  }
  const found = SUGGESTERS.find(([pattern]) => pattern.test(file))?.[1]({ ...cursor, files, file }) ?? [];
  return found.filter(({ keyword }, index) => found.findIndex((other) => other.keyword === keyword) === index);
}
