import type { ReactNode } from 'react';
import { isComputed, numbersOf, type Place, setNumber, textAt } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Entry } from '../../foam/dictionary';
import { applyEdits, setEntry } from '../../foam/edit';
import { flagOf } from '../../foam/items';
import type { Parameter } from '../../foam/registry';
import { CheckboxField, NumberField, SelectField, SliderField, TextField, VectorField } from '../controls';
import type { NumberRules } from '../controls/format';
import { editCase } from '../state/caseStore';
import { useEntry } from './useEntry';

/** A registry's parameter, with what a form may add to it. */
export interface Setting extends Parameter, NumberRules {
  readonly label?: string;
  /** Gives it a slider. */
  readonly range?: readonly [number, number];
}

const LONGEST_LABEL = 26;

/** A help line that opens with a short name, such as "Kinematic viscosity.", gives the label. */
function captionOf({ label, keyword, help }: Setting): { label: string; keyword: string; help: string } {
  const [, name, rest] = /^(?:The )?([^.,]+)\.\s*(.*)$/.exec(help) ?? [];
  const shown =
    keyword
      .replace(/\/value$/, '')
      .split('/')
      .at(-1) ?? keyword;
  if (label || !name || name.length > LONGEST_LABEL) return { label: label ?? shown, keyword: shown, help };
  return { label: name[0].toUpperCase() + name.slice(1), keyword: shown, help: rest };
}

function variableNote(files: CaseFiles, entry: Entry | undefined): string {
  const via = numbersOf(entry).find((item) => item.via && !isComputed(files, item))?.via;
  return via ? ` This sets ${textAt(files, via)}.` : '';
}

/** One entry of the case as a form field. While the entry is not written, it shows the setting's example. */
export function SettingField({ place, setting }: { readonly place: Place; readonly setting: Setting }): ReactNode {
  const { files, entry, error } = useEntry(place);
  const { kind, unit, example = '', choices, range, min, max, positive } = setting;
  const caption = captionOf(setting);
  const field = { ...caption, help: (caption.help + variableNote(files, entry)).trim(), error };
  const setText = (text: string): boolean =>
    editCase(caption.label, (before) => setEntry(before, place.file, place.path, text));
  const setPart = (value: number, component = 0): boolean =>
    editCase(caption.label, (before) => setNumber(before, place, value, component), {
      merge: range && place.path.join(),
    });
  const numbers = numbersOf(entry);
  const formula = numbers.find((item) => isComputed(files, item));

  if (formula) {
    const { source } = formula;
    return (
      <TextField
        {...field}
        wide
        help={`${field.help} It comes to ${formula.text}${unit ? ` ${unit}` : ''}.`}
        value={textAt(files, source)}
        onCommit={(text) => editCase(caption.label, (before) => applyEdits(before, [{ source, text }]))}
      />
    );
  }
  if (kind === 'flag')
    return (
      <CheckboxField
        {...field}
        checked={flagOf(entry?.text ?? example) ?? false}
        onChange={(on) => setText(on ? 'yes' : 'no')}
      />
    );
  if (choices) return <SelectField {...field} value={entry?.text ?? example} options={choices} onChange={setText} />;
  if (kind === 'vector' && numbers.length === 3) {
    return (
      <VectorField
        {...field}
        unit={unit}
        value={numbers.map(({ value }) => value)}
        onCommit={(vector, k) => setPart(vector[k], k)}
      />
    );
  }
  if (kind !== 'scalar' && kind !== 'integer')
    return <TextField {...field} value={entry?.text ?? ''} placeholder={example} onCommit={setText} />;
  const number = {
    ...field,
    unit,
    min,
    max,
    positive,
    integer: kind === 'integer',
    value: numbers[0]?.value,
    placeholder: example,
  };
  return range ? (
    <SliderField {...number} range={range} onChange={setPart} />
  ) : (
    <NumberField {...number} onCommit={setPart} />
  );
}

interface SettingsProps {
  readonly file: string;
  readonly under?: readonly string[];
  /** A keyword with slashes is a path. */
  readonly settings: readonly Setting[];
}

export function Settings({ file, under = [], settings }: SettingsProps): ReactNode {
  return settings.map((setting) => (
    <SettingField
      key={setting.keyword}
      place={{ file, path: [...under, ...setting.keyword.split('/')] }}
      setting={setting}
    />
  ));
}
