// Gives the arrays that pass between operations their slots, reusing each as soon as its last reader has run.
import type { Domain, Slot } from './plan';

/** A slot whose key is settled last, once its lifetime is known. Times count operations. */
export interface Temporary {
  readonly slot: { -readonly [Key in keyof Slot]: Slot[Key] };
  readonly written: number;
  lastRead: number;
}

export class Storage {
  private readonly temporaries = new Map<Slot, Temporary>();
  private readonly lastReadOfState = new Map<string, number>();

  create(domain: Domain, written: number): Slot {
    const slot = { key: '', domain, scratch: true };
    this.temporaries.set(slot, { slot, written, lastRead: written });
    return slot;
  }

  read(slot: Slot, time: number): Slot {
    const temporary = this.temporaries.get(slot);
    if (temporary) temporary.lastRead = Math.max(temporary.lastRead, time);
    else this.lastReadOfState.set(slot.key, time);
    return slot;
  }

  /** What a loop reads from before its start is needed again on the next pass. */
  holdThrough(start: number, end: number): void {
    for (const temporary of this.temporaries.values())
      if (temporary.written < start && temporary.lastRead >= start) temporary.lastRead = end;
    for (const [key, time] of this.lastReadOfState) if (time >= start) this.lastReadOfState.set(key, end);
  }

  /** Lets a temporary be written straight into `target`, if nothing still needs what `target` holds. */
  redirect(slot: Slot, target: Slot): boolean {
    const temporary = this.temporaries.get(slot);
    if (!temporary || temporary.written <= (this.lastReadOfState.get(target.key) ?? -1)) return false;
    Object.assign(temporary.slot, target);
    this.temporaries.delete(slot);
    return true;
  }

  assignKeys(): void {
    const freeAfter: Record<Domain, number[]> = { uniform: [], cell: [], face: [], boundary: [] };
    for (const { slot, written, lastRead } of [...this.temporaries.values()].sort((a, b) => a.written - b.written)) {
      const pool = freeAfter[slot.domain];
      const free = pool.findIndex((time) => time < written);
      const index = free < 0 ? pool.length : free;
      pool[index] = lastRead;
      slot.key = `scratch ${slot.domain} ${index}`;
    }
  }
}
