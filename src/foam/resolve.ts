import type { CaseFiles } from './caseFiles';
import { Dictionary, Entry } from './dictionary';
import { Expansion, textOf } from './expansion';
import { etcFile, functionCall } from './includes';
import { flagOf, ItemReader } from './items';
import { excerpt } from './mistakes';
import { parseSyntax } from './parser';
import { compilePattern } from './pattern';
import { CaseError, fail, ProblemList, type Source } from './problem';
import { mergeEntry, openSubDict } from './scope';
import { bodyOf, type DirectiveNode, type EntryNode, keywordOf } from './syntax';

const INPUT_MODES = ['merge', 'overwrite', 'protect', 'warn', 'error', 'default'] as const;
type InputMode = (typeof INPUT_MODES)[number];

const MAX_PROBLEMS = 50;

/** Reads the entries of one file, and obeys the directives among them. */
class Resolver {
  readonly problems = new ProblemList();
  private readonly files: CaseFiles;
  private readonly notices: ProblemList;
  private readonly values: Expansion;
  private mode: InputMode = 'merge';
  /** Set by `#default` and its kin, for the next entry only. */
  private nextMode?: InputMode;

  constructor(files: CaseFiles, notices: ProblemList) {
    this.files = files;
    this.notices = notices;
    this.values = new Expansion(files, notices, (target, entries) => this.fill(target, entries));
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
      if (!(error instanceof CaseError) || this.values.exhausted || this.problems.all.length >= MAX_PROBLEMS)
        throw error;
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
    const source = this.values.origin ?? entry.source;
    this.values.spend(1, source);
    if (key?.kind === 'directive') {
      this.directive(key, target);
      return;
    }
    if (key?.kind === 'macro' && entry.items.length === 0) {
      this.mergeVariable(key.text, target, source);
      return;
    }
    const keyword = key?.kind === 'macro' ? this.values.text(key, target) : (keywordOf(entry) ?? '');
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
      this.fill(
        openSubDict(
          target,
          { keyword, isPattern, source },
          this.values.origin ?? body.source,
          this.values.charging(source),
        ),
        body.entries,
      );
    } else {
      // A binary `faces` file is two bare lists, which make one entry.
      const items = [...((!key && target.exact('')?.items) || []), ...this.values.expand(entry.items, target, keyword)];
      mergeEntry(target, new Entry(keyword, isPattern, items, source), this.values.charging(source));
    }
  }

  private mergeVariable(macro: string, target: Dictionary, source: Source): void {
    const failure = new ProblemList();
    const items = failure.attempt(() => this.values.variable(macro, target, source)) ?? [];
    // OpenFOAM passes over an unknown name here, so that it matters only if these settings are used.
    if (target.parent && !this.values.exhausted) target.problems ??= failure.all.length > 0 ? failure.all : undefined;
    else failure.throwIfErrors();
    if (items.length === 0) return;
    const [first] = items;
    if (first.kind !== 'dictionary') fail(`'${macro}' stands alone, so that it must name settings in { }.`, source);
    for (let outer: Dictionary | undefined = target; outer; outer = outer.parent) {
      if (outer === first.dictionary) fail(`'${macro}' is used inside its own definition.`, source);
    }
    target.problems ??= first.dictionary.problems;
    for (const entry of first.dictionary.entries) mergeEntry(target, entry, this.values.charging(source));
  }

  private condition({ name, items, source }: DirectiveNode, scope: Dictionary): boolean {
    if (name === '#else') return true;
    const [left, right] = items.map((item) => this.values.text(item, scope));
    if (name === '#ifeq') return left === right || Number(left) === Number(right);
    return (
      flagOf(left) ??
      (Number.isNaN(Number(left)) ? fail(`'${excerpt(left)}' is neither true nor false.`, source) : Number(left) !== 0)
    );
  }

  /** A directive in place of an entry. */
  private directive(node: DirectiveNode, target: Dictionary): void {
    const { name } = node;
    const source = this.values.origin ?? node.source;
    const argument = (): ItemReader => new ItemReader(this.values.expand(node.items, target, name), name, source);
    const insert = (path: string, text: string, into = target): void =>
      this.fill(
        into,
        parseSyntax(path, text).root.entries.filter((entry) => keywordOf(entry) !== 'FoamFile'),
      );
    const insertGenerated = (text: string, into = target): void =>
      this.values.generated(source, () => insert(source.file, text, into));

    if (name === '#inputMode') this.mode = argument().choice(INPUT_MODES);
    else if (name === '#default') this.nextMode = 'protect';
    else if (INPUT_MODES.includes(name.slice(1) as InputMode)) this.nextMode = name.slice(1) as InputMode;
    else if (name === '#remove') {
      const names = argument();
      for (const item of names.atList ? names.list().items : names.items) {
        const text = textOf([item]);
        const matches = item.kind === 'string' ? compilePattern(text, source) : undefined;
        for (const keyword of matches ? target.keys : []) {
          this.values.spend(1 + (((matches?.size ?? 0) * keyword.length) >> 4), source);
          if (matches?.(keyword)) target.delete(keyword);
        }
        this.values.spend(matches?.size ?? 1, source);
        target.delete(text);
      }
    } else if (name.includes('includeEtc')) insertGenerated(etcFile(argument().word(), source));
    else if (name === '#includeFunc') {
      const call = (node.items[0] as { text: string }).text;
      const { name: type, settings } = functionCall(call);
      const body = openSubDict(
        target,
        { keyword: call.replace(/[\s"]/g, ''), isPattern: false, source },
        source,
        this.values.charging(source),
      );
      const own = this.files.get(`system/${type}`);
      if (own === undefined) insertGenerated(`type ${type};`, body);
      else this.values.deeper(`system/${type}`, source, () => insert(`system/${type}`, own, body));
      insertGenerated(settings, body);
    } else if (name !== '#message') this.values.include(node, target, insert);
  }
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
