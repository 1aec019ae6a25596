import type { ReactNode } from 'react';
import { numbersOf, setNumber } from '../../edit/entries';
import { setEntry } from '../../foam/edit';
import { SelectField, SliderField } from '../controls';
import { useEntry } from '../settings/useEntry';
import { editCase, useCase } from '../state/caseStore';
import { type SchemeSetting, schemeSettings } from './schemeSettings';

function SchemeField({ setting }: { readonly setting: SchemeSetting }): ReactNode {
  const { place, label, field, text, schemes, texts, chosen } = setting;
  const [section, term] = place.path;
  const { entry, error } = useEntry(place);
  const coefficient = chosen?.parameters?.find(({ kind }) => kind === 'scalar');
  const value = numbersOf(entry).at(-1)?.value;
  const choose = (keyword: string): void => {
    const value = texts[schemes.findIndex((candidate) => candidate.keyword === keyword)];
    if (value) editCase(label, (before) => setEntry(before, place.file, place.path, value));
  };
  return (
    <>
      <SelectField
        {...{ label, error }}
        keyword={term === 'default' ? section : term}
        help={chosen?.help}
        value={chosen?.keyword ?? text}
        options={schemes.map(({ keyword }) => keyword)}
        onChange={choose}
      />
      {coefficient && value !== undefined && (
        <SliderField
          label={`Coefficient${field ? ` for ${field}` : ''}`}
          keyword={chosen?.keyword}
          help={coefficient.help}
          {...{ value, range: [0, 1] as const, min: 0, max: 1 }}
          onChange={(next) =>
            editCase(label, (before) => setNumber(before, place, next, -1), { merge: `${section} ${term}` })
          }
        />
      )}
    </>
  );
}

export function Schemes(): ReactNode {
  const files = useCase((state) => state.files);
  return schemeSettings(files).map((setting) => <SchemeField key={setting.place.path.join()} setting={setting} />);
}
