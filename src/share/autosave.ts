import type { CaseFiles } from '../foam/caseFiles';
import type { FileChanges, SharedCase } from './changes';
import { cardFor, journal, newId, type SavedCase, type Shelf, type Stamp, type Write } from './shelf';

/** About what `localStorage` can hold. */
const JOURNAL_LENGTH = 2_000_000;

export interface AutosaveEvents {
  /** Another tab has changed the case, so that this one goes on under a new id. Returns the name for the copy. */
  onFork(name: string): string;
  onSaved(): void;
  onFailure(error: unknown): void;
}

/** Keeps one open case on the shelf, writing only the files that have changed. */
export class Autosave {
  id: string;
  private readonly shelf: Shelf;
  private readonly events: AutosaveEvents;
  private writer = newId();
  private sequence = 0;
  private parent: Stamp | undefined;
  private latest: SharedCase | undefined;
  private files: CaseFiles;
  /** The sequence number of each path's last change, until the shelf has confirmed it. */
  private readonly unconfirmed = new Map<string, number>();
  private flushing: Promise<void> | undefined;

  constructor(shelf: Shelf, events: AutosaveEvents, saved?: SavedCase) {
    this.shelf = shelf;
    this.events = events;
    this.id = saved?.id ?? newId();
    this.parent = saved?.stamp;
    this.files = saved?.files ?? new Map();
  }

  /** The edit is in the journal when this returns, and on the shelf when it resolves. It never rejects. */
  save(shared: SharedCase): Promise<void> {
    this.note(shared);
    this.flushing ??= this.flush();
    return this.flushing;
  }

  private note(shared: SharedCase): void {
    this.sequence++;
    for (const path of new Set([...this.files.keys(), ...shared.files.keys()])) {
      if (this.files.get(path) !== shared.files.get(path)) this.unconfirmed.set(path, this.sequence);
    }
    this.latest = shared;
    this.files = shared.files;
    const write = this.pending(shared);
    if (write.files.reduce((sum, [, text]) => sum + (text?.length ?? 0), 0) < JOURNAL_LENGTH) journal.note(write);
  }

  private pending(shared: SharedCase): Write {
    const files: FileChanges = [...this.unconfirmed.keys()].map((path) => [path, shared.files.get(path) ?? null]);
    return {
      card: cardFor(this.id, shared, { writer: this.writer, sequence: this.sequence }),
      parent: this.parent,
      files,
    };
  }

  private async flush(): Promise<void> {
    try {
      for (let done = -1; this.latest && done < this.sequence; ) {
        const write = this.pending(this.latest);
        if (await this.shelf.write(write)) {
          this.parent = write.card.stamp;
          done = this.parent.sequence;
          for (const [path, sequence] of this.unconfirmed) if (sequence <= done) this.unconfirmed.delete(path);
        } else this.fork(this.latest);
      }
      journal.forget(this.writer);
      this.events.onSaved();
    } catch (error) {
      this.events.onFailure(error);
    } finally {
      this.flushing = undefined;
    }
  }

  private fork(shared: SharedCase): void {
    journal.forget(this.writer);
    [this.id, this.writer, this.parent, this.files] = [newId(), newId(), undefined, new Map()];
    this.note({ ...shared, name: this.events.onFork(shared.name) });
  }
}
