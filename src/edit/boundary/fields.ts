// The field files of a case, and their entries for patches.

import type { CaseFiles } from '../../foam/caseFiles';
import type { Dictionary } from '../../foam/dictionary';
import { removeEntry, setEntry } from '../../foam/edit';
import { isFieldFile, readFieldHeader } from '../../foam/fieldFile';
import type { FoamCase } from '../../foam/foamCase';
import type { Item } from '../../foam/items';
import { parseSyntax } from '../../foam/parser';
import { ifReadable } from '../../foam/problem';
import { bodyOf, keywordOf } from '../../foam/syntax';
import type { Dimensions } from '../../tensor/dimensions';
import { componentCount, type TensorType } from '../../tensor/types';
import type { CasePatch } from './patches';

/** A condition's entries, as they would be written. */
export type Condition = { readonly type: string } & Readonly<Record<string, string>>;

export interface CaseField {
  readonly name: string;
  readonly path: string;
  readonly type: TensorType;
  readonly dimensions: Dimensions;
  readonly dictionary: Dictionary;
  /** Its starting value if that is uniform, and otherwise zero. */
  readonly level: string;
}

export const zeroOf = (type: TensorType): string =>
  type === 'scalar' ? 'uniform 0' : `uniform (${Array(componentCount(type)).fill(0).join(' ')})`;

const FIRST_FIELDS = ['U', 'p', 'p_rgh', 'T'];
const rank = (name: string): number => (FIRST_FIELDS.includes(name) ? FIRST_FIELDS.indexOf(name) : FIRST_FIELDS.length);

export const startName = (foamCase: FoamCase): string => ifReadable(() => foamCase.startTime().name) ?? '0';

/** The cell fields of the start time that can be read. */
export function caseFields(foamCase: FoamCase): CaseField[] {
  const time = startName(foamCase);
  const read = (name: string): CaseField | undefined => {
    const path = foamCase.fieldPath(name, time) ?? '';
    if (!isFieldFile(foamCase.files.get(path) ?? '')) return undefined;
    const dictionary = foamCase.dictionary(path);
    const { location, type, dimensions } = readFieldHeader(dictionary);
    const start = dictionary.get('internalField');
    const level = start.read().accept('uniform') ? start.text : zeroOf(type);
    return location === 'cell' ? { name, path, type, dimensions, dictionary, level } : undefined;
  };
  const names = foamCase.fieldNames(time).sort((a, b) => rank(a) - rank(b));
  return names.flatMap((name) => ifReadable(() => read(name)) ?? []);
}

/** A field's entry for a patch, whether it is written by name, by group or by pattern. */
export const conditionOf = (field: CaseField | undefined, { name, groups }: CasePatch): Dictionary | undefined =>
  ifReadable(() => field?.dictionary.optionalDict('boundaryField')?.findForPatch(name, groups)?.dictionary);

export const typeOf = (condition: Dictionary | undefined): string | undefined => condition?.exact('type')?.text;

/** The components of a uniform value. */
export function uniformOf(condition: Dictionary | undefined, keyword: string): number[] | undefined {
  const items = condition?.exact(keyword)?.items ?? [];
  const [first] = items;
  const rest = first?.kind === 'word' && ['uniform', 'constant'].includes(first.text) ? items.slice(1) : items;
  const parts: readonly Item[] = rest.length === 1 && rest[0].kind === 'list' ? rest[0].items : rest;
  const values = parts.flatMap((item) => (item.kind === 'number' ? item.value : []));
  return values.length > 0 && values.length === parts.length ? values : undefined;
}

/** Gives a patch exactly these entries. Those that it has already keep their comments and variables. */
export function writeCondition(files: CaseFiles, path: string, patch: string, condition: Condition): CaseFiles {
  const place = ['boundaryField', patch];
  const bodies = place.reduce(
    (found, keyword) =>
      found.flatMap(({ entries }) => entries.flatMap((entry) => (keywordOf(entry) === keyword && bodyOf(entry)) || [])),
    [parseSyntax(path, files.get(path) ?? '').root],
  );
  const entries = bodies.flatMap((body) => body.entries);
  if (entries.length === 0 || entries.some(({ key }) => key?.kind !== 'word'))
    return setEntry(files, path, place, condition);
  const stale = entries.flatMap((entry) => keywordOf(entry) ?? []).filter((keyword) => !(keyword in condition));
  const cleared = stale.reduce((edited, keyword) => removeEntry(edited, path, [...place, keyword]), files);
  return Object.entries(condition).reduce(
    (edited, [keyword, value]) => setEntry(edited, path, [...place, keyword], value),
    cleared,
  );
}
