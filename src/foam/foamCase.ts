import type { CaseFiles } from './caseFiles';
import type { Dictionary } from './dictionary';
import { fail, ProblemList, type Source } from './problem';
import { readDictionary } from './resolve';

/** Where each generation keeps a dictionary, the preferred place first. */
const PLACES = {
  controlDict: ['system/controlDict'],
  fvSchemes: ['system/fvSchemes'],
  fvSolution: ['system/fvSolution'],
  setFieldsDict: ['system/setFieldsDict'],
  frothDict: ['system/frothDict'],
  fvOptions: ['constant/fvOptions', 'system/fvOptions', 'constant/fvModels', 'system/fvConstraints'],
  blockMeshDict: ['system/blockMeshDict', 'constant/polyMesh/blockMeshDict'],
  transportProperties: ['constant/transportProperties', 'constant/physicalProperties'],
  thermophysicalProperties: ['constant/thermophysicalProperties', 'constant/physicalProperties'],
  thermodynamicProperties: ['constant/thermodynamicProperties', 'constant/physicalProperties'],
  turbulenceProperties: ['constant/momentumTransport', 'constant/turbulenceProperties', 'constant/RASProperties'],
} as const;

/** A dictionary's usual name, or any path. */
export type DictionaryName = keyof typeof PLACES | (string & {});

export interface TimeFolder {
  readonly name: string;
  readonly value: number;
}

export interface TurbulenceChoice {
  /** `laminar` also where the file is missing. */
  readonly simulationType: string;
  /** Such as `kEpsilon`. `laminar` for plain viscous flow, however the case says so. */
  readonly model: string;
  /** False after `turbulence off`, which freezes the model's fields. */
  readonly active: boolean;
  /** Holds `<model>Coeffs`. */
  readonly settings?: Dictionary;
  readonly source?: Source;
}

const INITIAL_FOLDERS = ['0', '0.orig', '0.org'];
const TEMPLATE_SUFFIX = /\.(orig|org)$/;

export const isTimeName = (name: string): boolean => /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/.test(name);

/** Finds and reads the dictionaries of a case, whichever generation of OpenFOAM laid it out. Each is read once. */
export class FoamCase {
  readonly files: CaseFiles;
  /** Warnings and notices from reading. Add your own. */
  readonly notices = new ProblemList();
  private readonly cache = new Map<string, Dictionary>();

  constructor(files: CaseFiles) {
    this.files = files;
  }

  /** The path that holds this dictionary, if any does. */
  pathOf(name: DictionaryName): string | undefined {
    const places = placesOf(name);
    return [...places, ...places.map((path) => `${path}.orig`)].find((path) => this.files.has(path));
  }

  optional(name: DictionaryName): Dictionary | undefined {
    return this.pathOf(name) === undefined ? undefined : this.dictionary(name);
  }

  dictionary(name: DictionaryName): Dictionary {
    const path = this.pathOf(name) ?? placesOf(name)[0];
    const dictionary = this.cache.get(path) ?? readDictionary(this.files, path, this.notices);
    this.cache.set(path, dictionary);
    return dictionary;
  }

  /** The time folders, earliest first. `0.orig` counts as `0`. */
  times(): TimeFolder[] {
    const folders = [...this.files.keys()].filter((path) => path.includes('/')).map((path) => path.split('/')[0]);
    const names = new Set(folders.map((name) => (INITIAL_FOLDERS.includes(name) ? '0' : name)).filter(isTimeName));
    return [...names].map((name) => ({ name, value: Number(name) })).sort((a, b) => a.value - b.value);
  }

  /** The folder that `startFrom` and `startTime` choose. */
  startTime(): TimeFolder {
    const control = this.dictionary('controlDict');
    const from = control.choice('startFrom', ['startTime', 'firstTime', 'latestTime'], 'startTime');
    const times = this.times();
    if (from !== 'startTime') return times.at(from === 'firstTime' ? 0 : -1) ?? { name: '0', value: 0 };
    const value = control.scalar('startTime', 0);
    const found = times.find((time) => Math.abs(time.value - value) <= 1e-9 * Math.abs(value));
    if (found || times.length === 0) return found ?? { name: String(value), value };
    const remedy = `Start from one of: ${times.map(({ name }) => name).join(', ')}.`;
    return fail(`The case has no folder for the start time, ${value}.`, control.find('startTime')?.source, remedy);
  }

  fieldPath(name: string, time = '0'): string | undefined {
    const paths = foldersOf(time).flatMap((folder) => ['', '.orig', '.org'].map((end) => `${folder}/${name}${end}`));
    return paths.find((path) => this.files.has(path));
  }

  /** The names of the files directly in a time folder. Not all of them need be fields. */
  fieldNames(time = '0'): string[] {
    const folders = foldersOf(time);
    const paths = [...this.files.keys()].map((path) => path.split('/'));
    const inside = paths.filter((parts) => parts.length === 2 && folders.includes(parts[0]));
    return [...new Set(inside.map(([, name]) => name.replace(TEMPLATE_SUFFIX, '')))];
  }

  field(name: string, time = '0'): Dictionary {
    return this.dictionary(this.fieldPath(name, time) ?? `${time}/${name}`);
  }

  /** The solver. `foamRun` with `incompressibleFluid` is simpleFoam if it is steady, and otherwise pimpleFoam. */
  application(): { readonly name: string; readonly source: Source } {
    const control = this.dictionary('controlDict');
    const isModule = control.word('application', control.has('solver') ? 'foamRun' : undefined) === 'foamRun';
    const key = isModule ? 'solver' : 'application';
    const name = control.word(key);
    const { source } = control.get(key).items[0];
    if (name !== 'incompressibleFluid') return { name, source };
    const ddt = this.dictionary('fvSchemes').subDict('ddtSchemes').find(['ddt(U)', 'default']);
    return { name: ddt?.text.includes('steadyState') ? 'simpleFoam' : 'pimpleFoam', source };
  }

  turbulence(): TurbulenceChoice {
    const file = this.optional('turbulenceProperties');
    if (!file) return { simulationType: 'laminar', model: 'laminar', active: false };
    const simulationType = file.word('simulationType', 'RAS').replace(/Model$/, '');
    const settings = file.optionalDict(simulationType) ?? this.optional(`constant/${simulationType}Properties`);
    const key = ['model', `${simulationType}Model`];
    if (simulationType === 'laminar' && !settings?.has(key)) return { simulationType, model: 'laminar', active: false };
    const found = settings ?? file.subDict(simulationType);
    const model = found.word(key).replace(/^Stokes$/, 'laminar');
    const active = model !== 'laminar' && found.flag('turbulence', true);
    return { simulationType, model, active, settings, source: found.get(key).items[0].source };
  }
}

const placesOf = (name: DictionaryName): readonly string[] =>
  Object.hasOwn(PLACES, name) ? PLACES[name as keyof typeof PLACES] : [name];

const foldersOf = (time: string): readonly string[] => (time === '0' ? INITIAL_FOLDERS : [time]);
