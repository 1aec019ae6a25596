import type { ReactNode } from 'react';
import { isPlain } from '../../../edit/text/macros';
import { applyEdits } from '../../../foam/edit';
import { NumberField, Section } from '../../controls';
import { edit } from '../editorStore';
import type { Blocks } from '../model';

const SCALES = ['scale', 'convertToMeters'];

/** The plain numbers at the top of blockMeshDict: its variables, and its scale. */
export function VariablesSection({ blocks: { dictionary, files } }: { readonly blocks: Blocks }): ReactNode {
  const variables = dictionary.entries.flatMap(({ keyword, items: [item, more] }) =>
    item?.kind === 'number' && !more && !item.via && isPlain(files, item) ? { keyword, item } : [],
  );
  if (variables.length === 0) return null;
  return (
    <Section title="Variables" fold={variables.some(({ keyword }) => !SCALES.includes(keyword)) ? 'open' : 'closed'}>
      {variables.map(({ keyword, item: { value, source } }) => (
        <NumberField
          key={keyword}
          label={keyword}
          value={value}
          {...(SCALES.includes(keyword) && {
            positive: true,
            unit: 'm',
            help: 'The length of one unit of the vertices.',
          })}
          onCommit={(next) =>
            edit(`Change ${keyword}`, (present) => applyEdits(present, [{ source, text: String(next) }]))
          }
        />
      ))}
    </Section>
  );
}
