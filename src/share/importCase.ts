import type { CaseFiles } from '../foam/caseFiles';
import { baseNameOf, pathInsideCase } from '../foam/includes';
import { checkLimit, LIMITS } from '../foam/limits';
import { fail } from '../foam/problem';
import { decodeFile } from './encoding';
import { isInCaseLayout, whyIgnored, whyLitter } from './litter';
import { checkBytes } from './sizes';

/** A file on a disk, in an archive or dropped on the page. It is read only if the case needs it. */
export interface RawFile {
  readonly path: string;
  readonly size: number;
  read(): Uint8Array | Promise<Uint8Array>;
}

export interface Ignored {
  readonly path: string;
  readonly reason: string;
}

export interface ImportedCase {
  /** The name of the case's folder or archive; empty if it had neither. */
  readonly name: string;
  readonly files: CaseFiles;
  readonly ignored: readonly Ignored[];
}

const CASE_MARKS = [
  /^(.*\/)?system\/controlDict(\.orig)?(\.gz)?$/,
  /^(.*\/)?(system\/blockMeshDict|constant\/polyMesh\/(blockMeshDict|points))(\.orig)?(\.gz)?$/,
];
const ARCHIVE_NAME = /\.(zip|tgz|tar|tar\.gz)$/i;

export const isMeshDescription = (text: string): boolean => /\bvertices\b/.test(text) && /\bblocks\b/.test(text);

/** The folders that hold a case, each with its last `/`, the shallowest first. */
function caseRoots(files: readonly RawFile[]): string[] {
  const rootsBy = (mark: RegExp): string[] =>
    files.flatMap(({ path }) => mark.exec(path)?.slice(1, 2) ?? []).map((root) => root ?? '');
  const roots = CASE_MARKS.map(rootsBy).find((found) => found.length > 0) ?? [];
  return [...new Set(roots)].sort((a, b) => a.split('/').length - b.split('/').length || (a < b ? -1 : 1));
}

/** Reads files within one allowance of bytes. */
export class FileReading {
  private total = 0;

  async text({ path, size, read }: RawFile): Promise<string | undefined> {
    checkBytes(size, LIMITS.fileBytes, path);
    checkBytes(this.total + size, LIMITS.caseBytes, 'The case');
    let bytes = await read();
    if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
      bytes = (await import('./compression')).decompress(bytes, LIMITS.fileBytes, path);
    }
    this.total += bytes.length;
    checkBytes(this.total, LIMITS.caseBytes, 'The case');
    return decodeFile(bytes);
  }
}

/** Finds the case among files, and gives its files by their paths inside it, unread. */
export function locateCase(raw: readonly RawFile[]): {
  name: string;
  root: string;
  inside?: Map<string, RawFile>;
  ignored: Ignored[];
} {
  const ignored: Ignored[] = [];
  const unless = (path: string, reason: string | undefined): boolean => {
    if (reason) ignored.push({ path, reason });
    return !reason;
  };
  const clean = raw.flatMap((file) => {
    const path = pathInsideCase(file.path);
    return unless(file.path, path ? whyLitter(path) : 'its path leads outside the case') && path
      ? { ...file, path }
      : [];
  });
  const [root, ...others] = caseRoots(clean);
  if (root === undefined) return { name: '', root: '', ignored };
  const inside = new Map<string, RawFile>();
  const paths = new Set(clean.map(({ path }) => path));
  for (const file of clean) {
    const other = others.find((folder) => folder.length > 0 && file.path.startsWith(folder));
    const path = file.path.slice(root.length).replace(/\.gz$/, '');
    if (other) unless(file.path, 'part of another case: import that one alone');
    else if (!file.path.startsWith(root)) unless(file.path, 'outside the case');
    else if (file.path.endsWith('.gz') && paths.has(root + path)) unless(`${path}.gz`, 'an unpacked copy is there too');
    else if (unless(path, whyIgnored(path))) inside.set(path, file);
  }
  checkLimit(inside.size, LIMITS.files, 'files in this case');
  return { name: baseNameOf(root.slice(0, -1)), root, inside, ignored };
}

/** Reads the files that OpenFOAM would look at, and any others that those include. */
export async function readCaseFiles(
  inside: ReadonlyMap<string, RawFile>,
  ignored: Ignored[],
): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const reading = new FileReading();
  const included = new Set<string>();
  const waiting = new Map([...inside].sort(([a], [b]) => (a < b ? -1 : 1)));
  for (let before = -1; waiting.size !== before; ) {
    before = waiting.size;
    for (const [path, file] of waiting) {
      if (!isInCaseLayout(path) && !included.has(baseNameOf(path))) continue;
      waiting.delete(path);
      const text = await reading.text(file);
      if (text === undefined) ignored.push({ path, reason: 'not a text file' });
      else files.set(path, text);
      for (const [, name] of text?.matchAll(/#s?include(?:IfPresent)?\s*"([^"\n]*)"/g) ?? [])
        included.add(baseNameOf(name));
    }
  }
  for (const path of waiting.keys()) ignored.push({ path, reason: 'not in a folder that a solver reads' });
  return files;
}

/** If `raw` is one archive, its files. */
export async function unpacked(raw: readonly RawFile[]): Promise<readonly RawFile[]> {
  if (raw.length !== 1 || !ARCHIVE_NAME.test(raw[0].path)) return raw;
  const [{ path, size, read }] = raw;
  checkBytes(size, LIMITS.caseBytes, path);
  const name = baseNameOf(path).replace(ARCHIVE_NAME, '').replace(/^\.+/, '') || 'case';
  const files = (await import('./archive')).readArchive(await read(), baseNameOf(path));
  return files.map((file) =>
    pathInsideCase(file.path) ? { ...file, path: `${name}/${pathInsideCase(file.path)}` } : file,
  );
}

/** Reads a folder's files, one archive, or a lone blockMeshDict. */
export async function importCase(given: readonly RawFile[]): Promise<ImportedCase> {
  const raw = await unpacked(given);
  const { name, inside, ignored } = locateCase(raw);
  if (inside) return { name, files: await readCaseFiles(inside, ignored), ignored };
  const lone = raw.length === 1 ? raw[0] : raw.find(({ path }) => baseNameOf(path) === 'blockMeshDict');
  const text = lone && (await new FileReading().text(lone));
  if (!text || !isMeshDescription(text)) {
    const remedy = 'Give a folder or an archive that holds system/controlDict, or a blockMeshDict.';
    return fail('No OpenFOAM case was found here.', undefined, remedy);
  }
  const rest = raw
    .filter((file) => file !== lone)
    .map(({ path }) => ({ path, reason: 'no system/controlDict makes it part of a case' }));
  return { name: 'blockMesh', files: new Map([['system/blockMeshDict', text]]), ignored: rest };
}

/** Paths by reason, with each folder of litter named once. */
export function groupIgnored(ignored: readonly Ignored[]): { readonly reason: string; readonly paths: string }[] {
  const groups = new Map<string, Set<string>>();
  for (const { path, reason } of ignored) {
    const shown = path.replace(/((?:^|\/)(?:processors?\d+[^/]*|__MACOSX|postProcessing|VTK|\.git)\/).*/, '$1');
    groups.set(reason, (groups.get(reason) ?? new Set()).add(shown));
  }
  return [...groups].map(([reason, paths]) => {
    const more = paths.size > 5 ? ` and ${paths.size - 5} more` : '';
    return { reason, paths: [...paths].slice(0, 5).join(', ') + more };
  });
}
