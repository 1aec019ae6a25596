import type { ReactNode } from 'react';
import { nameProblem, setKind } from '../../../edit/boundary/editPatches';
import { KINDS, kindsFor } from '../../../edit/boundary/kinds';
import { renamePatch } from '../../../edit/boundary/renamePatch';
import { CONSTRAINT_TYPES } from '../../../mesh/patchTypes';
import { Section, SelectField, TextField } from '../../controls';
import { edit, useEditor } from '../editorStore';
import type { Boundaries, KindedPatch } from '../model';
import { ConditionForm } from './ConditionForm';

export function PatchSection({
  patch,
  boundaries,
}: {
  readonly patch: KindedPatch;
  readonly boundaries: Boundaries;
}): ReactNode {
  const { fields, patches } = boundaries;
  const { name, kind } = patch;
  const others = patches.filter((other) => other !== patch);
  const rename = (to: string): void => {
    if (edit('Rename a patch', (files) => renamePatch(files, name, to))) useEditor.setState({ patch: to });
  };
  return (
    <>
      <Section title="Patch">
        <TextField label="Name" value={name} check={(text) => nameProblem(text, others)} onCommit={rename} />
        <SelectField
          label="Kind"
          keyword={`type ${patch.type}`}
          help={KINDS[kind].help}
          value={kind}
          options={[...new Set([...kindsFor(fields), kind])].map((value) => ({ value, label: KINDS[value].label }))}
          onChange={(next) => edit('Change the kind of a patch', (files) => setKind(files, name, next))}
        />
        {kind === 'periodic' && (
          <SelectField
            label="Partner"
            keyword="neighbourPatch"
            value={patch.neighbourPatch ?? ''}
            options={others.filter(({ type }) => type !== 'empty').map((other) => other.name)}
            onChange={(partner) => edit('Pair two patches', (files) => setKind(files, name, 'periodic', partner))}
          />
        )}
      </Section>
      {!CONSTRAINT_TYPES.includes(patch.type) && (
        <Section title="Conditions">
          {fields.map((field) => (
            <ConditionForm key={field.name} field={field} patch={patch} />
          ))}
        </Section>
      )}
    </>
  );
}
