import type { ReactNode } from 'react';
import { chosenOption, sliderValue, withSettings, withSlider } from '../../edit/choices';
import type { Place } from '../../edit/entries';
import type { CaseChoice, CaseSlider } from '../../edit/notes';
import { SelectField } from '../controls/Select';
import { SliderField } from '../controls/Slider';
import { useEntry } from '../settings/useEntry';
import { editCase, useCase } from '../state/caseStore';

const LONGEST_NARROW_OPTION = 15;

/** `U` says more than `value` does. */
function keywordOf({ file, path }: Place): string | undefined {
  return /^(boundary|internal)Field$/.test(path[0]) ? file.split('/').at(-1) : path.at(-1);
}

export function CaseSliderField({ slider }: { readonly slider: CaseSlider }): ReactNode {
  const { name, label, help, unit, range, step, log, places } = slider;
  const { files, error } = useEntry(places[0]);
  const value = sliderValue(files, slider);
  const change = (next: number): void =>
    void editCase(label, (before) => withSlider(before, slider, next), { merge: `slider ${name}` });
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
    if (option) editCase(label, (files) => withSettings(files, option.settings));
  };
  const labels = options.map((option) => option.label);
  const wide = labels.some((text) => text.length > LONGEST_NARROW_OPTION);
  return (
    <SelectField {...{ label, help, wide }} value={chosen?.label ?? 'Your own'} options={labels} onChange={choose} />
  );
}
