import { Diff, FastForward, Plus, TrendingDown } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { findEntry } from '../../edit/entries';
import { placeNamed } from '../../edit/notes';
import { MESH, ofEntry, type Variable } from '../../edit/variants';
import { Button, IconButton, Select, TextInput } from '../controls';
import { useCase } from '../state/caseStore';
import { useRun } from '../state/run';
import { MOST_VARIANTS, studyRefinement, useCompare, vary } from './compareStore';

/** No variable has this id. */
const ANY_ENTRY = ' ';

function EntryInput({ onDone }: { readonly onDone: () => void }): ReactNode {
  const files = useCase((state) => state.files);
  const [error, setError] = useState<string>();
  const check = (text: string): string | undefined => {
    const place = placeNamed(text);
    if (!place) return 'Write the file, a colon, and the keywords with / between them.';
    return findEntry(files, place) ? undefined : `${place.file} has no such entry.`;
  };
  const choose = (text: string): void => {
    const place = placeNamed(text);
    if (place) vary(ofEntry(files, place, text).id, place);
    onDone();
  };
  return (
    <>
      <TextInput
        autoFocus
        className="compare-entry"
        aria-label="Entry to vary"
        placeholder="system/fvSolution:PISO/nCorrectors"
        value=""
        check={check}
        onCommit={choose}
        onError={setError}
      />
      {error && (
        <span className="field-error" role="alert">
          {error}
        </span>
      )}
    </>
  );
}

interface Props {
  readonly variables: readonly Variable[];
  readonly variable: Variable;
  readonly values: readonly string[];
  readonly minuend: number | undefined;
}

export function CompareBar({ variables, variable, values, minuend }: Props): ReactNode {
  const [isNaming, setNaming] = useState(false);
  const isFlatOut = useCompare((state) => state.isFlatOut);
  const cellCount = useRun((state) => state.cellCount);
  const add = (): void => {
    const fresh = variable.suggestions.find((value) => !values.includes(value)) ?? values[0];
    useCompare.setState({ values: [...values, fresh] });
  };
  return (
    <div className="compare-bar row">
      <span className="muted">Vary</span>
      <Select
        aria-label="What to vary"
        value={isNaming ? ANY_ENTRY : variable.id}
        options={[
          ...variables.map(({ id, label }) => ({ value: id, label })),
          { value: ANY_ENTRY, label: 'Any entry…' },
        ]}
        onChange={(id) => {
          setNaming(id === ANY_ENTRY);
          if (id !== ANY_ENTRY) vary(id, useCompare.getState().place);
        }}
      />
      {isNaming && <EntryInput onDone={() => setNaming(false)} />}
      <Button icon={Plus} disabled={values.length >= MOST_VARIANTS} onClick={add}>
        Add a variant
      </Button>
      <Button icon={TrendingDown} disabled={!variables.includes(MESH)} onClick={() => studyRefinement(cellCount)}>
        Refinement study
      </Button>
      <IconButton
        icon={Diff}
        label="Show the difference"
        pressed={minuend !== undefined}
        onClick={() => useCompare.setState({ minuend: minuend ? undefined : 1 })}
      />
      <IconButton
        icon={FastForward}
        label="Run flat out"
        pressed={isFlatOut}
        onClick={() => useCompare.setState({ isFlatOut: !isFlatOut })}
      />
    </div>
  );
}
