import type { CaseFiles } from '../foam/caseFiles';
import type { Dictionary } from '../foam/dictionary';
import { FoamCase } from '../foam/foamCase';
import { fail, type Problem, ProblemList, type Source } from '../foam/problem';
import type { Place } from './entries';

const VERSION = 1;

interface Control {
  readonly name: string;
  readonly label: string;
  readonly help: string;
}

export interface CaseSlider extends Control {
  /** The first is shown, and all are set. */
  readonly places: readonly Place[];
  /** Which of the entry's numbers it sets. */
  readonly components: readonly number[];
  readonly unit: string;
  readonly range: readonly [number, number];
  readonly step?: number;
  readonly log: boolean;
}

/** The whole value of an entry. */
export interface Setting {
  readonly place: Place;
  readonly value: string;
}

export interface CaseChoice extends Control {
  readonly options: readonly { readonly label: string; readonly settings: readonly Setting[] }[];
}

/** What the Reynolds number and its kin are based on. */
export interface Scales {
  readonly length?: number;
  /** The patch whose mean speed is the velocity scale. */
  readonly patch?: string;
}

/** The page's part of `system/frothDict`. */
export interface CaseNotes {
  readonly title: string;
  readonly group: string;
  readonly order: number;
  readonly summary: string;
  readonly paragraphs: readonly string[];
  /** Simulated time for each second at normal speed. */
  readonly pace?: number;
  readonly scales: Scales;
  readonly sliders: readonly CaseSlider[];
  readonly choices: readonly CaseChoice[];
  /** Mistakes in the file. They never stop the flow. */
  readonly problems: readonly Problem[];
}

const NO_NOTES: CaseNotes = {
  title: '',
  group: '',
  order: 0,
  summary: '',
  paragraphs: [],
  scales: {},
  sliders: [],
  choices: [],
  problems: [],
};

/** The entry that text such as `0/U:boundaryField/inlet/value` names. */
export function placeNamed(text: string): Place | undefined {
  const [, file, path] = /^([^:]+):(.+)$/.exec(text) ?? [];
  // A slash inside brackets belongs to a keyword.
  return path ? { file, path: path.split(/\/(?![^(]*\))/) } : undefined;
}

export const readPlace = (text: string, source: Source): Place =>
  placeNamed(text) ?? fail(`'${text}' does not name an entry.`, source, 'Write it as "0/U:boundaryField/inlet/value".');

function readControl(body: Dictionary): Control {
  return { name: body.name, label: body.word('label', body.name), help: body.word('help', '') };
}

const optionalScalar = (body: Dictionary, key: string): number | undefined =>
  body.has(key) ? body.scalar(key) : undefined;

export function readSlider(body: Dictionary): CaseSlider {
  const [low, high] = body.get('range').as((value) => value.scalars(2));
  const log = body.flag('log', false);
  if (low >= high || (log && low <= 0)) {
    fail('This range must rise, and stay above 0 if the slider is logarithmic.', body.get('range').source);
  }
  const places = body.words('entry').map((text) => readPlace(text, body.get('entry').source));
  if (places.length === 0) fail('A slider needs an entry to set.', body.get('entry').source);
  const components =
    body
      .find('component')
      ?.as((value) => (value.atList ? value.list().all((list) => list.integer()) : [value.integer()])) ?? [];
  return {
    ...readControl(body),
    places,
    components: components.length > 0 ? components : [0],
    unit: body.word('unit', ''),
    range: [low, high],
    step: optionalScalar(body, 'step'),
    log,
  };
}

export const bodies = (parent: Dictionary, key: string): Dictionary[] =>
  parent.subDictOrEmpty(key).entries.map((entry) => entry.as((value) => value.dictionary()));

/** Reads `set ("file:keyword" "value" ...)`. */
export const readSettings = (body: Dictionary): Setting[] =>
  body
    .read('set')
    .list()
    .all((list) => ({ place: readPlace(list.word(), list.last), value: list.word() }));

export function readChoice(body: Dictionary): CaseChoice {
  const options = bodies(body, 'options').map((option) => ({
    label: option.word('label', option.name),
    settings: readSettings(option),
  }));
  return { ...readControl(body), options };
}

function readAll(file: Dictionary, problems: ProblemList): CaseNotes {
  if (file.integer('version', VERSION) > VERSION) {
    fail('These notes were written for a newer Froth.', file.get('version').source, 'Reload the page to update it.');
  }
  const each = <T>(key: string, read: (body: Dictionary) => T): T[] =>
    bodies(file, key).flatMap((body) => problems.attempt(() => read(body)) ?? []);
  const scales = file.subDictOrEmpty('scales');
  return {
    title: file.word('title', ''),
    group: file.word('group', ''),
    order: file.scalar('order', 0),
    summary: file.word('summary', ''),
    paragraphs: file.words('notes', []),
    pace: optionalScalar(file, 'pace'),
    scales: { length: optionalScalar(scales, 'length'), patch: scales.word('patch', '') || undefined },
    sliders: each('sliders', readSlider),
    choices: each('choices', readChoice),
    problems: [],
  };
}

export function readNotes(files: CaseFiles): CaseNotes {
  const problems = new ProblemList();
  const file = problems.attempt(() => new FoamCase(files).optional('frothDict'));
  const notes = (file && problems.attempt(() => readAll(file, problems))) ?? NO_NOTES;
  return { ...notes, problems: problems.all.map((problem) => ({ ...problem, severity: 'warning' })) };
}
