import type { ReactNode } from 'react';
import { setConditionNumber, setConditionType, setConditionValue } from '../../../edit/boundary/editPatches';
import { type CaseField, conditionOf, typeOf, uniformOf } from '../../../edit/boundary/fields';
import type { CasePatch } from '../../../edit/boundary/patches';
import { problemAt } from '../../../edit/entries';
import { textAt } from '../../../edit/text/rewrite';
import type { Dictionary, Entry } from '../../../foam/dictionary';
import type { Parameter } from '../../../foam/registry';
import { spanning } from '../../../foam/syntax';
import { boundaryConditions } from '../../../fv/boundary';
import { CONSTRAINT_TYPES } from '../../../mesh/patchTypes';
import { dimLength, divideDimensions, formatDimensions } from '../../../tensor/dimensions';
import { COMPONENT_NAMES } from '../../../tensor/types';
import { NumberField, SelectField, TextField, VectorField } from '../../controls';
import { useCase } from '../../state/caseStore';
import { useRun } from '../../state/run';
import { edit } from '../editorStore';

interface Place {
  readonly field: CaseField;
  readonly patch: CasePatch;
  /** Leaves out the help, as in a table. */
  readonly terse?: boolean;
}

const LONGEST_TEXT = 2000;

function useRefusal(entry: Entry | undefined): string | undefined {
  return useRun(({ rejection }) => problemAt(rejection, entry)?.message);
}

function unitOf({ keyword, kind, unit }: Parameter, { dimensions }: CaseField): string | undefined {
  if (unit || kind !== 'value') return unit;
  const text = formatDimensions(/gradient/i.test(keyword) ? divideDimensions(dimensions, dimLength) : dimensions);
  return /[a-z]/i.test(text) ? text : undefined;
}

function Setting({
  field,
  patch,
  terse,
  parameter,
  condition,
}: Place & { readonly parameter: Parameter; readonly condition: Dictionary }): ReactNode {
  const files = useCase((state) => state.files);
  const { keyword } = parameter;
  const entry = condition.exact(keyword);
  const frame = {
    label: `${field.name} ${keyword}`,
    help: terse ? undefined : parameter.help,
    error: useRefusal(entry),
    wide: terse || undefined,
  };
  const label = `Change ${field.name} on ${patch.name}`;
  const spans = entry?.items.map((item) => item.via ?? item.source) ?? [];
  const written = spans.length > 0 ? textAt(files, spanning(spans[0], spans[spans.length - 1])) : '';
  const numbers = written.includes('#') || parameter.kind === 'function' ? undefined : uniformOf(condition, keyword);
  const setNumber = (value: number, component: number): boolean =>
    edit(label, (present) => setConditionNumber(present, field.name, patch.name, keyword, component, value));
  const unit = unitOf(parameter, field);
  if (numbers?.length === 1)
    return <NumberField {...frame} unit={unit} value={numbers[0]} onCommit={(value) => setNumber(value, 0)} />;
  if (numbers) {
    const components = COMPONENT_NAMES[numbers.length === 3 ? 'vector' : field.type];
    return (
      <VectorField
        {...frame}
        unit={unit}
        components={components}
        value={numbers}
        onCommit={(values, i) => setNumber(values[i], i)}
      />
    );
  }
  const isLong = written.length > LONGEST_TEXT;
  return (
    <TextField
      {...frame}
      wide
      value={isLong ? '' : written.replace(/\s+/g, ' ')}
      placeholder={isLong ? 'A value for each face' : parameter.optional ? 'Optional' : parameter.example}
      check={(text) => (text === '' && !parameter.optional ? 'This setting needs a value.' : undefined)}
      onCommit={(text) =>
        edit(label, (present) => setConditionValue(present, field.name, patch.name, keyword, text || undefined))
      }
    />
  );
}

/** The conditions that suit a field, on a patch that leaves the choice open. */
function typesFor({ name, type }: CaseField, patch: CasePatch): string[] {
  if (CONSTRAINT_TYPES.includes(patch.type)) return [patch.type];
  return boundaryConditions.all
    .filter(({ types, fields }) => (types?.includes(type) ?? true) && (fields?.includes(name) ?? true))
    .map(({ keyword }) => keyword)
    .filter(
      (keyword) => !CONSTRAINT_TYPES.includes(keyword) && (patch.type === 'wall' || !keyword.endsWith('WallFunction')),
    );
}

/** One field's condition on one patch: its type, and the settings that the type takes. */
export function ConditionForm({ field, patch, terse }: Place): ReactNode {
  const condition = conditionOf(field, patch);
  const type = typeOf(condition);
  const definition = boundaryConditions.find(type ?? '');
  const refusal = useRefusal(condition?.exact('type'));
  return (
    <div className="editor-condition">
      <SelectField
        label={terse ? `${field.name} on ${patch.name}` : field.name}
        help={terse ? undefined : definition?.help}
        error={type || patch.type === 'empty' ? refusal : 'It has no condition here yet.'}
        value={type ?? ''}
        options={typesFor(field, patch)}
        onChange={(next) =>
          edit(`Change ${field.name} on ${patch.name}`, (files) =>
            setConditionType(files, field.name, patch.name, next),
          )
        }
      />
      {condition &&
        definition?.parameters?.map((parameter) => (
          <Setting key={parameter.keyword} {...{ field, patch, terse, parameter, condition }} />
        ))}
    </div>
  );
}
