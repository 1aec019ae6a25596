import { Dictionary, Entry } from './dictionary';
import { excerpt } from './mistakes';
import { fail, type Source } from './problem';
import { nearest } from './registry';

/** Charges work to the file being read, in units of one item. */
export type Spend = (amount: number) => void;

export const DICTIONARY_COST = 20;

const rootOf = (scope: Dictionary): Dictionary => (scope.parent ? rootOf(scope.parent) : scope);

function search(scope: Dictionary, name: string, spend: Spend): Entry | undefined {
  const exact = scope.exact(name);
  if (exact || scope.problems) return exact;
  spend(1 + ((scope.patternSize * name.length) >> 4));
  return scope.find(name);
}

/** Follows `a/b` or `a.b` downwards. A keyword may itself hold a dot, as `alpha.water` does. */
function descend(scope: Dictionary | undefined, path: string, spend: Spend): Entry | undefined {
  if (!scope) return undefined;
  for (const { index } of scope.exact(path) ? [] : path.matchAll(path.includes('/') ? /\//g : /\./g)) {
    const inner = search(scope, path.slice(0, index), spend)?.dictionary;
    if (inner) return descend(inner, path.slice(index + 1), spend);
  }
  return search(scope, path, spend);
}

/** Finds what `$name` stands for, in any generation's spelling of scopes. */
export function findVariable(name: string, scope: Dictionary, spend: Spend): Entry | undefined {
  if (/^[:!/]/.test(name)) return descend(rootOf(scope), name.slice(1), spend);
  const [prefix] = /^(?:(?:\.\.?\/)+|\.+)/.exec(name) ?? [];
  if (prefix) {
    const levels = prefix.includes('/') ? prefix.split('..').length - 1 : prefix.length - 1;
    let outer: Dictionary | undefined = scope;
    for (let i = 0; i < levels; i++) outer = outer?.parent;
    return descend(outer, name.slice(prefix.length), spend);
  }
  let byPattern: Entry | undefined;
  for (let outer: Dictionary | undefined = scope; outer; outer = outer.parent) {
    const found = descend(outer, name, spend);
    if (found && (!found.isPattern || found.keyword === name)) return found;
    byPattern ??= found;
  }
  return byPattern;
}

export function failUnknownVariable(name: string, scope: Dictionary, source: Source, spend: Spend): never {
  const visible: string[][] = [];
  for (let outer: Dictionary | undefined = scope; outer; outer = outer.parent) visible.push(outer.keys);
  spend(100 + visible.flat().length);
  const guess = nearest(name, visible.flat());
  const remedy = guess ? `Did you mean '$${guess}'?` : `Define '${excerpt(name)}' above this line.`;
  return fail(`'$${excerpt(name)}' is not defined.`, source, remedy);
}

function put(target: Dictionary, entry: Entry, spend: Spend): void {
  target.set(entry);
  spend(entry.items.length + (entry.isPattern ? target.patternSize : 1));
}

/** Adds an entry as OpenFOAM does: dictionaries of one name are merged, and any other value is replaced. */
export function mergeEntry(target: Dictionary, entry: Entry, spend: Spend): void {
  const body = entry.dictionary;
  if (!body) {
    put(target, entry, spend);
    return;
  }
  const children = body.entries;
  // A copy, so that later additions leave the original alone.
  const merged = openSubDict(target, entry, body.source, spend);
  merged.problems ??= body.problems;
  for (const child of children) mergeEntry(merged, child, spend);
}

/** The sub-dictionary of this keyword, which is added if it is not there. `braces` is where its body is written. */
export function openSubDict(
  parent: Dictionary,
  { keyword, isPattern, source }: Pick<Entry, 'keyword' | 'isPattern' | 'source'>,
  braces: Source,
  spend: Spend,
): Dictionary {
  spend(DICTIONARY_COST);
  const existing = parent.exact(keyword)?.dictionary;
  if (existing?.parent === parent) return existing;
  const dictionary = new Dictionary(keyword, source, parent);
  put(parent, new Entry(keyword, isPattern, [{ kind: 'dictionary', dictionary, source: braces }], source), spend);
  return dictionary;
}
