// Numbers that are not written where they are used: `$name`, `#eval`, `#codeStream` and `#include`.
import type { CaseFiles } from '../../foam/caseFiles';
import type { Dictionary } from '../../foam/dictionary';
import type { TextEdit } from '../../foam/edit';
import { formatItems, type Item } from '../../foam/items';
import { excerpt } from '../../foam/mistakes';
import type { Source } from '../../foam/problem';
import { formatNumber } from '../../mesh/block/grading';
import { type Obstacle, textAt } from './rewrite';
import { formatColumn } from './tokens';

const keyOf = ({ file, start }: Source): string => `${file}:${start}`;

/** Whether the number itself stands at the item's source, and not a formula for it. */
export const isPlain = (files: CaseFiles, item: Item): boolean =>
  item.kind === 'number' && Number(textAt(files, item.source)) === item.value;

export const describeMacro = (files: CaseFiles, via: Source): string =>
  excerpt(textAt(files, via).replace(/\s+/g, ' '));

/** The change to a variable's definition that gives the wanted number, if the variable is a plain number. */
function definitionEdit(files: CaseFiles, dictionary: Dictionary, { number }: Obstacle): TextEdit | undefined {
  if (!number) return undefined;
  const { item, value } = number;
  if (isPlain(files, item)) return { source: item.source, text: formatNumber(value) };
  const negated = /^(?:-|#neg\s*)\$\{?(\w+)\}?$/.exec(textAt(files, item.source))?.[1];
  const [definition, more] = (negated && dictionary.exact(negated)?.items) || [];
  return definition && !more && isPlain(files, definition)
    ? { source: definition.source, text: formatNumber(-value) }
    : undefined;
}

/** Edits of definitions that clear some obstacles, and the obstacles that are left. */
export function throughVariables(
  files: CaseFiles,
  dictionary: Dictionary,
  obstacles: readonly Obstacle[],
): { edits: TextEdit[]; left: Obstacle[] } {
  const edits = obstacles.map((obstacle) => definitionEdit(files, dictionary, obstacle));
  const wishes = new Map<string, Set<string>>();
  for (const edit of edits) {
    if (edit) wishes.set(keyOf(edit.source), (wishes.get(keyOf(edit.source)) ?? new Set<string>()).add(edit.text));
  }
  const isAgreed = (edit?: TextEdit): edit is TextEdit => !!edit && wishes.get(keyOf(edit.source))?.size === 1;
  return { edits: edits.filter(isAgreed), left: obstacles.filter((_, i) => !isAgreed(edits[i])) };
}

const STARTS_A_LINE = /^(hex|arc|spline|polyLine|BSpline|line)$/;

/** One line for each vertex, block, edge or patch. */
function linesOf(items: readonly Item[]): string[] {
  const lines: Item[][] = [];
  const areVertices = items.every(({ kind }) => kind === 'list');
  items.forEach((item, i) => {
    const startsLine = item.kind === 'word' && (STARTS_A_LINE.test(item.text) || items[i + 1]?.kind === 'dictionary');
    if (i === 0 || areVertices || startsLine) lines.push([]);
    lines[lines.length - 1].push(item);
  });
  return lines.map(formatItems);
}

/** Edits that replace macros with what they stand for, and so change nothing about the mesh. */
export function writtenOut(dictionary: Dictionary, macros: readonly Source[]): TextEdit[] {
  const wanted = new Set(macros.map(keyOf));
  const edits: TextEdit[] = [];
  const visit = (items: readonly Item[], depth: number): void => {
    const groups = new Map<Source, Item[]>();
    for (const item of items) {
      if (item.via && wanted.has(keyOf(item.via))) {
        const group = groups.get(item.via) ?? [];
        group.push(item);
        groups.set(item.via, group);
      } else if (item.kind === 'list') visit(item.items, depth + 1);
      else if (item.kind === 'dictionary') for (const entry of item.dictionary.entries) visit(entry.items, 2);
    }
    for (const [source, group] of groups) {
      const last = group[group.length - 1];
      if (depth === 0 && last.kind === 'list') edits.push({ source, text: formatColumn(linesOf(last.items)) });
      else edits.push({ source, text: depth === 1 ? linesOf(group).join('\n    ') : formatItems(group) });
    }
  };
  for (const key of ['vertices', 'blocks', 'edges', 'boundary', 'patches'])
    visit(dictionary.exact(key)?.items ?? [], 0);
  return edits;
}
