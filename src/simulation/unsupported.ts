// Files that would change OpenFOAM's answer, and that no solver of Froth reads. They are refused, never ignored.
import type { Dictionary } from '../foam/dictionary';
import type { Problem, Source } from '../foam/problem';
import type { Region } from '../fv';
import type { SolverDefinition } from '../solvers/definition';
import { activeEntries, activeOptions } from '../solvers/sources';

const refusal = (message: string, source: Source, remedy: string): Problem => ({
  severity: 'error',
  message,
  source,
  remedy,
});
const SWITCH_OFF = "Remove the entry, or set 'active no;' in it.";

function movingMesh(file: Dictionary | undefined): Problem[] {
  const entry = file?.find(['dynamicFvMesh', 'mover', 'topoChanger']);
  if (!entry || entry.text === 'staticFvMesh') return [];
  return [refusal('Froth has no moving meshes.', entry.source, 'Remove this file to run on a mesh at rest.')];
}

function radiation(file: Dictionary | undefined): Problem[] {
  if (!file?.flag('radiation', true) || file.word('radiationModel', 'none') === 'none') return [];
  const { source, text } = file.get('radiationModel');
  return [refusal(`Froth has no radiation model '${text}'.`, source, "Set 'radiation off;'.")];
}

export function unsupportedFeatures(region: Region, { keyword, models }: SolverDefinition): Problem[] {
  const { foamCase } = region;
  const unread = models?.includes('fvOptions') ? [] : activeOptions(region);
  return [
    ...unread.map(({ name, source }) =>
      refusal(`Froth's ${keyword} takes no fvOptions, so it cannot apply '${name}'.`, source, SWITCH_OFF),
    ),
    ...activeEntries(foamCase.optional('constant/MRFProperties')).map(({ name, source }) =>
      refusal(`Froth has no rotating frames (MRF), such as '${name}'.`, source, SWITCH_OFF),
    ),
    ...movingMesh(foamCase.optional('constant/dynamicMeshDict')),
    ...radiation(foamCase.optional('constant/radiationProperties')),
  ];
}
