import type { CaseFiles } from '../../foam/caseFiles';
import type { Problem } from '../../foam/problem';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { writeZip } from '../../share/archive';
import { type ExportOptions, exportCase, exportProblems } from '../../share/exportCase';
import type { TaskContext } from '../../simulation/worker/protocol';

export const problems = (_: TaskContext, files: CaseFiles): Problem[] => exportProblems(files);

/** How many directions a refinement multiplies; 0 for a ready mesh, which cannot be refined. */
export const refinedDirections = ({ simulation }: TaskContext): number =>
  hasPolyMesh(simulation.files) ? 0 : simulation.geometry.solvedDirections.filter(Boolean).length;

/** The time folder of the flow in view. */
export async function presentResults({ simulation }: TaskContext): Promise<CaseFiles> {
  return new Map([...(await simulation.timeFolder())].map(([name, text]) => [`${simulation.timeName}/${name}`, text]));
}

export function pack(_: TaskContext, name: string, given: CaseFiles, options: ExportOptions): Blob {
  const { folder, files, executable } = exportCase(name, given, options);
  return new Blob([writeZip(folder, files, executable)], { type: 'application/zip' });
}
