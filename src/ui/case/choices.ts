import type { CaseFiles } from '../../foam/caseFiles';
import { setEntry } from '../../foam/edit';
import { findEntry } from '../settings/entries';
import type { CaseChoice } from './notes';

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

export function withOption(files: CaseFiles, { settings }: Option): CaseFiles {
  return settings.reduce((edited, { place, value }) => setEntry(edited, place.file, place.path, value), files);
}
