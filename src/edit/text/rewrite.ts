import type { CaseFiles } from '../../foam/caseFiles';
import { type TextEdit, withItsLine } from '../../foam/edit';
import type { Item } from '../../foam/items';
import type { Source } from '../../foam/problem';
import { spanning } from '../../foam/syntax';
import type { Written } from '../../mesh/block/description';
import { formatColumn, formatToken, formatTokens, indented, type Token } from './tokens';

/** A change that cannot be made in place, because a `$name` or a directive stands there. */
export interface Obstacle {
  readonly via: Source;
  /** Present where just one number is to change. */
  readonly number?: { readonly item: Item; readonly value: number };
}

/** How to write the elements of one list. */
export interface ListForm<T> {
  /** A new element. */
  readonly text: (element: T) => string;
  /** Changes an element that stays. */
  readonly update: (old: T, next: T, via: Source | undefined) => void;
}

export const textAt = (files: CaseFiles, { file, start, end }: Source): string =>
  files.get(file)?.slice(start, end) ?? '';

const placeOf = (item: Item): Source => item.via ?? item.source;

const macrosIn = (items: readonly Item[]): Source[] =>
  items.flatMap((item) => item.via ?? (item.kind === 'list' ? macrosIn(item.items) : []));

/** Gathers the smallest text edits that turn written items into others. */
export class Rewrite {
  readonly edits: TextEdit[] = [];
  readonly obstacles: Obstacle[] = [];
  private readonly files: CaseFiles;

  constructor(files: CaseFiles) {
    this.files = files;
  }

  /** `old` is how `items` would be written afresh. What is the same in `next` keeps its text. */
  tokens(items: readonly Item[], old: readonly Token[], next: readonly Token[], via?: Source): void {
    if (formatTokens(old) === formatTokens(next)) return;
    if (items.length !== old.length || old.length !== next.length) {
      this.replace(items, formatTokens(next), via);
      return;
    }
    items.forEach((item, i) => {
      const [before, after] = [old[i], next[i]];
      if (formatToken(before) === formatToken(after)) return;
      const areLists = item.kind === 'list' && typeof before !== 'string' && typeof after !== 'string';
      if (areLists && item.items.length === before.length && before.length === after.length) {
        this.tokens(item.items, before, after, via ?? item.via);
      } else this.replace([item], formatToken(after), via);
    });
  }

  replace(items: readonly Item[], text: string, via?: Source): void {
    const macros = via ? [via] : macrosIn(items);
    const [item] = items;
    const isNumber = items.length === 1 && item.kind === 'number' && !Number.isNaN(Number(text));
    const number = isNumber ? { item, value: Number(text) } : undefined;
    for (const macro of macros) this.obstacles.push({ via: macro, number });
    if (macros.length === 0) this.edits.push({ source: spanning(item.source, items[items.length - 1].source), text });
  }

  /**
   * Turns the elements of a list into `next`. `origins` gives the place in `old` of each that stays, and -1 for the
   * new ones, which come last. `written` is the list, after its count if it has one.
   */
  list<T extends Written>(
    written: readonly Item[],
    old: readonly T[],
    next: readonly T[],
    origins: readonly number[],
    form: ListForm<T>,
    outer?: Source,
  ): void {
    const at = written.findIndex(({ kind }) => kind === 'list');
    const [count, list] = [written[at - 1], written[at]];
    const via = outer ?? list.via;
    const added = next.filter((_, i) => origins[i] < 0).map(form.text);
    const kept = new Set(origins);
    next.forEach((element, i) => {
      if (origins[i] >= 0) form.update(old[origins[i]], element, via);
    });
    if (added.length === 0 && old.length === next.length) return;
    if (via) {
      this.obstacles.push({ via });
      return;
    }
    if (count?.kind === 'number') this.replace([count], String(next.length));
    const firstKept = old.findIndex((_, i) => kept.has(i));
    const siblings = list.kind === 'list' ? list.items : [];
    old.forEach((element, i) => {
      if (!kept.has(i)) this.remove(element.items ?? [], siblings, firstKept >= 0 && firstKept < i);
    });
    if (added.length > 0) this.append(list.source, added, firstKept >= 0, old[0]?.source);
  }

  private remove(items: readonly Item[], siblings: readonly Item[], followsAnother: boolean): void {
    const [first, last] = [siblings.indexOf(items[0]), siblings.indexOf(items[items.length - 1])];
    const label = siblings[first - 2];
    const start = label?.kind === 'word' && label.text === 'name' ? first - 2 : first;
    const shared = [siblings[start - 1]?.via, siblings[last + 1]?.via].find(
      (via) => via && items.some((item) => item.via === via),
    );
    if (shared) {
      this.obstacles.push({ via: shared });
      return;
    }
    const span = spanning(placeOf(siblings[start]), placeOf(siblings[last]));
    const text = this.files.get(span.file) ?? '';
    let source = withItsLine(text, span);
    if (source === span && followsAnother && text[span.start - 1] === ' ') source = { ...span, start: span.start - 1 };
    else if (source === span && !followsAnother && text[span.end] === ' ') source = { ...span, end: span.end + 1 };
    this.edits.push({ source, text: '' });
  }

  /** Follows the list's layout: a line for each element, or all on one line. */
  private append(list: Source, elements: readonly string[], followsAnother: boolean, model?: Source): void {
    const text = this.files.get(list.file) ?? '';
    const lineStart = (offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
    const indentAt = (offset: number): string => /^[ \t]*/.exec(text.slice(lineStart(offset), offset))?.[0] ?? '';
    const close = list.end - 1;
    const insert = (at: number, inserted: string): void => {
      this.edits.push({ source: { ...list, start: at, end: at }, text: inserted });
    };
    if (text.slice(lineStart(close), close).trim() === '') {
      const indent = model && model.line > list.line ? indentAt(model.start) : `${indentAt(close)}    `;
      const gap = elements[0].includes('\n') && followsAnother ? '\n' : '';
      insert(lineStart(close), elements.map((element) => `${gap}${indented(element, indent)}\n`).join(''));
    } else if (!model && indentAt(list.start) === '') insert(close, formatColumn(elements).slice(1, -1));
    else insert(close, `${followsAnother ? ' ' : ''}${elements.join(' ')}`);
  }
}
