import type { CaseFiles } from '../foam/caseFiles';
import { setEntry } from '../foam/edit';
import { fieldClassOf, isFieldFile, readFieldHeader } from '../foam/fieldFile';
import { FoamCase } from '../foam/foamCase';
import { foamHeader } from '../foam/header';
import { baseNameOf } from '../foam/includes';
import { ProblemList } from '../foam/problem';

const NEEDS_HEADER =
  /^(system\/(\w+Dict|fv\w+)|constant\/(\w+Properties|momentumTransport|g|fv\w+|polyMesh\/blockMeshDict))$/;
const WHOLE_HEADER = /\bFoamFile\s*\{(?=[^}]*\bversion\s)(?=[^}]*\bformat\s)(?=[^}]*\bclass\s)(?=[^}]*\bobject\s)/;

function withHeader(foamCase: FoamCase, path: string, text: string): string {
  const file = foamCase.dictionary(path);
  const className = path.startsWith('0/')
    ? fieldClassOf(readFieldHeader(file))
    : path.endsWith('/g')
      ? 'uniformDimensionedVectorField'
      : 'dictionary';
  const header = file.optionalDict('FoamFile');
  if (!header) return `${foamHeader(className, path)}\n${text}`;
  const wanted = Object.entries({ version: '2.0', format: 'ascii', class: className, object: baseNameOf(path) });
  const add = (files: CaseFiles, [key, value]: [string, string]): CaseFiles =>
    header.has(key) ? files : setEntry(files, path, ['FoamFile', key], value);
  return wanted.reduce(add, new Map([[path, text]])).get(path) ?? text;
}

/** Supplies what Froth's reader can do without but OpenFOAM's cannot: the folder `0`, and whole headers. */
export function forOpenFoam(given: CaseFiles): CaseFiles {
  const files = new Map(given);
  for (const [path, text] of given) {
    const restored = path.replace(/^0\.(orig|org)\//, '0/').replace(/\.(orig|org)$/, '');
    if (!files.has(restored)) files.set(restored, text);
  }
  const foamCase = new FoamCase(new Map(files));
  for (const [path, written] of foamCase.files) {
    const text = written.replace(/^\ufeff/, '');
    const isRead = NEEDS_HEADER.test(path) || (/^0\/[^/]+$/.test(path) && isFieldFile(text));
    const isLacking = isRead && !WHOLE_HEADER.test(text.slice(0, 4000));
    // A file that cannot be read is passed on as it is.
    files.set(path, (isLacking && new ProblemList().attempt(() => withHeader(foamCase, path, text))) || text);
  }
  return files;
}
