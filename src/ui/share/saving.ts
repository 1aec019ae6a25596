import { create } from 'zustand';
import { Autosave } from '../../share/autosave';
import { hasResults } from '../../share/results';
import { type SavedCase, Shelf } from '../../share/shelf';
import { renameCase, useCase } from '../state/caseStore';
import { dismiss, notify } from '../state/toasts';
import { useView } from '../viewport/viewStore';
import { rememberForReload, showInAddress } from './address';
import { currentCase, openShared, reportError } from './opening';

const FAILURE_TOAST = 'saving';
const VIEW_SETTLE_MS = 500;

export const shelf = new Shelf();

/** `id` is the open case's place on the shelf, once it has one. `writes` counts finished writes. */
export const useSaving = create<{ readonly id?: string; readonly writes: number }>(() => ({ writes: 0 }));

let autosave: Autosave | undefined;
let hasFailed = false;

function showSaved(): void {
  useSaving.setState({ id: autosave?.id });
  rememberForReload(autosave?.id);
  if (autosave) showInAddress({ saved: autosave.id });
}

function newAutosave(saved?: SavedCase): Autosave {
  const created: Autosave = new Autosave(
    shelf,
    {
      onFork(name) {
        const copy = `${name} (copy)`;
        notify(`Another tab has changed or deleted '${name}'. Your edits here are saved as '${copy}'.`, {
          tone: 'warning',
        });
        if (autosave === created) renameCase(copy);
        return copy;
      },
      onSaved() {
        hasFailed = false;
        dismiss(FAILURE_TOAST);
        useSaving.setState(({ writes }) => ({ writes: writes + 1 }));
      },
      onFailure(error) {
        if (hasFailed) return;
        hasFailed = true;
        const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
        const run = (): void =>
          void import('./download').then(({ downloadCase }) => downloadCase(currentCase())).catch(reportError);
        notify(`Your edits are not being saved: this browser's storage is ${isFull ? 'full' : 'blocked'}.`, {
          key: FAILURE_TOAST,
          tone: 'error',
          sticky: true,
          action: { label: 'Download the case', run },
        });
      },
    },
    saved,
  );
  return created;
}

function save(): void {
  autosave ??= newAutosave();
  void autosave.save(currentCase());
  showSaved();
}

/** False if there is no such case. */
export async function openSaved(id: string): Promise<boolean> {
  const saved = await shelf.read(id);
  if (!saved) return false;
  openShared(saved, { kind: 'saved', id }, hasResults(saved.files));
  autosave = newAutosave(saved);
  showSaved();
  return true;
}

export async function deleteSaved(id: string): Promise<void> {
  if (id === autosave?.id) {
    autosave = undefined;
    showSaved();
    showInAddress({});
  }
  await shelf.remove(id);
}

/** A case is saved from its first edit on, or at once if it is new or imported. Merely looking saves nothing. */
export function startSaving(): void {
  useCase.subscribe(({ opened, origin, files, name }, before) => {
    if (opened === before.opened) {
      if (files !== before.files || name !== before.name) save();
      return;
    }
    autosave = undefined;
    hasFailed = false;
    showSaved();
    // After the view has been set for the new case.
    if (origin.kind === 'new' || origin.kind === 'imported') queueMicrotask(save);
    else if (origin.kind === 'builtIn' && before.opened > 0) showInAddress({ builtIn: origin.id });
    else if (origin.kind === 'lesson' && before.opened > 0) showInAddress({ lesson: origin.id });
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  useView.subscribe(() => {
    const watched = autosave;
    clearTimeout(timer);
    timer = setTimeout(() => {
      // Failing storage is reported for edits; a lost camera is not worth a message.
      if (watched && watched === autosave)
        shelf.relabel(watched.id, { view: currentCase().view }).catch(() => undefined);
    }, VIEW_SETTLE_MS);
  });
}
