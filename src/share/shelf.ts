import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';
import { fail } from '../foam/problem';
import { changesBetween, type FileChanges, isFileChanges, type SharedCase, withChanges } from './changes';

const VERSION = 1;
const JOURNAL_PREFIX = 'froth.unsaved.';

/** Who wrote a saved case last, and which of their writes that was. */
export interface Stamp {
  readonly writer: string;
  readonly sequence: number;
}

/** Stored under `case/<id>`, with each file's text under `file/<id>/<path>`. */
export interface CaseCard {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  readonly view?: unknown;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly stamp: Stamp;
}

export interface SavedCase extends CaseCard, SharedCase {}

export interface Write {
  readonly card: CaseCard;
  /** The stamp of the saved case that `files` changes. Missing if `files` is the whole case. */
  readonly parent?: Stamp;
  readonly files: FileChanges;
}

/** `crypto.randomUUID` is missing on a classroom's plain-HTTP server. */
export const newId = (): string => [...crypto.getRandomValues(new Uint32Array(2))].map((n) => n.toString(36)).join('');

export const cardFor = (id: string, { name, view }: Omit<SharedCase, 'files'>, stamp: Stamp): CaseCard => ({
  version: VERSION,
  id,
  name,
  view,
  modified: Date.now(),
  stamp,
});

const keysUnder = (prefix: string): IDBKeyRange => IDBKeyRange.bound(prefix, `${prefix}\uffff`);

/** The user's cases in this browser. */
export class Shelf {
  private readonly store: UseStore = createStore('froth', 'cases');

  /** Newest first. */
  async list(): Promise<CaseCard[]> {
    const cards = await this.store('readonly', (store) =>
      promisifyRequest<CaseCard[]>(store.getAll(keysUnder('case/'))),
    );
    return cards.sort((a, b) => b.modified - a.modified);
  }

  read(id: string): Promise<SavedCase | undefined> {
    const prefix = `file/${id}/`;
    return this.store('readonly', async (store) => {
      const [card, keys, texts] = await Promise.all([
        promisifyRequest<CaseCard | undefined>(store.get(`case/${id}`)),
        promisifyRequest(store.getAllKeys(keysUnder(prefix))),
        promisifyRequest<string[]>(store.getAll(keysUnder(prefix))),
      ]);
      if (card && card.version > VERSION)
        fail('This case was saved by a newer version of Froth.', undefined, 'Reload the page while online.');
      return card && { ...card, files: new Map(keys.map((key, i) => [String(key).slice(prefix.length), texts[i]])) };
    });
  }

  /** All or nothing. False, with nothing written, if someone else has changed or deleted the case meanwhile. */
  write({ card, parent, files }: Write): Promise<boolean> {
    return this.store('readwrite', async (store) => {
      const stamp = (await promisifyRequest<CaseCard | undefined>(store.get(`case/${card.id}`)))?.stamp;
      const isOwn = stamp?.writer === card.stamp.writer;
      if (stamp && isOwn && stamp.sequence >= card.stamp.sequence) return true;
      if (!isOwn && (stamp?.writer !== parent?.writer || stamp?.sequence !== parent?.sequence)) return false;
      try {
        for (const [path, text] of files) {
          if (text === null) store.delete(`file/${card.id}/${path}`);
          else store.put(text, `file/${card.id}/${path}`);
        }
        store.put(card, `case/${card.id}`);
      } catch (error) {
        store.transaction.abort();
        throw error;
      }
      await promisifyRequest(store.transaction);
      return true;
    });
  }

  /** Saves a case beside the others. */
  async add(shared: SharedCase): Promise<void> {
    await this.write({
      card: cardFor(newId(), shared, { writer: newId(), sequence: 0 }),
      files: changesBetween(new Map(), shared.files),
    });
  }

  /** Keeps the stamp, since a new name or view is no reason for another tab to fork the case. */
  relabel(id: string, labels: Partial<Pick<CaseCard, 'name' | 'view'>>): Promise<void> {
    return this.store('readwrite', async (store) => {
      const card = await promisifyRequest<CaseCard | undefined>(store.get(`case/${id}`));
      if (card) store.put({ ...card, ...labels }, `case/${id}`);
      await promisifyRequest(store.transaction);
    });
  }

  remove(id: string): Promise<void> {
    return this.store('readwrite', (store) => {
      store.delete(`case/${id}`);
      store.delete(keysUnder(`file/${id}/`));
      return promisifyRequest(store.transaction);
    });
  }

  /** Finishes the writes that a reload or a crash cut short. */
  async recover(): Promise<void> {
    for (const [key, write] of journal.entries()) {
      if (!(await this.write(write))) {
        const files = withChanges((await this.read(write.card.id))?.files ?? new Map(), write.files);
        await this.add({ name: `${write.card.name} (recovered)`, view: write.card.view, files });
      }
      journal.forget(key);
    }
  }
}

/** Web storage throws wherever it is full or blocked. */
export function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Writes that the database has not yet confirmed. `localStorage` takes them at once, while the page may be gone before
 * the database has. Where it is full or blocked, the database alone must do.
 */
export const journal = {
  note(write: Write): void {
    quietly(() => localStorage.setItem(JOURNAL_PREFIX + write.card.stamp.writer, JSON.stringify(write)));
  },
  forget(writer: string): void {
    quietly(() => localStorage.removeItem(JOURNAL_PREFIX + writer));
  },
  entries(): [writer: string, write: Write][] {
    const keys = quietly(() => Object.keys(localStorage).filter((key) => key.startsWith(JOURNAL_PREFIX))) ?? [];
    return keys.flatMap((key) => {
      const write: Write | undefined = quietly(() => JSON.parse(localStorage.getItem(key) ?? ''));
      return write?.card?.version === VERSION && isFileChanges(write.files)
        ? [[key.slice(JOURNAL_PREFIX.length), write]]
        : [];
    });
  },
};
