import { type Dimensions, formatDimensions, sameDimensions } from '../tensor/dimensions';
import { componentCount, type TensorType } from '../tensor/types';
import type { Dictionary } from './dictionary';
import { excerpt, failMissingSemicolon, failWithFix } from './mistakes';
import { fail, type Source } from './problem';
import { nearest } from './registry';
import type { Literal } from './syntax';
import { dimensionsOf } from './units';

/** Part of a value, with macros expanded. `source` is where it is written, which for `$x` is the definition of x. */
export type Item = (
  | Literal
  | { readonly kind: 'list'; readonly items: readonly Item[]; readonly source: Source }
  | { readonly kind: 'dictionary'; readonly dictionary: Dictionary; readonly source: Source }
) & {
  /** The `$name`, `#eval` or `#codeStream` that put it here. */
  readonly via?: Source;
};

export type Vector3 = [number, number, number];

const FLAGS = new Map([
  ...['true', 'on', 'yes', 'y', 't', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', 'n', 'f', 'none', '0'].map((word) => [word, false] as const),
]);

export const flagOf = (text: string): boolean | undefined => FLAGS.get(text);

export const quote = (text: string): string => `"${text.replace(/"/g, '\\"').replace(/\\$/, '\\ ')}"`;

/** Items as they would be written, on one line. */
export function formatItems(items: readonly Item[]): string {
  return items.map(formatItem).join(' ');
}

function formatItem(item: Item): string {
  switch (item.kind) {
    case 'word':
    case 'number':
      return item.text;
    case 'string':
      return quote(item.text);
    case 'dimensions':
      return `[${item.text}]`;
    case 'code':
      return `#{${item.text}#}`;
    case 'list':
      return `(${formatItems(item.items)})`;
    case 'dictionary':
      return `{ ${item.dictionary.toString()} }`;
    case 'numbers': {
      const { values, count, width } = item;
      const row = (_: unknown, i: number): string => `(${values.subarray(i * width, (i + 1) * width).join(' ')})`;
      return `(${(width > 1 ? Array.from({ length: count }, row) : values).join(' ')})`;
    }
  }
}

const isList = (item: Item | undefined): boolean => item?.kind === 'list' || item?.kind === 'numbers';
const placeOf = (item: Item): Source => item.via ?? item.source;

/** Reads the items of a value from left to right. Each method throws a `CaseError` if it finds something else. */
export class ItemReader {
  readonly items: readonly Item[];
  /** The keyword that the items belong to. */
  readonly name: string;
  /** The whole entry or list. */
  readonly source: Source;
  private index = 0;

  constructor(items: readonly Item[], name: string, source: Source) {
    this.items = items;
    this.name = name;
    this.source = source;
  }

  get done(): boolean {
    return this.index >= this.items.length;
  }

  /** Where the next item is written. */
  get here(): Source {
    return this.peek()?.source ?? this.source;
  }

  /** Where the item last read is written. */
  get last(): Source {
    return this.items[this.index - 1]?.source ?? this.source;
  }

  /** Whether a list comes next, with or without its count. */
  get atList(): boolean {
    return isList(this.peek()) || (this.peek()?.kind === 'number' && isList(this.peek(1)));
  }

  peek(ahead = 0): Item | undefined {
    return this.items[this.index + ahead];
  }

  next(): Item {
    return this.items[this.index++] ?? this.expected('more');
  }

  /** Moves past `word` if it comes next. */
  accept(word: string): boolean {
    const item = this.peek();
    const found = item?.kind === 'word' && item.text === word;
    if (found) this.index++;
    return found;
  }

  /** A word, quoted or not. */
  word(): string {
    const item = this.peek();
    if (item?.kind !== 'word' && item?.kind !== 'string' && item?.kind !== 'code') return this.expected('a word');
    this.index++;
    return item.text;
  }

  choice<T extends string>(choices: readonly T[]): T {
    const word = this.word() as T;
    if (choices.includes(word)) return word;
    const guess = nearest(word, choices);
    const remedy = `${guess ? `Did you mean '${guess}'? ` : ''}The choices are: ${choices.join(', ')}.`;
    return fail(`'${excerpt(word)}' is not a choice for '${this.name}'.`, this.last, remedy);
  }

  scalar(): number {
    const item = this.peek();
    if (item?.kind === 'word') refuseNearNumber(item.text, item.source);
    if (item?.kind !== 'number' || !Number.isFinite(item.value)) return this.expected('a number');
    this.index++;
    return item.value;
  }

  integer(): number {
    const item = this.peek();
    return item?.kind === 'number' && !Number.isInteger(item.value) ? this.expected('a whole number') : this.scalar();
  }

  flag(): boolean {
    const item = this.peek();
    const flag = (item && 'text' in item ? flagOf(item.text) : undefined) ?? this.expected("'on' or 'off'");
    this.index++;
    return flag;
  }

  /** A reader of the next list, written as `(a b)`, `2(a b)` or `2{a}`. */
  list(): ItemReader {
    const item = this.nextList();
    return new ItemReader(item.kind === 'list' ? item.items : itemsOfNumbers(item), this.name, item.source);
  }

  /** Reads until nothing is left. */
  all<T>(read: (reader: ItemReader) => T): T[] {
    const results: T[] = [];
    while (!this.done) results.push(read(this));
    return results;
  }

  /** A list of numbers, of a given length if that is stated. */
  scalars(length?: number): number[] {
    const values = this.list().all((list) => list.scalar());
    if (length === undefined || values.length === length) return values;
    return fail(`'${this.name}' needs ${length} numbers in these brackets, but has ${values.length}.`, this.last);
  }

  vector(): Vector3 {
    return this.tensor('vector') as Vector3;
  }

  /** The components of one value. */
  tensor(type: TensorType): number[] {
    if (type === 'scalar') return [this.scalar()];
    const size = componentCount(type);
    return this.atList ? this.scalars(size) : this.expected(`a ${type} such as (${'0 '.repeat(size - 1)}0)`);
  }

  /** A list of values, with their components side by side. The array may be shared: copy it before changing it. */
  tensors(type: TensorType): Float64Array {
    const first = this.peek();
    if (first?.kind === 'word' && first.text.startsWith('List<')) this.index++;
    const count = this.peek();
    if (count?.kind === 'number' && count.value === 0 && !this.peek(1)) {
      this.index++;
      return new Float64Array();
    }
    const item = this.nextList();
    if (item.kind === 'list') {
      const rows = new ItemReader(item.items, this.name, item.source).all((list) => list.tensor(type));
      return Float64Array.from(rows.flat());
    }
    if (item.width === componentCount(type) || item.count === 0) return item.values;
    return fail(`'${this.name}' needs a list of ${type}s, but its values have ${item.width} components.`, item.source);
  }

  dictionary(): Dictionary {
    const item = this.peek();
    if (item?.kind !== 'dictionary') return this.expected('settings in { }');
    this.index++;
    return item.dictionary;
  }

  dimensions(expected?: Dimensions): Dimensions {
    const item = this.peek();
    if (item?.kind !== 'dimensions') return this.expected('dimensions such as [0 1 -1 0 0 0 0]');
    this.index++;
    const found = dimensionsOf(item.text, item.source);
    if (!expected || sameDimensions(found, expected)) return found;
    const message = `'${this.name}' is in ${formatDimensions(found)}, but must be in ${formatDimensions(expected)}.`;
    const right = `[${expected.join(' ')}]`;
    return failWithFix(message, item.source, `Write ${right}, and check the value`, right);
  }

  /** `name [units] value`, where the name and the units may be left out, or the units may follow the value. */
  dimensioned(type: TensorType, expected?: Dimensions): { value: number[]; dimensions?: Dimensions; source: Source } {
    const [first, second] = [this.peek(), this.peek(1)];
    const isNamed = first?.kind === 'word' && /^[A-Za-z_]/.test(first.text) && second && second.kind !== 'word';
    if (isNamed) this.index++;
    const units = (): Dimensions | undefined =>
      this.peek()?.kind === 'dimensions' ? this.dimensions(expected) : undefined;
    const before = units();
    const value = this.tensor(type);
    const source = this.last;
    return { value, source, dimensions: before ?? units() ?? expected };
  }

  /** Checks that nothing is left. What is left on a later line is most likely the next entry. */
  end(): void {
    const [previous, extra] = [this.items[this.index - 1], this.peek()];
    if (!extra) return;
    if (previous && placeOf(extra).line > placeOf(previous).line) failMissingSemicolon(this.name, placeOf(previous));
    const remedy = "Remove it, or add ';' before it if it starts another entry.";
    fail(`'${describe(extra)}' is one item too many for '${this.name}'.`, placeOf(extra), remedy);
  }

  expected(what: string): never {
    const item = this.peek();
    const found = item ? `has '${describe(item)}'` : 'ends';
    return fail(`'${this.name}' needs ${what}, but ${found} here.`, this.here);
  }

  private nextList(): Extract<Item, { kind: 'list' | 'numbers' }> {
    if (!this.atList) this.expected('a list in ( )');
    const count = isList(this.peek()) ? undefined : this.integer();
    const item = this.next() as Extract<Item, { kind: 'list' | 'numbers' }>;
    if (item.kind === 'numbers' && count !== undefined && count !== item.count) {
      fail(`This list says that it has ${count} values, but has ${item.count}.`, item.source, 'Correct its count.');
    }
    return item;
  }
}

const describe = (item: Item): string =>
  item.kind === 'numbers' ? '(...)' : item.kind === 'dictionary' ? '{...}' : excerpt(formatItem(item));

/** Numbers as other programs and languages write them. */
function refuseNearNumber(text: string, source: Source): void {
  const mended = text
    .replace(/,$/, '')
    .replace(/^[−–]/, '-')
    .replace(',', '.')
    .replace(/(\d)[dD]([-+]?\d)/, '$1e$2');
  if (mended === text || !Number.isFinite(Number(mended || 'none'))) return;
  let reason = 'is not a number';
  if (text.includes(','))
    reason = text.endsWith(',') ? 'ends with a comma, but spaces separate numbers' : 'has a decimal comma';
  failWithFix(`'${text}' ${reason}.`, source, `Write ${mended}`, mended);
}

function itemsOfNumbers({ values, count, width, source }: Extract<Item, { kind: 'numbers' }>): Item[] {
  const numbers = Array.from(values, (value): Item => ({ kind: 'number', text: String(value), value, source }));
  if (width <= 1) return numbers;
  return Array.from({ length: count }, (_, i) => ({
    kind: 'list',
    items: numbers.slice(i * width, (i + 1) * width),
    source,
  }));
}
