import type { Dimensions } from '../tensor/dimensions';
import { componentCount, type TensorType } from '../tensor/types';
import { formatItems, type Item, ItemReader, quote, type Vector3 } from './items';
import { checkLimit, LIMITS } from './limits';
import { failMissingSemicolon } from './mistakes';
import { compilePattern, type Pattern } from './pattern';
import { CaseError, fail, type Problem, type Source } from './problem';
import { nearest } from './registry';

/** A keyword, or several names for one setting, the preferred one first. */
export type Key = string | readonly string[];

export class Entry {
  readonly keyword: string;
  /** Whether the keyword is quoted, which makes it a regular expression. */
  readonly isPattern: boolean;
  readonly items: readonly Item[];
  /** From the keyword to the closing `;` or `}`. */
  readonly source: Source;

  constructor(keyword: string, isPattern: boolean, items: readonly Item[], source: Source) {
    this.keyword = keyword;
    this.isPattern = isPattern;
    this.items = items;
    this.source = source;
  }

  /** The body, if this is `name { ... }`. */
  get dictionary(): Dictionary | undefined {
    const [first] = this.items;
    return this.items.length === 1 && first.kind === 'dictionary' ? first.dictionary : undefined;
  }

  /** The value as it would be written, with macros expanded. */
  get text(): string {
    return formatItems(this.items);
  }

  read(): ItemReader {
    return new ItemReader(this.items, this.keyword, this.source);
  }

  /** Reads the whole value, and refuses anything that `read` leaves over. */
  as<T>(read: (reader: ItemReader) => T): T {
    const reader = this.read();
    const value = read(reader);
    reader.end();
    return value;
  }
}

const namesOf = (key: Key): readonly string[] => (typeof key === 'string' ? [key] : key);

/** Entries with macros and includes expanded. A getter with no fallback throws a `CaseError` if its key is missing. */
export class Dictionary {
  /** Its keyword, or the path of its file. */
  readonly name: string;
  readonly source: Source;
  readonly parent?: Dictionary;
  /** What a search by pattern costs for each character of a name. */
  patternSize = 0;
  private readonly depth: number;
  /** Why some of its entries may be missing. Any search of it throws these. */
  problems?: readonly Problem[];
  private readonly byKeyword = new Map<string, Entry>();
  private readonly patterns = new Map<string, Pattern>();
  /** Words that start a line inside a value, and so may be keywords that follow a missing `;`. */
  private readonly swallowed = new Map<string, { readonly entry: Entry; readonly previous: Source }>();

  constructor(name: string, source: Source, parent?: Dictionary) {
    this.name = name;
    this.source = source;
    this.parent = parent;
    this.depth = parent ? parent.depth + 1 : 0;
    checkLimit(this.depth, LIMITS.nesting, 'levels of brackets', source);
  }

  /** In the order of the file. */
  get entries(): Entry[] {
    return [...this.byKeyword.values()];
  }

  get keys(): string[] {
    return [...this.byKeyword.keys()];
  }

  /** Replaces any entry of the same keyword. */
  set(entry: Entry): void {
    const { keyword, items } = entry;
    this.byKeyword.set(keyword, entry);
    this.forgetPattern(keyword);
    if (entry.isPattern && /[^\w -]/.test(keyword)) {
      const pattern = compilePattern(keyword, entry.source);
      checkLimit(
        this.patternSize + pattern.size,
        LIMITS.patternSize,
        'characters in these quoted keywords',
        entry.source,
      );
      this.patterns.set(keyword, pattern);
      this.patternSize += pattern.size;
    }
    for (let i = 1; i < items.length - 1; i++) {
      const [item, previous] = [items[i], items[i - 1].via ?? items[i - 1].source];
      if (item.kind === 'word' && !item.via && item.source.line > previous.line) {
        this.swallowed.set(item.text, { entry, previous });
      }
    }
  }

  delete(keyword: string): void {
    this.byKeyword.delete(keyword);
    this.forgetPattern(keyword);
  }

  /** The entry with exactly this keyword. */
  exact(keyword: string): Entry | undefined {
    return this.byKeyword.get(keyword);
  }

  /** The entry with this keyword, or else the last pattern that matches it. */
  find(key: Key): Entry | undefined {
    if (this.problems) throw new CaseError(this.problems);
    const names = namesOf(key);
    for (const name of names) if (this.byKeyword.has(name)) return this.byKeyword.get(name);
    for (const name of names) {
      const lost = this.swallowed.get(name);
      if (lost) failMissingSemicolon(lost.entry.keyword, lost.previous);
      const pattern = [...this.patterns].findLast(([, matches]) => matches(name));
      if (pattern) return this.byKeyword.get(pattern[0]);
    }
    return undefined;
  }

  /** A patch's entry in `boundaryField`: by its name, then by the last of its groups, then by pattern. */
  findForPatch(name: string, groups: readonly string[]): Entry | undefined {
    const ofGroup = (entry: Entry): boolean => !entry.isPattern && groups.includes(entry.keyword);
    return this.exact(name) ?? this.entries.findLast(ofGroup) ?? this.find(name);
  }

  has(key: Key): boolean {
    return this.find(key) !== undefined;
  }

  get(key: Key): Entry {
    return this.find(key) ?? this.missing(namesOf(key)[0]);
  }

  read(key: Key): ItemReader {
    return this.get(key).read();
  }

  subDict(key: Key): Dictionary {
    return this.get(key).as((value) => value.dictionary());
  }

  optionalDict(key: Key): Dictionary | undefined {
    return this.has(key) ? this.subDict(key) : undefined;
  }

  subDictOrEmpty(key: Key): Dictionary {
    return this.optionalDict(key) ?? new Dictionary(namesOf(key)[0], this.source, this);
  }

  scalar(key: Key, fallback?: number): number {
    return this.value(key, fallback, (value) => value.dimensioned('scalar').value[0]);
  }

  integer(key: Key, fallback?: number): number {
    return this.value(key, fallback, (value) => value.integer());
  }

  /** A word, a quoted string or a `#{ #}` block. */
  word(key: Key, fallback?: string): string {
    return this.value(key, fallback, (value) => value.word());
  }

  choice<T extends string>(key: Key, choices: readonly T[], fallback?: T): T {
    return this.value(key, fallback, (value) => value.choice(choices));
  }

  /** A list of words, or one word alone. */
  words(key: Key, fallback?: string[]): string[] {
    return this.value(key, fallback, (value) =>
      value.atList ? value.list().all((list) => list.word()) : [value.word()],
    );
  }

  flag(key: Key, fallback?: boolean): boolean {
    return this.value(key, fallback, (value) => value.flag());
  }

  vector(key: Key, fallback?: Vector3): Vector3 {
    return this.value(key, fallback, (value) => value.dimensioned('vector').value as Vector3);
  }

  dimensions(key: Key = 'dimensions', expected?: Dimensions): Dimensions {
    return this.get(key).as((value) => value.dimensions(expected));
  }

  /** A scalar in any spelling, whose dimensions, if it states them, must be `expected`. */
  dimensioned(key: Key, expected: Dimensions, fallback?: number): number {
    return this.value(key, fallback, (value) => value.dimensioned('scalar', expected).value[0]);
  }

  /** A `uniform` or `nonuniform` value for each of `count` cells or faces, in a new array. */
  field(key: Key, type: TensorType, count: number): Float64Array {
    const width = componentCount(type);
    return this.get(key).as((value) => {
      if (value.accept('nonuniform')) {
        const values = value.tensors(type);
        if (values.length === count * width) return values.slice();
        const remedy = 'These values belong to another mesh. Give a uniform value, or go back to that mesh.';
        fail(`'${value.name}' has ${values.length / width} values, but the mesh needs ${count}.`, value.source, remedy);
      }
      const first = value.peek();
      if (first?.kind === 'word' && value.peek(1)) value.choice(['uniform', 'nonuniform', 'constant']);
      const components = value.tensor(type);
      const values = new Float64Array(count * width);
      if (components.some(Boolean)) for (let i = 0; i < values.length; i++) values[i] = components[i % width];
      return values;
    });
  }

  /** The entries on one line. */
  toString(): string {
    const format = ({ keyword, isPattern, text, dictionary }: Entry): string =>
      `${isPattern ? quote(keyword) : keyword} ${text}${dictionary ? '' : ';'}`;
    return this.entries.map(format).join(' ');
  }

  private forgetPattern(keyword: string): void {
    this.patternSize -= this.patterns.get(keyword)?.size ?? 0;
    this.patterns.delete(keyword);
  }

  private value<T>(key: Key, fallback: T | undefined, read: (reader: ItemReader) => T): T {
    return fallback !== undefined && !this.has(key) ? fallback : this.get(key).as(read);
  }

  private missing(keyword: string): never {
    const message = `'${keyword}' is missing from ${this.parent ? `'${this.name}'` : this.name}.`;
    // Short keywords such as p and U are all near one another.
    const guess = nearest(keyword, keyword.length > 3 ? this.keys : []);
    const misspelt = guess === undefined ? undefined : this.exact(guess);
    if (!misspelt) return fail(message, { ...this.source, end: this.source.start }, `Add an entry for '${keyword}'.`);
    const remedy = `Add it, or correct '${guess}' if that was meant to be it.`;
    throw new CaseError([{ severity: 'error', message, source: misspelt.source, remedy }]);
  }
}
