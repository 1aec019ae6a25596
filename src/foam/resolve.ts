import type { CaseFiles } from './caseFiles';
import { Dictionary, Entry } from './dictionary';
import { etcFile, functionCall, includedPath } from './includes';
import { Interpreter } from './interpreter/interpreter';
import { flagOf, formatItems, type Item, ItemReader } from './items';
import { checkLimit, LIMITS } from './limits';
import { excerpt } from './mistakes';
import { parseSyntax, parseValue } from './parser';
import { compilePattern } from './pattern';
import { CaseError, fail, ProblemList, type Source } from './problem';
import { nearest } from './registry';
import { failUnknownVariable, findVariable, mergeEntry, openSubDict } from './scope';
import { bodyOf, type DirectiveNode, type EntryNode, keywordOf, type SyntaxNode } from './syntax';

const INPUT_MODES = ['merge', 'overwrite', 'protect', 'warn', 'error', 'default'] as const;
type InputMode = (typeof INPUT_MODES)[number];

const KNOWN_DIRECTIVES = ['#include', '#includeIfPresent', '#includeEtc', '#includeFunc', '#remove', '#calc', '#eval'];
const VARIABLE = /\$\{([^${}]*)\}|\$([\w.:!/]*\w)/g;
const MAX_PROBLEMS = 50;

/** Expands one file, with all that it includes. */
class Resolver {
  readonly problems = new ProblemList();
  private readonly files: CaseFiles;
  private readonly notices: ProblemList;
  private readonly interpreter = new Interpreter();
  private readonly including: string[] = [];
  private mode: InputMode = 'merge';
  /** Set by `#default` and its kin, for the next entry only. */
  private nextMode?: InputMode;
  private includeCount = 0;
  private spent = 0;
  /** The directive that wrote the text being read, which has no place in any file. */
  private origin?: Source;

  constructor(files: CaseFiles, notices: ProblemList) {
    this.files = files;
    this.notices = notices;
  }

  fill(target: Dictionary, entries: readonly EntryNode[]): void {
    const branches: { active: boolean; taken: boolean; source: Source }[] = [];
    for (const entry of entries) {
      const { key, source } = entry;
      const name = key?.kind === 'directive' ? key.name : '';
      if (key?.kind === 'directive' && /^#(if|ifeq|elif|else|endif)$/.test(name)) {
        const opens = name.startsWith('#if');
        const previous = opens ? undefined : (branches.pop() ?? fail(`This ${name} has no #if.`, source));
        if (name === '#endif') continue;
        const taken = previous?.taken ?? branches.at(-1)?.active === false;
        const active = !taken && this.condition(key, target);
        branches.push({ active, taken: taken || active, source });
      } else if (branches.at(-1)?.active !== false) this.attempt(target, entry);
    }
    if (branches.length > 0) fail('This #if is never closed.', branches[0].source, 'Add #endif where it ends.');
  }

  private attempt(target: Dictionary, entry: EntryNode): void {
    try {
      this.add(target, entry);
    } catch (error) {
      const isExhausted =
        this.spent > LIMITS.items || this.includeCount > LIMITS.includes || this.interpreter.exhausted;
      if (!(error instanceof CaseError) || isExhausted || this.problems.all.length >= MAX_PROBLEMS) throw error;
      let outer = target;
      while (outer.parent?.parent) outer = outer.parent;
      // A function object never changes the answer, so that a broken one must not stop the run.
      const isOptional = outer.name === 'functions';
      for (const problem of error.problems) {
        if (isOptional && this.notices.all.length < MAX_PROBLEMS) this.notices.add({ ...problem, severity: 'warning' });
        else this.problems.add(problem);
      }
    }
  }

  private add(target: Dictionary, entry: EntryNode): void {
    const { key } = entry;
    const source = this.origin ?? entry.source;
    this.spend(1, source);
    if (key?.kind === 'directive') {
      this.directive(key, target);
      return;
    }
    if (key?.kind === 'macro' && entry.items.length === 0) {
      this.mergeVariable(key.text, target, source);
      return;
    }
    const keyword = key?.kind === 'macro' ? this.text(key, target) : (keywordOf(entry) ?? '');
    const mode = this.nextMode ?? this.mode;
    this.nextMode = undefined;
    if (target.exact(keyword)) {
      if (mode === 'error') fail(`'${keyword}' is given twice, which #inputMode error forbids.`, source);
      if (mode === 'protect' || mode === 'warn') return;
    }
    const isPattern = key?.kind === 'string';
    const body = bodyOf(entry);
    if (body) {
      if (mode === 'overwrite') target.delete(keyword);
      this.fill(openSubDict(target, keyword, isPattern, source, this.origin ?? body.source), body.entries);
    } else {
      // A binary `faces` file is two bare lists, which make one entry.
      const items = [...((!key && target.exact('')?.items) || []), ...this.expand(entry.items, target, keyword)];
      mergeEntry(target, new Entry(keyword, isPattern, items, source), () => this.spend(1, source));
    }
  }

  private mergeVariable(macro: string, target: Dictionary, source: Source): void {
    const items = this.variable(macro, target, source);
    if (items.length === 0) return;
    const [first] = items;
    if (first.kind !== 'dictionary') fail(`'${macro}' stands alone, so that it must name settings in { }.`, source);
    for (let outer: Dictionary | undefined = target; outer; outer = outer.parent) {
      if (outer === first.dictionary) fail(`'${macro}' is used inside its own definition.`, source);
    }
    for (const entry of first.dictionary.entries) mergeEntry(target, entry, () => this.spend(1, source));
  }

  private expand(nodes: readonly SyntaxNode[], scope: Dictionary, keyword: string): Item[] {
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
        this.fill(dictionary, node.entries);
        items.push({ kind: 'dictionary', dictionary, source });
      } else if (node.kind === 'macro' || node.kind === 'directive') {
        const made = node.kind === 'macro' ? this.variable(node.text, scope, source) : this.computed(node, scope);
        for (const item of made) {
          this.spend(this.sizeOf(item, 0), source);
          items.push({ ...item, via: source });
        }
      } else if (node.kind === 'dimensions' || (node.kind === 'word' && node.text.includes('$'))) {
        items.push({ ...node, text: this.substitute(node.text, scope, source), source });
      } else items.push(this.origin ? { ...node, source } : node);
    }
    return items;
  }

  /** Shared items count each time that they are used, since whoever reads them pays each time. */
  private sizeOf(item: Item, depth: number): number {
    if (item.kind !== 'list' && item.kind !== 'dictionary') return 'text' in item ? 1 + (item.text.length >> 5) : 1;
    checkLimit(depth, LIMITS.nesting, 'levels of brackets', item.source);
    const inner = item.kind === 'list' ? item.items : item.dictionary.entries.flatMap((entry) => entry.items);
    return inner.reduce((sum, child) => sum + this.sizeOf(child, depth + 1), 1);
  }

  private repeat(count: Item | undefined, element: readonly Item[], source: Source): Item {
    const length = count?.kind === 'number' ? count.value : 0;
    const [item = fail('A value is missing between these braces.', source)] = element;
    this.spend(item.kind === 'number' ? length >>> 3 : length * this.sizeOf(item, 0), source);
    checkLimit(length, 8 * LIMITS.items, 'repeats of one value', source);
    if (item.kind !== 'number') return { kind: 'list', items: new Array<Item>(length).fill(item), source };
    return { kind: 'numbers', values: new Float64Array(length).fill(item.value), count: length, width: 1, source };
  }

  private variable(macro: string, scope: Dictionary, source: Source): readonly Item[] {
    if (macro.startsWith('-')) return negated(this.variable(macro.slice(1), scope, source), source);
    if (macro.startsWith('${{') && macro.endsWith('}}'))
      return this.evaluate('#eval', macro.slice(3, -2), scope, source);
    const written = /^\$\{(.*)\}$/s.exec(macro)?.[1] ?? macro.slice(1);
    const [name, fallback] = this.substitute(written, scope, source).trim().split(':-');
    const found = findVariable(name, scope)?.items;
    if (found) return found;
    return fallback === undefined ? failUnknownVariable(name, scope, source) : this.reread(fallback, scope, source);
  }

  private substitute(text: string, scope: Dictionary, source: Source): string {
    return text.replace(VARIABLE, (macro) => {
      const value = textOf(this.variable(macro, scope, source));
      checkLimit(value.length, LIMITS.wordLength, `characters in '${macro}' for use inside a word`, source);
      this.spend(1 + (value.length >> 5), source);
      return value;
    });
  }

  private text(node: SyntaxNode, scope: Dictionary): string {
    return textOf(this.expand([node], scope, ''));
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

  private generated<T>(source: Source, read: () => T): T {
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

  private deeper<T>(path: string, source: Source, read: () => T): T {
    checkLimit(this.including.length + 1, LIMITS.includeDepth, 'includes inside one another', source);
    this.including.push(path);
    try {
      return read();
    } finally {
      this.including.pop();
    }
  }

  private condition({ name, items, source }: DirectiveNode, scope: Dictionary): boolean {
    if (name === '#else') return true;
    const [left, right] = items.map((item) => this.text(item, scope));
    if (name === '#ifeq') return left === right || Number(left) === Number(right);
    return (
      flagOf(left) ??
      (Number.isNaN(Number(left)) ? fail(`'${excerpt(left)}' is neither true nor false.`, source) : Number(left) !== 0)
    );
  }

  /** A directive in place of an entry. */
  private directive(node: DirectiveNode, target: Dictionary): void {
    const { name } = node;
    const source = this.origin ?? node.source;
    const argument = (): ItemReader => new ItemReader(this.expand(node.items, target, name), name, source);
    const insert = (path: string, text: string, into = target): void =>
      this.fill(
        into,
        parseSyntax(path, text).root.entries.filter((entry) => keywordOf(entry) !== 'FoamFile'),
      );
    const insertGenerated = (text: string, into = target): void =>
      this.generated(source, () => insert(source.file, text, into));

    if (name === '#inputMode') this.mode = argument().choice(INPUT_MODES);
    else if (name === '#default') this.nextMode = 'protect';
    else if (INPUT_MODES.includes(name.slice(1) as InputMode)) this.nextMode = name.slice(1) as InputMode;
    else if (name === '#remove') {
      const names = argument();
      for (const item of names.atList ? names.list().items : names.items) {
        const text = textOf([item]);
        this.spend(target.keys.length, source);
        for (const keyword of item.kind === 'string' ? target.keys.filter(compilePattern(text, source)) : [])
          target.delete(keyword);
        target.delete(text);
      }
    } else if (name.includes('includeEtc')) insertGenerated(etcFile(argument().word(), source));
    else if (name === '#includeFunc') {
      const call = (node.items[0] as { text: string }).text;
      const { name: type, settings } = functionCall(call);
      const body = openSubDict(target, call.replace(/[\s"]/g, ''), false, source, source);
      const own = this.files.get(`system/${type}`);
      if (own === undefined) insertGenerated(`type ${type};`, body);
      else this.deeper(`system/${type}`, source, () => insert(`system/${type}`, own, body));
      insertGenerated(settings, body);
    } else if (name !== '#message') this.include(node, target, insert);
  }

  private include(
    { name, items, source }: DirectiveNode,
    scope: Dictionary,
    use: (path: string, text: string) => void,
  ): void {
    if (!/^#(include|sinclude|includeIfPresent)$/.test(name)) {
      const guess = nearest(name, KNOWN_DIRECTIVES);
      const remedy = guess && guess !== name ? `Did you mean '${guess}'?` : 'Write out the entries that it would give.';
      fail(`Froth cannot use the directive '${excerpt(name)}' here.`, source, remedy);
    }
    checkLimit(++this.includeCount, LIMITS.includes, 'includes', source);
    const written = this.text(items[0], scope).replace(VARIABLE, (macro, braced, plain) => {
      const entry = findVariable(braced ?? plain, scope);
      return entry ? textOf(entry.items) : macro;
    });
    const path = includedPath(written, source.file);
    // A case that has not been run keeps in 0.orig what its files look for in 0.
    const found = [path, path?.replace(/^0\//, '0.orig/'), path?.replace(/^0\//, '0.org/'), `${path}.orig`].find(
      (candidate) => candidate !== undefined && this.files.has(candidate),
    );
    if (found !== undefined) {
      if (this.including.includes(found)) fail(`'${found}' includes itself.`, source, 'Remove this #include.');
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

  private spend(amount: number, source: Source): void {
    this.spent += amount;
    checkLimit(this.spent, LIMITS.items, 'items once macros and includes are expanded', source);
  }
}

const textOf = (items: readonly Item[]): string =>
  items.length === 1 && 'text' in items[0] ? items[0].text : formatItems(items);

function negated(items: readonly Item[], source: Source): Item[] {
  return items.map((item) => {
    if (item.kind === 'list') return { kind: 'list', items: negated(item.items, source), source };
    if (item.kind !== 'number') return fail('Only numbers can take a minus sign.', source);
    return { kind: 'number', value: -item.value, text: String(-item.value), source };
  });
}

/** Reads a file of a case and expands it. Throws a `CaseError` with every problem found; warnings go to `notices`. */
export function readDictionary(files: CaseFiles, path: string, notices = new ProblemList()): Dictionary {
  const text = files.get(path) ?? fail(`The case has no ${path}.`, undefined, 'Add that file.');
  const { root } = parseSyntax(path, text);
  const dictionary = new Dictionary(path, root.source);
  const resolver = new Resolver(files, notices);
  resolver.problems.attempt(() => resolver.fill(dictionary, root.entries));
  resolver.problems.throwIfErrors();
  return dictionary;
}

/** Reads text that belongs to no case. */
export const parseDictionary = (text: string, path = 'text'): Dictionary =>
  readDictionary(new Map([[path, text]]), path);
