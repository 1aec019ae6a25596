// Reads all of a case but its mesh.
import type { FoamCase } from '../foam/foamCase';
import { CaseError } from '../foam/problem';
import type { HostMesh } from '../fv/mesh/hostMesh';
import { Clock, readTimeControls } from './clock';
import { Model } from './model';

export interface ReadCase {
  readonly model: Model;
  readonly clock: Clock;
}

export function readCase(foamCase: FoamCase, host: HostMesh, options?: { dye?: boolean }): ReadCase {
  const { notices } = foamCase;
  const control = foamCase.dictionary('controlDict');
  const controls = notices.attempt(() => readTimeControls(foamCase, control));
  const model = notices.attempt(() => new Model(foamCase, host, options));
  if (!model || !controls) throw new CaseError(notices.all);
  const { definition, region } = model;
  if (controls.adjust && !model.isSteady && !definition.adjustsInOpenFoam)
    notices.add({
      severity: 'notice',
      message: `Froth adjusts the time step, but OpenFOAM's ${definition.keyword} would keep deltaT as it is.`,
      source: control.get('adjustTimeStep').source,
    });
  return {
    model,
    clock: new Clock(controls, region.start.value, foamCase.optional(`${region.start.name}/uniform/time`)),
  };
}

export function haveSameMesh(a: FoamCase, b: FoamCase): boolean {
  const meshPaths = [...a.files.keys(), ...b.files.keys()].filter((path) =>
    /^constant\/polyMesh\/(?!blockMeshDict)/.test(path),
  );
  if (meshPaths.some((path) => a.files.get(path) !== b.files.get(path))) return false;
  return `${a.optional('blockMeshDict')}` === `${b.optional('blockMeshDict')}`;
}
