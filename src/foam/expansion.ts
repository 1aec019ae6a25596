import type { CaseFiles } from './caseFiles';
import { Dictionary } from './dictionary';
import { includedPath } from './includes';
import { Interpreter } from './interpreter/interpreter';
import { formatItems, type Item, ItemReader } from './items';
import { checkLimit, LIMITS } from './limits';
import { excerpt } from './mistakes';
import { parseValue } from './parser';
import { CaseError, fail, type ProblemList, type Source } from './problem';
import { nearest } from './registry';
import { DICTIONARY_COST, failUnknownVariable, findVariable, mergeEntry, type Spend } from './scope';
import type { DirectiveNode, EntryNode, SyntaxNode } from './syntax';

const KNOWN_DIRECTIVES = ['#include', '#includeIfPresent', '#includeEtc', '#includeFunc', '#remove', '#calc', '#eval'];
const VARIABLE = /\$\{([^${}]*)\}|\$([\w.:!/]*\w)/g;

type Fill = (target: Dictionary, entries: readonly EntryNode[]) => void;

/** Turns values as written into items, within one allowance of work for a file and all that it includes. */
export class Expansion {
  /** The directive that wrote the text being read, which has no place in any file. */
  origin?: Source;
  private readonly files: CaseFiles;
  private readonly notices: ProblemList;
  private readonly fill: Fill;
  private readonly interpreter = new Interpreter();
  private readonly including: string[] = [];
  private includeCount = 0;
  private spent = 0;

  /** `fill` reads the entries of a dictionary that lies inside a value. */
  constructor(files: CaseFiles, notices: ProblemList, fill: Fill) {
    this.files = files;
    this.notices = notices;
    this.fill = fill;
  }

  get exhausted(): boolean {
    return this.spent > LIMITS.items || this.includeCount > LIMITS.includes || this.interpreter.exhausted;
  }

  expand(nodes: readonly SyntaxNode[], scope: Dictionary, keyword: string): Item[] {
    const items: Item[] = [];
    for (const node of nodes) {
      const source = this.origin ?? node.source;
      const previous = items.at(-1);
      this.spend(1, source);
      if (node.kind === 'list') items.push({ kind: 'list', items: this.expand(node.items, scope, keyword), source });
      else if (node.kind === 'repeat')
        items.push(this.repeat(previous, this.expand(node.items, scope, keyword), source));
      else if (node.kind === 'dictionary') {
        const dictionary = new Dictionary(previous?.kind === 'word' ? previous.text : keyword, source, scope);
        this.spend(DICTIONARY_COST, source);
        this.fill(dictionary, node.entries);
        items.push({ kind: 'dictionary', dictionary, source });
      } else if (node.kind === 'macro' || node.kind === 'directive') {
        const made = node.kind === 'macro' ? this.variable(node.text, scope, source) : this.computed(node, scope);
        for (const item of made) {
          this.spend(this.sizeOf(item, 0), source);
          items.push({ ...this.detached(item, scope, source), via: source });
        }
      } else if (node.kind === 'dimensions' || (node.kind === 'word' && node.text.includes('$'))) {
        items.push({ ...node, text: this.substitute(node.text, scope, source), source });
      } else items.push(this.origin ? { ...node, source } : node);
    }
    return items;
  }

  variable(macro: string, scope: Dictionary, source: Source): readonly Item[] {
    if (macro.startsWith('-')) return negated(this.variable(macro.slice(1), scope, source), source);
    if (macro.startsWith('${{') && macro.endsWith('}}'))
      return this.evaluate('#eval', macro.slice(3, -2), scope, source);
    const written = /^\$\{(.*)\}$/s.exec(macro)?.[1] ?? macro.slice(1);
    const [name, fallback] = this.substitute(written, scope, source).trim().split(':-');
    const found = findVariable(name, scope, this.charging(source))?.items;
    if (found) return found;
    return fallback === undefined
      ? failUnknownVariable(name, scope, source, this.charging(source))
      : this.reread(fallback, scope, source);
  }

  text(node: SyntaxNode, scope: Dictionary): string {
    return textOf(this.expand([node], scope, ''));
  }

  generated<T>(source: Source, read: () => T): T {
    const outer = this.origin;
    this.origin = source;
    try {
      return this.deeper('', source, read);
    } catch (error) {
      throw error instanceof CaseError
        ? new CaseError(error.problems.map((p) => ({ ...p, source, fix: undefined })))
        : error;
    } finally {
      this.origin = outer;
    }
  }

  deeper<T>(path: string, source: Source, read: () => T): T {
    checkLimit(this.including.length + 1, LIMITS.includeDepth, 'includes inside one another', source);
    this.including.push(path);
    try {
      return read();
    } finally {
      this.including.pop();
    }
  }

  include({ name, items, source }: DirectiveNode, scope: Dictionary, use: (path: string, text: string) => void): void {
    if (!/^#(include|sinclude|includeIfPresent)$/.test(name)) {
      const guess = nearest(name, KNOWN_DIRECTIVES);
      const remedy = guess && guess !== name ? `Did you mean '${guess}'?` : 'Write out the entries that it would give.';
      fail(`Froth cannot use the directive '${excerpt(name)}' here.`, source, remedy);
    }
    checkLimit(++this.includeCount, LIMITS.includes, 'includes', source);
    const written = this.text(items[0], scope).replace(VARIABLE, (macro, braced, plain) => {
      const entry = findVariable(braced ?? plain, scope, this.charging(source));
      return entry ? textOf(entry.items) : macro;
    });
    const path = includedPath(written, source.file);
    // A case that has not been run keeps in 0.orig what its files look for in 0.
    const found = [path, path?.replace(/^0\//, '0.orig/'), path?.replace(/^0\//, '0.org/'), `${path}.orig`].find(
      (candidate) => candidate !== undefined && this.files.has(candidate),
    );
    if (found !== undefined) {
      if (this.including.includes(found)) fail(`'${found}' includes itself.`, source, 'Remove this #include.');
      this.spend((this.files.get(found)?.length ?? 0) >> 8, source);
      this.deeper(found, source, () => use(found, this.files.get(found) ?? ''));
    } else if (name === '#include') {
      const reason = path === undefined ? 'lies outside the case' : 'is not in the case';
      fail(
        `The included file '${excerpt(written)}' ${reason}.`,
        source,
        'Copy it into the case, and include it from there.',
      );
    }
  }

  spend(amount: number, source: Source): void {
    this.spent += amount;
    checkLimit(this.spent, LIMITS.items, 'items once macros and includes are expanded', source);
  }

  charging(source: Source): Spend {
    return (amount) => this.spend(amount, source);
  }

  /** A dictionary may still grow, even to hold this very value, so that a macro takes a copy of it. */
  private detached(item: Item, scope: Dictionary, source: Source): Item {
    if (item.kind !== 'dictionary') return item;
    const { name, entries, problems } = item.dictionary;
    const dictionary = Object.assign(new Dictionary(name, item.dictionary.source, scope), { problems });
    for (const entry of entries) mergeEntry(dictionary, entry, this.charging(source));
    return { ...item, dictionary };
  }

  /** Shared items count each time that they are used, since whoever reads them pays each time. */
  private sizeOf(item: Item, depth: number): number {
    if (item.kind === 'numbers') return 1 + (item.values.length >> 3);
    if ('text' in item) return 1 + (item.text.length >> 5);
    checkLimit(depth, LIMITS.nesting, 'levels of brackets', item.source);
    const inner = item.kind === 'list' ? item.items : item.dictionary.entries.flatMap((entry) => entry.items);
    return inner.reduce((sum, child) => sum + this.sizeOf(child, depth + 1), 1);
  }

  private repeat(count: Item | undefined, element: readonly Item[], source: Source): Item {
    const length = count?.kind === 'number' ? count.value : 0;
    const [item = fail('A value is missing between these braces.', source)] = element;
    const parts = item.kind === 'list' ? item.items : [item];
    const row = parts.flatMap((part) => (part.kind === 'number' ? [part.value] : []));
    const width = row.length === parts.length && (item.kind === 'number' || row.length > 1) ? row.length : 0;
    this.spend(length * (width / 8 || this.sizeOf(item, 0)), source);
    if (width === 0) return { kind: 'list', items: new Array<Item>(length).fill(item), source };
    return {
      kind: 'numbers',
      values: new Float64Array(length * width).map((_, i) => row[i % width]),
      count: length,
      width,
      source,
    };
  }

  private substitute(text: string, scope: Dictionary, source: Source): string {
    return text.replace(VARIABLE, (macro) => {
      const value = textOf(this.variable(macro, scope, source));
      checkLimit(value.length, LIMITS.wordLength, `characters in '${macro}' for use inside a word`, source);
      this.spend(1 + (value.length >> 5), source);
      return value;
    });
  }

  /** A directive inside a value. */
  private computed(node: DirectiveNode, scope: Dictionary): readonly Item[] {
    const { name, items } = node;
    const source = this.origin ?? node.source;
    if (name === '#neg') return negated(this.expand(items, scope, name), source);
    if (name === '#calc' || name === '#eval') return this.evaluate(name, this.text(items[0], scope), scope, source);
    if (name === '#codeStream') {
      const settings = new ItemReader(this.expand(items, scope, name), name, source).dictionary();
      return this.evaluate(name, settings.word('code'), settings, source, settings.get('code').items[0].source);
    }
    let included: Item[] = [];
    this.include(node, scope, (path, text) => {
      included = this.expand(parseValue(path, text), scope, name);
    });
    return included;
  }

  private evaluate(dialect: string, code: string, scope: Dictionary, source: Source, codeSource = source): Item[] {
    const text = this.interpreter.run(dialect, code, codeSource, {
      variable: (macro) => this.variable(macro, scope, source),
      warn: (message, remedy) => this.notices.add({ severity: 'warning', message, remedy, source }),
    });
    return this.reread(text, scope, source);
  }

  private reread(text: string, scope: Dictionary, source: Source): Item[] {
    return this.generated(source, () => this.expand(parseValue(source.file, text), scope, ''));
  }
}

export const textOf = (items: readonly Item[]): string =>
  items.length === 1 && 'text' in items[0] ? items[0].text : formatItems(items);

function negated(items: readonly Item[], source: Source): Item[] {
  return items.map((item) => {
    if (item.kind === 'list') return { kind: 'list', items: negated(item.items, source), source };
    if (item.kind !== 'number') return fail('Only numbers can take a minus sign.', source);
    return { kind: 'number', value: -item.value, text: String(-item.value), source };
  });
}
