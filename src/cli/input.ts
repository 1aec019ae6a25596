import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { FoamCase, isTimeName } from '../foam/foamCase';
import { checkLimit, LIMITS } from '../foam/limits';
import { fail } from '../foam/problem';
import { nearest } from '../foam/registry';
import { type Ignored, importCase, locateCase, type RawFile, readCaseFiles, unpacked } from '../share/importCase';
import { whyLitter } from '../share/litter';
import type { CaseRequest } from './arguments';
import { CASES_FOLDER } from './installation';

/** A case whose results are listed but not read, since a run needs one time folder of perhaps thousands. */
export interface Input {
  readonly name: string;
  readonly files: Map<string, string>;
  readonly results: ReadonlyMap<string, RawFile>;
  readonly ignored: readonly Ignored[];
  /** Where to write, and whether that is where the case already is. */
  readonly out: string;
  readonly isInPlace: boolean;
}

const fileAt = (location: string, path: string, size: number): RawFile => ({
  path,
  size,
  read: () => readFileSync(location),
});

/** Links are followed, as OpenFOAM follows them, but no folder is entered twice on one path. */
export function listFolder(folder: string, prefix = ''): RawFile[] {
  const files: RawFile[] = [];
  const visit = (location: string, path: string, above: readonly string[]): void => {
    const real = realpathSync(location);
    for (const name of above.includes(real) ? [] : readdirSync(location)) {
      const stats = statSync(join(location, name), { throwIfNoEntry: false });
      if (stats?.isFile()) files.push(fileAt(join(location, name), path + name, stats.size));
      else if (stats?.isDirectory() && whyLitter(`${name}/`)) files.push(fileAt(location, `${path}${name}/*`, 0));
      else if (stats?.isDirectory()) visit(join(location, name), `${path}${name}/`, [...above, real]);
      checkLimit(files.length, 10 * LIMITS.files, `files in ${folder}`);
    }
  };
  visit(folder, prefix, []);
  return files;
}

function builtInFolder(name: string): string {
  const names = readdirSync(CASES_FOLDER).filter((entry) => existsSync(join(CASES_FOLDER, entry, 'system')));
  if (names.includes(name)) return join(CASES_FOLDER, name);
  const guess = nearest(name, names);
  const remedy = `${guess ? `Did you mean '${guess}'? ` : ''}The built-in cases are: ${names.join(', ')}.`;
  return fail(`'${name}' is neither a folder, a file nor a built-in case.`, undefined, remedy);
}

const timeOf = (path: string): string | undefined => path.split('/', 2).slice(0, -1).find(isTimeName);

export async function readInput({ source, out }: CaseRequest): Promise<Input> {
  // A folder that only bears a built-in case's name, such as an empty one for output, does not hide it.
  const isOwn =
    existsSync(source) &&
    (existsSync(join(source, 'system')) ||
      !existsSync(join(CASES_FOLDER, basename(source))) ||
      source !== basename(source));
  const location = isOwn ? resolve(source) : builtInFolder(source);
  const stats = statSync(location);
  const raw = stats.isDirectory()
    ? listFolder(location)
    : await unpacked([fileAt(location, basename(location), stats.size)]);
  const { name: found, root, inside, ignored } = locateCase(raw);
  const results = new Map([...(inside ?? [])].filter(([path]) => (timeOf(path) ?? '0') !== '0'));
  for (const path of results.keys()) inside?.delete(path);
  const files = inside ? await readCaseFiles(inside, ignored) : new Map((await importCase(raw)).files);

  const name = found || (inside ? basename(location) : 'blockMesh');
  const home = isOwn && inside && stats.isDirectory() ? join(location, root) : undefined;
  if (!out && !home && existsSync(join(name, 'system'))) {
    fail(`The folder '${name}' already holds a case.`, undefined, 'Say where to write with --out.');
  }
  const target = resolve(out ?? home ?? name);
  const isInPlace = home !== undefined && existsSync(target) && realpathSync(target) === realpathSync(home);
  return { name, files, results, ignored, out: target, isInPlace };
}

/** Adds the one time folder that a run starts from, and gives its name. */
export async function readStartFolder(
  files: Map<string, string>,
  results: ReadonlyMap<string, RawFile>,
): Promise<string> {
  const listed = new Map([...files, ...[...results.keys()].map((path) => [path, ''] as const)]);
  const { name } = new FoamCase(listed).startTime();
  const wanted = new Map([...results].filter(([path]) => timeOf(path) === name));
  for (const [path, text] of await readCaseFiles(wanted, [])) files.set(path, text);
  return name;
}
