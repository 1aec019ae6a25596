// The things in a case that a comparison can vary.
import type { CaseFiles } from '../foam/caseFiles';
import { ifReadable } from '../foam/problem';
import { chosenOption, sliderValue, withSettings, withSlider } from './choices';
import { caseOf, findEntry, type Place, setNumber } from './entries';
import { type CaseChoice, type CaseSlider, readNotes } from './notes';
import { matchingTimeStep, refineCase } from './refine';

/** Its values are text, as they are chosen or typed. */
export interface Variable {
  readonly id: string;
  readonly label: string;
  readonly unit?: string;
  /** What a value must be: one of a list, a number, or any text of an entry. */
  readonly takes: readonly string[] | 'number' | 'positive' | 'text';
  /** Values to try, the case's own first. */
  readonly suggestions: readonly string[];
  apply(files: CaseFiles, value: string): CaseFiles;
  /** The size of step that a value stands for, where errors should fall with it. */
  readonly spacing?: { readonly label: string; of(value: string): number };
}

const asText = (value: number): string => String(Number(value.toPrecision(6)));

export const MESH: Variable = {
  id: 'mesh',
  label: 'Mesh refinement',
  unit: 'times',
  takes: 'positive',
  suggestions: ['1', '2', '0.5', '4'],
  apply: (files, value) => (Number(value) === 1 ? files : refineCase(files, Number(value))),
  spacing: { label: 'cell size', of: (value) => 1 / Number(value) },
};

const timeStep = (deltaT: number): Variable => ({
  id: 'deltaT',
  label: 'Time step',
  unit: 's',
  takes: 'positive',
  suggestions: [1, 2, 4, 8].map((factor) => asText(deltaT / factor)),
  apply: (files, value) => setNumber(files, { file: 'system/controlDict', path: ['deltaT'] }, Number(value)),
  spacing: { label: 'time step', of: Number },
});

function ofSlider(files: CaseFiles, slider: CaseSlider): Variable {
  const { name, label, unit, range, step } = slider;
  const [low, high] = range;
  const own = sliderValue(files, slider) ?? low;
  const nearby = [own / 2, 2 * own, own / 4, 4 * own, (low + high) / 2, high, low]
    .map((value) => (step ? step * Math.round(value / step) : value))
    .filter((value) => value >= low && value <= high);
  return {
    ...{ id: `slider ${name}`, label, unit },
    takes: low > 0 ? 'positive' : 'number',
    suggestions: [...new Set([own, ...nearby].map(asText))],
    apply: (before, value) => withSlider(before, slider, Number(value)),
  };
}

function ofChoice(files: CaseFiles, choice: CaseChoice): Variable {
  const labels = choice.options.map(({ label }) => label);
  return {
    id: `choice ${choice.name}`,
    label: choice.label,
    takes: labels,
    suggestions: [...new Set([chosenOption(files, choice)?.label ?? labels[0], ...labels])],
    apply: (before, value) => withSettings(before, choice.options[labels.indexOf(value)]?.settings ?? []),
  };
}

/** Any entry, with its whole text as the value. `offered` are values that it is known to take. */
export function ofEntry(files: CaseFiles, place: Place, label: string, offered?: readonly string[]): Variable {
  const present = findEntry(files, place)?.text ?? '';
  const values = [...new Set([present, ...(offered ?? [])])];
  return {
    id: `${place.file}:${place.path.join('/')}`,
    label,
    takes: offered ? values : 'text',
    suggestions: values,
    apply: (before, value) => withSettings(before, [{ place, value }]),
  };
}

/** The case's own choices and sliders, then its mesh and its time step. */
export function variablesOf(files: CaseFiles): Variable[] {
  const { sliders, choices } = readNotes(files);
  const deltaT = matchingTimeStep(caseOf(files), 1);
  const isTimeStep = ({ places }: CaseSlider): boolean => places[0].path[0] === 'deltaT';
  return [
    ...choices.filter(({ options }) => options.length > 0).map((choice) => ofChoice(files, choice)),
    ...sliders.filter((slider) => !isTimeStep(slider)).map((slider) => ofSlider(files, slider)),
    ...(ifReadable(() => caseOf(files).pathOf('blockMeshDict')) ? [MESH] : []),
    ...(deltaT === undefined ? [] : [timeStep(deltaT)]),
  ];
}
