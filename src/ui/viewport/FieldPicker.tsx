import { type ReactNode, useState } from 'react';
import { useStore } from 'zustand';
import { COMPONENT_NAMES } from '../../tensor/types';
import { Select, TextInput } from '../controls';
import { useLayout } from '../state/layout';
import { useRun } from '../state/run';
import type { Easel } from './easel';
import { useMarks } from './marks';
import { useDerivedFields } from './useDerivedFields';
import { setView, useView } from './viewStore';

/** No field can have this name. */
const TYPED = ' ';

/** Chooses what the colours show. */
export function FieldPicker({ easel }: { readonly easel: Easel }): ReactNode {
  const fields = useRun((state) => state.fields);
  const shown = useStore(easel.store, (state) => state.caption?.field ?? '');
  const type = useStore(easel.store, (state) => state.caption?.type ?? 'scalar');
  const derived = useDerivedFields(useLayout((state) => state.settled) && shown !== '');
  const chosen = useView((view) => view.field) || shown;
  const component = useView((view) => view.component);
  const [isTyping, setTyping] = useState(false);

  // A classroom tool or a mesh check may be showing values of its own.
  const borrowed = useMarks(({ cellValues }) => cellValues?.label);
  if (borrowed)
    return (
      <Select
        aria-label="Field"
        className="view-field"
        disabled
        value={borrowed}
        options={[]}
        onChange={() => undefined}
      />
    );

  const options = [
    ...fields.filter(({ location }) => location === 'cell').map(({ name }) => ({ value: name, label: name })),
    ...derived.map(({ field, label }) => ({ value: field, label })),
    { value: TYPED, label: 'Expression…' },
  ];
  const isTyped = isTyping || (chosen !== '' && fields.length > 0 && !options.some(({ value }) => value === chosen));
  const choose = (field: string): void => {
    const preset = derived.find((item) => item.field === field);
    // Limits that suited one quantity would hide the next.
    setView({ field, component: preset?.component ?? '', range: preset?.range ?? 'auto', log: false });
  };
  const components = COMPONENT_NAMES[type];
  return (
    <>
      <Select
        aria-label="Field"
        className="view-field"
        value={isTyped ? TYPED : chosen}
        options={options}
        onChange={(value) => {
          setTyping(value === TYPED);
          if (value !== TYPED) choose(value);
        }}
      />
      {isTyped && (
        <TextInput
          aria-label="Expression"
          className="view-expression"
          placeholder="mag(curl(U))"
          autoFocus={isTyping}
          maxLength={500}
          value={chosen}
          onCommit={choose}
        />
      )}
      {type !== 'scalar' && (
        <Select
          aria-label="Component"
          className="view-component"
          value={components.includes(component) ? component : ''}
          options={[{ value: '', label: 'Magnitude' }, ...components]}
          onChange={(value) => setView({ component: value })}
        />
      )}
    </>
  );
}
