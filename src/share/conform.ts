import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';

/** Supplies what Froth can do without but OpenFOAM cannot. A case that needs nothing is unchanged. */
export function forOpenFoam(given: CaseFiles): CaseFiles {
  const files = new Map(given);
  const foamCase = new FoamCase(given);
  for (const name of foamCase.fieldNames()) files.set(`0/${name}`, given.get(foamCase.fieldPath(name) ?? '') ?? '');
  for (const [path, text] of given) {
    const restored = path.replace(/^0\.(orig|org)\//, '0/');
    if (!files.has(restored)) files.set(restored, text);
  }
  return files;
}
