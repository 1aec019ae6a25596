import type { ReactNode } from 'react';
import type { CaseFiles } from '../../foam/caseFiles';
import { SelectField } from '../controls/Select';
import { SliderField } from '../controls/Slider';
import { numbersOf, type Place, setNumber } from '../settings/entries';
import { useEntry } from '../settings/useEntry';
import { editCase, useCase } from '../state/caseStore';
import { chosenOption, withOption } from './choices';
import type { CaseChoice, CaseSlider } from './notes';

const LONGEST_NARROW_OPTION = 15;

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

export function CaseChoiceField({ choice }: { readonly choice: CaseChoice }): ReactNode {
  const { label, help, options } = choice;
  const chosen = useCase(({ files }) => chosenOption(files, choice));
  const choose = (wanted: string): void => {
    const option = options.find((candidate) => candidate.label === wanted);
    if (option) editCase(label, (files) => withOption(files, option));
  };
  const labels = options.map((option) => option.label);
  const wide = labels.some((text) => text.length > LONGEST_NARROW_OPTION);
  return (
    <SelectField {...{ label, help, wide }} value={chosen?.label ?? 'Your own'} options={labels} onChange={choose} />
  );
}
