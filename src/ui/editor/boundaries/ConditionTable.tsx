import type { ReactNode } from 'react';
import { KINDS } from '../../../edit/boundary/kinds';
import type { Boundaries } from '../model';
import { ConditionForm } from './ConditionForm';

/** Fields by patches, each cell a whole condition. */
export function ConditionTable({ boundaries: { fields, patches } }: { readonly boundaries: Boundaries }): ReactNode {
  return (
    <table className="data-table editor-table">
      <thead>
        <tr>
          <th scope="col">Patch</th>
          {fields.map(({ name }) => (
            <th key={name} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {patches.map((patch) => (
          <tr key={patch.name}>
            <th scope="row" data-kind={patch.kind}>
              <span className="editor-swatch" /> {patch.name}
              <div className="help">{KINDS[patch.kind].label}</div>
            </th>
            {fields.map((field) => (
              <td key={field.name}>
                <ConditionForm field={field} patch={patch} terse />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
