import { Dictionary, Entry } from './dictionary';
import { excerpt } from './mistakes';
import { fail, type Source } from './problem';
import { nearest } from './registry';

const rootOf = (scope: Dictionary): Dictionary => (scope.parent ? rootOf(scope.parent) : scope);

/** Follows `a/b` or `a.b` downwards. A keyword may itself hold a dot, as `alpha.water` does. */
function descend(scope: Dictionary | undefined, path: string): Entry | undefined {
  if (!scope) return undefined;
  const whole = scope.exact(path);
  if (whole || scope.problems) return whole;
  for (const { index } of path.matchAll(path.includes('/') ? /\//g : /\./g)) {
    const inner = scope.find(path.slice(0, index))?.dictionary;
    if (inner) return descend(inner, path.slice(index + 1));
  }
  return scope.find(path);
}

/** Finds what `$name` stands for, in any generation's spelling of scopes. */
export function findVariable(name: string, scope: Dictionary): Entry | undefined {
  if (/^[:!/]/.test(name)) return descend(rootOf(scope), name.slice(1));
  const [prefix] = /^(?:(?:\.\.?\/)+|\.+)/.exec(name) ?? [];
  if (prefix) {
    const levels = prefix.includes('/') ? prefix.split('..').length - 1 : prefix.length - 1;
    let outer: Dictionary | undefined = scope;
    for (let i = 0; i < levels; i++) outer = outer?.parent;
    return descend(outer, name.slice(prefix.length));
  }
  let byPattern: Entry | undefined;
  for (let outer: Dictionary | undefined = scope; outer; outer = outer.parent) {
    const found = descend(outer, name);
    if (found && (!found.isPattern || found.keyword === name)) return found;
    byPattern ??= found;
  }
  return byPattern;
}

export function failUnknownVariable(name: string, scope: Dictionary, source: Source): never {
  const visible: string[] = [];
  for (let outer: Dictionary | undefined = scope; outer; outer = outer.parent) visible.push(...outer.keys.slice(-500));
  const guess = nearest(name, visible);
  const remedy = guess ? `Did you mean '$${guess}'?` : `Define '${excerpt(name)}' above this line.`;
  return fail(`'$${excerpt(name)}' is not defined.`, source, remedy);
}

/** Adds an entry as OpenFOAM does: dictionaries of one name are merged, and any other value is replaced. */
export function mergeEntry(target: Dictionary, entry: Entry, spend: () => void): void {
  spend();
  const body = entry.dictionary;
  if (!body) {
    target.set(entry);
    return;
  }
  const children = body.entries;
  // A copy, so that later additions leave the original alone.
  const merged = openSubDict(target, entry.keyword, entry.isPattern, entry.source, body.source);
  merged.problems ??= body.problems;
  for (const child of children) mergeEntry(merged, child, spend);
}

/** The sub-dictionary of this keyword, which is added if it is not there. */
export function openSubDict(
  parent: Dictionary,
  keyword: string,
  isPattern: boolean,
  source: Source,
  body: Source,
): Dictionary {
  const existing = parent.exact(keyword)?.dictionary;
  if (existing?.parent === parent) return existing;
  const dictionary = new Dictionary(keyword, source, parent);
  parent.set(new Entry(keyword, isPattern, [{ kind: 'dictionary', dictionary, source: body }], source));
  return dictionary;
}
