import { FoamCase } from '../foam/foamCase';
import { inspectMesh } from '../mesh/loadMesh';
import { formatQuality, measureQuality } from '../mesh/quality';
import { formatLabelled } from '../simulation/log';
import type { CaseRequest } from './arguments';
import { readInput } from './input';
import { isMeshFile, Output } from './output';
import { terminal } from './terminal';

export async function mesh(request: CaseRequest): Promise<void> {
  const { files, out, isInPlace } = await readInput(request);
  const isDescribed = new FoamCase(files).pathOf('blockMeshDict') !== undefined;
  const foamCase = new FoamCase(isDescribed ? new Map([...files].filter(([path]) => !isMeshFile(path))) : files);
  terminal.status('Meshing');
  const { mesh, geometry, faults } = inspectMesh(foamCase);
  const output = new Output(out);
  terminal.status('Writing the mesh');
  if (!isInPlace) output.writeCase(foamCase.files);
  if (isDescribed || !isInPlace) await output.writeMesh(mesh);
  for (const line of formatQuality(measureQuality(mesh, geometry))) terminal.log(line);
  for (const problem of foamCase.notices.all) terminal.warn(formatLabelled(problem));
  for (const fault of faults) terminal.warn(formatLabelled({ ...fault, severity: 'warning' }));
  if (isDescribed || !isInPlace) terminal.log(`\nWrote ${output.pathOf('constant/polyMesh')}`);
}
