import './share.css';
import { Copy, Download, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { fail } from '../../foam/problem';
import type { CaseCard, SavedCase } from '../../share/shelf';
import { Button, Callout, IconButton, TextInput } from '../controls';
import { renameCase } from '../state/caseStore';
import { closeDialog } from '../state/layout';
import { downloadCase } from './download';
import { describeError } from './opening';
import { deleteSaved, openSaved, shelf, useSaving } from './saving';

const failGone = (): never => fail('This case has been deleted in another tab.');
const read = async (id: string): Promise<SavedCase> => (await shelf.read(id)) ?? failGone();

interface RowProps {
  readonly card: CaseCard;
  /** Does something to the shelf, and then shows what came of it. */
  readonly act: (work: () => Promise<unknown>) => void;
}

function Row({ card: { id, name, modified }, act }: RowProps): ReactNode {
  const [mode, setMode] = useState<'renaming' | 'deleting'>();
  const isOpen = useSaving((state) => state.id === id);
  const open = (): void => act(async () => (isOpen || (await openSaved(id)) ? closeDialog() : failGone()));
  const rename = (next: string): void => {
    setMode(undefined);
    if (next !== '') act(async () => (isOpen ? renameCase(next) : shelf.relabel(id, { name: next })));
  };
  return (
    <li className="saved-case" onBlur={(event) => event.target instanceof HTMLInputElement && setMode(undefined)}>
      {mode === 'renaming' ? (
        <TextInput
          autoFocus
          aria-label="Name"
          maxLength={100}
          value={name}
          onCommit={rename}
          onFocus={(event) => event.target.select()}
        />
      ) : (
        <button type="button" className="saved-open" onClick={open}>
          <strong>{name}</strong>
          <span className="help">
            {new Date(modified).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })}
            {isOpen && ' · open now'}
          </span>
        </button>
      )}
      {mode === 'deleting' ? (
        <>
          <Button variant="danger" onClick={() => act(() => deleteSaved(id))}>
            Delete for good
          </Button>
          <Button autoFocus onClick={() => setMode(undefined)}>
            Keep
          </Button>
        </>
      ) : (
        <>
          <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setMode('renaming')} />
          <IconButton
            icon={Copy}
            label={`Duplicate ${name}`}
            onClick={() => act(async () => shelf.add({ ...(await read(id)), name: `${name} (copy)` }))}
          />
          <IconButton
            icon={Download}
            label={`Download ${name}`}
            onClick={() => act(async () => downloadCase(await read(id)))}
          />
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setMode('deleting')} />
        </>
      )}
    </li>
  );
}

export function SavedCases(): ReactNode {
  const [cards, setCards] = useState<readonly CaseCard[]>();
  const [error, setError] = useState<string>();
  const refresh = useCallback((): void => {
    shelf
      .list()
      .then(setCards, () =>
        setError("This browser's storage is blocked, so that no case can be saved. Use Share or Export instead."),
      );
  }, []);
  useEffect(() => {
    refresh();
    return useSaving.subscribe(refresh);
  }, [refresh]);
  const act = (work: () => Promise<unknown>): void => {
    setError(undefined);
    work()
      .catch((failure) => setError(describeError(failure)))
      .finally(refresh);
  };
  return (
    <div className="stack">
      {error && <Callout tone="error">{error}</Callout>}
      {cards?.length === 0 && <p className="empty-state">Edit any case, and it appears here.</p>}
      {Boolean(cards?.length) && (
        <ul className="saved-cases">
          {cards?.map((card) => (
            <Row key={card.id} card={card} act={act} />
          ))}
        </ul>
      )}
      <p className="help">
        Every edit is saved in this browser only. Clearing its site data removes these cases, so download any that you
        must keep.
      </p>
    </div>
  );
}
