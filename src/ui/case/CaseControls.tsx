import type { ReactNode } from 'react';
import type { CaseFiles } from '../../foam/caseFiles';
import { setEntry } from '../../foam/edit';
import { SelectField } from '../controls/Select';
import { SliderField } from '../controls/Slider';
import { findEntry, numbersOf, type Place, setNumber } from '../settings/entries';
import { useEntry } from '../settings/useEntry';
import { editCase, useCase } from '../state/caseStore';
import type { CaseChoice, CaseSlider } from './notes';

/** `U` says more than `value` does. */
function keywordOf({ file, path }: Place): string | undefined {
  return /^(boundary|internal)Field$/.test(path[0]) ? file.split('/').at(-1) : path.at(-1);
}

export function CaseSliderField({ slider }: { readonly slider: CaseSlider }): ReactNode {
  const { name, label, help, unit, range, step, log, places, component } = slider;
  const { entry, error } = useEntry(places[0]);
  const value = numbersOf(entry).at(component)?.value;
  const change = (next: number): void => {
    const setAll = (files: CaseFiles): CaseFiles =>
      places.reduce((edited, place) => setNumber(edited, place, next, component), files);
    editCase(label, setAll, { merge: `slider ${name}` });
  };
  return (
    <SliderField
      {...{ label, unit, range, step, log, value, error }}
      keyword={keywordOf(places[0])}
      help={value === undefined ? `${places[0].file} no longer has this setting.` : help}
      disabled={value === undefined}
      positive={range[0] > 0}
      min={range[0] === 0 ? 0 : undefined}
      onChange={change}
    />
  );
}

/** Text with its spacing and its numbers in one spelling. */
const normalised = (text = ''): string =>
  (text.match(/[()]|[^\s()]+/g) ?? []).map((word) => (Number.isNaN(Number(word)) ? word : Number(word))).join(' ');

export function CaseChoiceField({ choice: { label, help, options } }: { readonly choice: CaseChoice }): ReactNode {
  const files = useCase((state) => state.files);
  const chosen = options.find(({ settings }) =>
    settings.every(({ place, value }) => normalised(findEntry(files, place)?.text) === normalised(value)),
  );
  const choose = (wanted: string): void => {
    const settings = options.find((option) => option.label === wanted)?.settings ?? [];
    editCase(label, (before) =>
      settings.reduce((edited, { place, value }) => setEntry(edited, place.file, place.path, value), before),
    );
  };
  return (
    <SelectField
      {...{ label, help }}
      value={chosen?.label ?? 'Your own'}
      options={options.map((option) => option.label)}
      onChange={choose}
    />
  );
}
