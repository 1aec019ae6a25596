import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { IDBFactory } from 'fake-indexeddb';
import { createStore, setMany } from 'idb-keyval';
import { beforeEach, expect, it, vi } from 'vitest';
import { filesOf } from '../foam/testing/cases';
import { Autosave } from './autosave';
import { type SavedCase, Shelf } from './shelf';

let shelf: Shelf;
const failures: unknown[] = [];
const open = (saved?: SavedCase, on = shelf) =>
  new Autosave(
    on,
    { onFork: (name) => `${name} (copy)`, onSaved() {}, onFailure: (error) => failures.push(error) },
    saved,
  );
const version = (files: Record<string, string>) => ({ name: 'mine', files: filesOf(files) });
const contents = async () => {
  const cases = await Promise.all((await shelf.list()).map(({ id }) => shelf.read(id)));
  return Object.fromEntries(cases.map((saved) => [saved?.name, Object.fromEntries(saved?.files ?? [])]));
};
/** A page that is gone before its database answers. */
const dying = () => Object.assign(new Shelf(), { write: () => new Promise(() => {}) });

beforeEach(() => {
  const methods = {
    getItem: (key: string) => storage[key],
    setItem: (key: string, value: string) => Reflect.set(storage, key, value),
    removeItem: (key: string) => Reflect.deleteProperty(storage, key),
  };
  const storage: Record<string, string> = Object.create(methods);
  vi.stubGlobal('localStorage', storage);
  vi.stubGlobal('indexedDB', new IDBFactory());
  shelf = new Shelf();
  failures.length = 0;
});

it('keeps the last of a burst of edits, and writes only what changed', async () => {
  const tab = open();
  await tab.save(version({ a: '0', big: 'mesh', gone: '' }));
  const write = vi.spyOn(shelf, 'write');
  await Promise.all(['1', '2', '0'].map((a) => tab.save(version({ a, big: 'mesh' }))));
  expect(await contents()).toEqual({ mine: { a: '0', big: 'mesh' } });
  expect(write.mock.calls.flatMap(([{ files }]) => files.map(([path]) => path))).not.toContain('big');
  expect(Object.keys(localStorage)).toEqual([]);
});

it('recovers edits that the database never saw', async () => {
  const first = open();
  await first.save(version({ a: '0', b: '0' }));
  const second = open(await shelf.read(first.id), dying());
  void second.save(version({ a: '1', b: '0' }));
  void second.save(version({ a: '1', b: '1' }));
  void open(undefined, dying()).save({ ...version({ c: '2' }), name: 'new' });
  await shelf.recover();
  expect(await contents()).toEqual({ mine: { a: '1', b: '1' }, new: { c: '2' } });
});

it('gives the second of two tabs a copy', async () => {
  const left = open();
  await left.save(version({ a: '0', b: '0' }));
  const right = open(await shelf.read(left.id));
  await Promise.all([left.save(version({ a: '1', b: '0' })), right.save(version({ a: '0', b: '2' }))]);
  expect(await contents()).toEqual({ mine: { a: '1', b: '0' }, 'mine (copy)': { a: '0', b: '2' } });
});

it('saves the whole case again if another tab has deleted it', async () => {
  const tab = open();
  await tab.save(version({ a: '0', b: '0' }));
  await shelf.remove(tab.id);
  await tab.save(version({ a: '1', b: '0' }));
  expect(await contents()).toEqual({ 'mine (copy)': { a: '1', b: '0' } });
});

it('reports a failure, and catches up afterwards', async () => {
  const tab = open();
  vi.spyOn(shelf, 'write').mockRejectedValueOnce(new DOMException('', 'QuotaExceededError'));
  await tab.save(version({ a: '1', b: '0' }));
  expect(failures).toMatchObject([{ name: 'QuotaExceededError' }]);
  await tab.save(version({ a: '1', b: '2' }));
  expect(await contents()).toEqual({ mine: { a: '1', b: '2' } });
});

it('opens version 1 of the database and the journal', async () => {
  const { database, journal } = JSON.parse(readFileSync(new URL('fixtures/saved-v1.json', import.meta.url), 'utf8'));
  await setMany(Object.entries(database), createStore('froth', 'cases'));
  for (const [key, write] of Object.entries(journal)) localStorage.setItem(key, JSON.stringify(write));
  await shelf.recover();
  expect(await shelf.read('k3x9')).toMatchObject({
    name: 'My cavity',
    view: { field: 'p' },
    files: filesOf({ 'constant/transportProperties': 'nu 0.002;\n', 'system/controlDict': 'application icoFoam;\n' }),
  });
});
