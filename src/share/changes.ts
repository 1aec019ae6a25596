import type { CaseFiles } from '../foam/caseFiles';

/** A case as it is shared or saved. `view` is whatever the page put there, and is checked when it is used. */
export interface SharedCase {
  readonly name: string;
  readonly files: CaseFiles;
  readonly view?: unknown;
}

/** New texts by path; null removes a file. */
export type FileChanges = readonly (readonly [path: string, text: string | null])[];

export const changesBetween = (before: CaseFiles, after: CaseFiles): FileChanges => [
  ...[...after].filter(([path, text]) => before.get(path) !== text),
  ...[...before.keys()].filter((path) => !after.has(path)).map((path) => [path, null] as const),
];

export function withChanges(files: CaseFiles, changes: FileChanges): Map<string, string> {
  const changed = new Map(files);
  for (const [path, text] of changes) {
    if (text === null) changed.delete(path);
    else changed.set(path, text);
  }
  return changed;
}

export const isFileChanges = (value: unknown): value is FileChanges =>
  Array.isArray(value) &&
  value.every(
    (pair) => Array.isArray(pair) && typeof pair[0] === 'string' && (pair[1] === null || typeof pair[1] === 'string'),
  );

export const totalLength = (files: CaseFiles): number =>
  [...files.values()].reduce((sum, text) => sum + text.length, 0);
