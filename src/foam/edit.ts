import type { CaseFiles } from './caseFiles';
import { type Dictionary, Entry } from './dictionary';
import { foamHeader } from './header';
import { formatItems, type Item, quote } from './items';
import { parseSyntax, parseValue } from './parser';
import { fail, ProblemList, type Source } from './problem';
import { readDictionary } from './resolve';
import { after, bodyOf, type DictionaryNode, type EntryNode, keywordOf, type SyntaxNode, spanning } from './syntax';

/** Keywords from the top of a file. They also reach into lists of `name { }`, as in `['boundary', 'inlet', 'type']`. */
export type EntryPath = readonly string[];

export interface TextEdit {
  readonly source: Source;
  readonly text: string;
}

/** A value as it would be written, or the entries of a sub-dictionary. */
export type NewValue = string | { readonly [keyword: string]: NewValue };

const INDENT = '    ';
const KEYWORD_WIDTH = 15;

/** Replaces spans of text, which must not overlap. Repeats of one edit count once. */
export function applyEdits(files: CaseFiles, edits: readonly TextEdit[]): CaseFiles {
  const edited = new Map(files);
  let previous: Source | undefined;
  const lastFirst = edits
    .toReversed()
    .sort((a, b) => a.source.file.localeCompare(b.source.file) || b.source.start - a.source.start);
  for (const { source, text } of lastFirst) {
    if (previous?.file === source.file && source.end > previous.start) continue;
    const old = edited.get(source.file) ?? '';
    const written = old.includes('\r\n') ? text.replace(/\r?\n/g, '\r\n') : text;
    edited.set(source.file, old.slice(0, source.start) + written + old.slice(source.end));
    previous = source;
  }
  return edited;
}

/** Quotes a pattern, but not a name with operators inside its brackets, such as `div((nu*dev(T(grad(U)))))`. */
export const formatKeyword = (keyword: string): string =>
  /^[^\s"$#;{}[\]*|?()]+(\([^\s"$#;{}[\]]*\))?$/.test(keyword) && !/\.\*|\\/.test(keyword) ? keyword : quote(keyword);

/** An entry as text. Its first line is not indented. */
export function formatEntry(keyword: string, value: NewValue, indent = ''): string {
  if (typeof value === 'string') return `${formatKeyword(keyword).padEnd(KEYWORD_WIDTH)} ${value};`;
  const inner = indent + INDENT;
  const lines = Object.entries(value).map(([name, child]) => `${inner}${formatEntry(name, child, inner)}\n`);
  return `${formatKeyword(keyword)}\n${indent}{\n${lines.join('')}${indent}}`;
}

/** The expanded entry at a path. */
export function entryAt(dictionary: Dictionary, path: EntryPath): Entry | undefined {
  let entry = dictionary.find(path[0]);
  for (const keyword of path.slice(1)) {
    const items = entry?.items.flatMap((item) => (item.kind === 'list' ? item.items : [])) ?? [];
    const at = items.findIndex(
      (item, i) => 'text' in item && item.text === keyword && items[i + 1]?.kind === 'dictionary',
    );
    entry =
      at < 0
        ? entry?.dictionary?.find(keyword)
        : new Entry(keyword, false, [items[at + 1]], spanning(items[at].source, items[at + 1].source));
  }
  return entry;
}

/** Something written that holds entries: a file, a sub-dictionary, or a list of `name { }`. */
type Container = Pick<DictionaryNode, 'entries' | 'source'>;

function containerOf(entry: EntryNode): Container | undefined {
  const list = entry.items.at(-1);
  if (list?.kind !== 'list') return bodyOf(entry);
  const entries = list.items.flatMap((body, i): EntryNode[] => {
    const key = list.items[i - 1];
    return key && body.kind === 'dictionary' ? [{ key, items: [body], source: spanning(key.source, body.source) }] : [];
  });
  return entries.length > 0 || list.items.length === 0 ? { entries, source: list.source } : undefined;
}

const named = (container: Container, keyword: string): EntryNode[] =>
  container.entries.filter((entry) => keywordOf(entry) === keyword);

/** Every entry written at a path, in order. */
function writtenAt(container: Container | undefined, [keyword, ...rest]: EntryPath): EntryNode[] {
  const entries = container ? named(container, keyword) : [];
  return rest.length === 0 ? entries : entries.flatMap((entry) => writtenAt(containerOf(entry), rest));
}

const indentAt = (text: string, { start, column }: Source): string =>
  /^[ \t]*/.exec(text.slice(start - column + 1, start))?.[0] ?? '';

/** Adds an entry after the last one, and after any comment that shares that one's line. */
function appended(text: string, container: Container, isFile: boolean, keyword: string, value: NewValue): TextEdit {
  const last = container.entries.at(-1)?.source;
  if (!last && isFile) return { source: after(container.source), text: `\n${formatEntry(keyword, value)}\n` };
  const outer = indentAt(text, container.source);
  const opener = { ...container.source, end: container.source.start + 1 };
  const indent = last && (isFile || last.line > opener.line) ? indentAt(text, last) : outer + INDENT;
  const { end } = last ?? opener;
  const [trailing] = /^[ \t;]*(\/\/[^\r\n]*)?/.exec(text.slice(end)) ?? [''];
  const at = end + trailing.trimEnd().length;
  const closes = !isFile && !text.slice(at, container.source.end).includes('\n');
  const entry = `${isFile ? '\n' : ''}\n${indent}${formatEntry(keyword, value, indent)}${closes ? `\n${outer}` : ''}`;
  return { source: { ...container.source, start: at, end: at }, text: entry };
}

/** Rewrites only the items that differ, so that a `$name` whose value is unchanged stays. */
function differences(
  old: readonly SyntaxNode[],
  values: readonly Item[] | undefined,
  wanted: readonly SyntaxNode[],
  text: string,
): TextEdit[] {
  if (old.length !== wanted.length) {
    return [
      {
        source: spanning(old[0].source, old[old.length - 1].source),
        text: text.slice(wanted[0]?.source.start, wanted.at(-1)?.source.end ?? 0),
      },
    ];
  }
  return old.flatMap((node, i) => {
    const next = wanted[i];
    const value = values?.length === old.length ? values[i] : undefined;
    const written = text.slice(next.source.start, next.source.end);
    if (
      value?.kind === 'number' && next.kind === 'number'
        ? value.value === next.value
        : value && formatItems([value]) === written
    )
      return [];
    if (node.kind !== 'list' || next.kind !== 'list' || node.items.length !== next.items.length)
      return [{ source: node.source, text: written }];
    return differences(node.items, value?.kind === 'list' ? value.items : undefined, next.items, text);
  });
}

/**
 * Gives an entry a value by the smallest change of text, adding the entry, its parents and the file as needed. An
 * object replaces the whole sub-dictionary.
 */
export function setEntry(files: CaseFiles, file: string, path: EntryPath, value: NewValue): CaseFiles {
  const text = files.get(file);
  if (text === undefined) return setEntry(new Map(files).set(file, foamHeader('dictionary', file)), file, path, value);
  const { root } = parseSyntax(file, text);
  const entry = writtenAt(root, path).at(-1);
  if (entry && typeof value === 'string' && entry.items.length > 0 && !bodyOf(entry)) {
    const values = new ProblemList().attempt(() => entryAt(readDictionary(files, file), path)?.items);
    return applyEdits(files, differences(entry.items, values, parseValue(file, value), value));
  }
  const keyword = path[path.length - 1];
  if (entry)
    return applyEdits(files, [
      { source: entry.source, text: formatEntry(keyword, value, indentAt(text, entry.source)) },
    ]);
  if (path.length === 1) return applyEdits(files, [appended(text, root, true, keyword, value)]);
  const parent = writtenAt(root, path.slice(0, -1)).at(-1);
  const container = parent && containerOf(parent);
  if (container) return applyEdits(files, [appended(text, container, false, keyword, value)]);
  // A new sub-dictionary hides any pattern that stood for it, so that it starts with the pattern's entries.
  const hidden = new ProblemList().attempt(() => entryAt(readDictionary(files, file), path.slice(0, -1)));
  const inherited = hidden?.isPattern || parent ? hidden?.dictionary?.entries : undefined;
  const kept = Object.fromEntries(inherited?.map((child) => [child.keyword, child.text]) ?? []);
  return setEntry(files, file, path.slice(0, -1), { ...kept, [keyword]: value });
}

/** The span that removes `source`, with its line if nothing else is on it. */
export function withItsLine(text: string, source: Source): Source {
  const lineStart = source.start - source.column + 1;
  const [rest] = /^[ \t;]*(\r?\n|$)/.exec(text.slice(source.end)) ?? [];
  const isAlone = rest !== undefined && text.slice(lineStart, source.start).trim() === '';
  return isAlone ? { ...source, column: 1, start: lineStart, end: source.end + rest.length } : source;
}

export function removeEntry(files: CaseFiles, file: string, path: EntryPath): CaseFiles {
  const text = files.get(file) ?? '';
  const entries = writtenAt(parseSyntax(file, text).root, path);
  return applyEdits(
    files,
    entries.map(({ source }) => ({ source: withItsLine(text, source), text: '' })),
  );
}

/** Changes the last keyword of a path. Nothing happens if no entry is written there. */
export function renameEntry(files: CaseFiles, file: string, path: EntryPath, keyword: string): CaseFiles {
  if (keyword === '') fail('A name cannot be empty.');
  const entries = writtenAt(parseSyntax(file, files.get(file) ?? '').root, path);
  return applyEdits(
    files,
    entries.flatMap(({ key }) => (key ? [{ source: key.source, text: formatKeyword(keyword) }] : [])),
  );
}
