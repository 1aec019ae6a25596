import type { CaseFiles } from '../foam/caseFiles';
import { setEntry } from '../foam/edit';
import { findEntry, numbersOf, setNumber } from './entries';
import type { CaseChoice, CaseSlider, Setting } from './notes';

type Option = CaseChoice['options'][number];

/** Text with its spacing and its numbers in one spelling. */
const normalised = (text = ''): string =>
  (text.match(/[()]|[^\s()]+/g) ?? []).map((word) => (Number.isNaN(Number(word)) ? word : Number(word))).join(' ');

/** The option whose settings the case now has. */
export function chosenOption(files: CaseFiles, { options }: CaseChoice): Option | undefined {
  return options.find(({ settings }) =>
    settings.every(({ place, value }) => normalised(findEntry(files, place)?.text) === normalised(value)),
  );
}

export function withSettings(files: CaseFiles, settings: readonly Setting[]): CaseFiles {
  return settings.reduce((edited, { place, value }) => setEntry(edited, place.file, place.path, value), files);
}

export function withSlider(files: CaseFiles, { places, components }: CaseSlider, value: number): CaseFiles {
  const numbers = places.flatMap((place) => components.map((component) => ({ place, component })));
  return numbers.reduce((edited, { place, component }) => setNumber(edited, place, value, component), files);
}

export const sliderValue = (files: CaseFiles, { places, components }: CaseSlider): number | undefined =>
  numbersOf(findEntry(files, places[0])).at(components[0])?.value;
