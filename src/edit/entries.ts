import type { CaseFiles } from '../foam/caseFiles';
import type { Entry } from '../foam/dictionary';
import { applyEdits, type EntryPath, entryAt, setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import type { Item } from '../foam/items';
import { ifReadable, type Problem, type Source } from '../foam/problem';

/** An entry of a case, whether or not it is written yet. */
export interface Place {
  readonly file: string;
  readonly path: EntryPath;
}

type NumberItem = Extract<Item, { kind: 'number' }>;

let latest: FoamCase | undefined;

/** The reader of these files that all forms share, so that each file is parsed once for each edit. */
export function caseOf(files: CaseFiles): FoamCase {
  if (latest?.files !== files) latest = new FoamCase(files);
  return latest;
}

export function findEntry(files: CaseFiles, { file, path }: Place): Entry | undefined {
  return ifReadable(() => entryAt(caseOf(files).dictionary(file), path));
}

/** The numbers of a value in any spelling, without its dimensions. */
export function numbersOf(entry: Entry | undefined): NumberItem[] {
  const within = (items: readonly Item[]): NumberItem[] =>
    items.flatMap((item) => (item.kind === 'list' ? within(item.items) : item.kind === 'number' ? item : []));
  return within(entry?.items ?? []);
}

export function textAt(files: CaseFiles, { file, start, end }: Source): string {
  return files.get(file)?.slice(start, end) ?? '';
}

/** Whether a formula gives this number, so that there is no written number to change. */
export function isComputed(files: CaseFiles, item: NumberItem): boolean {
  return Number(textAt(files, item.source)) !== item.value;
}

/** Whether an entry is only lent to this place, by a pattern or by a merge such as `$p;`. */
function isLent(files: CaseFiles, { file, path }: Place, { keyword, source }: Entry): boolean {
  const parent = path.length > 1 ? findEntry(files, { file, path: path.slice(0, -1) })?.source : undefined;
  return (
    keyword !== path.at(-1) ||
    (parent?.file === source.file && (source.start < parent.start || source.end > parent.end))
  );
}

/** Changes one number of an entry where it is written: for `$speed`, that is where `speed` is defined. */
export function setNumber(files: CaseFiles, place: Place, value: number, component = 0): CaseFiles {
  const entry = findEntry(files, place);
  const item = numbersOf(entry).at(component);
  if (!entry || !item || (entry.items[0] === item && isLent(files, place, entry)))
    return setEntry(files, place.file, place.path, String(value));
  return item.value === value ? files : applyEdits(files, [{ source: item.source, text: String(value) }]);
}

/** The first problem that points into an entry, or at the variable that gives its value. */
export function problemAt(problems: readonly Problem[], entry: Entry | undefined): Problem | undefined {
  if (!entry) return undefined;
  const spans = [entry.source, ...[...entry.items, ...numbersOf(entry)].map((item) => item.source)];
  const within = (source: Source): boolean =>
    spans.some((span) => source.file === span.file && source.start >= span.start && source.end <= span.end);
  return problems.find(({ severity, source }) => severity === 'error' && source && within(source));
}
