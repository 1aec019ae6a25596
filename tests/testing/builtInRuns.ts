// Runs the built-in cases, changed as a user would change them in the page.
import { readdirSync } from 'node:fs';
import type { BackendKind } from '../../src/backend/backend';
import { CASES_FOLDER } from '../../src/cli/installation';
import { loadNodeGpu } from '../../src/cli/nodeGpu';
import { withSettings } from '../../src/edit/choices';
import { readNotes } from '../../src/edit/notes';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { setEntry } from '../../src/foam/edit';
import { createSimulation } from '../../src/simulation/simulation';
import type { Simulation } from '../../src/simulation/types';

export const BUILT_IN = readdirSync(CASES_FOLDER).sort();

/** Whole values, by `file:keyword/keyword`, with the file named as in `system`, `constant` or `0`. */
export type Changes = Readonly<Record<string, string | number>>;

export function changed(given: CaseFiles, changes: Changes = {}): CaseFiles {
  return Object.entries(changes).reduce((files, [place, value]) => {
    const [name, path] = place.split(':');
    const file = [...files.keys()].find((known) => known.endsWith(`/${name}`));
    if (!file) throw new Error(`The case has no file '${name}'.`);
    return setEntry(files, file, path.split('/'), String(value));
  }, given);
}

/** Takes the option of one of the case's own choices whose label starts with `label`. */
export function chosen(given: CaseFiles, choice: string, label: string): CaseFiles {
  const options = readNotes(given).choices.find(({ name }) => name === choice)?.options;
  const option = options?.find((known) => known.label.startsWith(label));
  if (!option) throw new Error(`The choice '${choice}' has no option '${label}'.`);
  return withSettings(given, option.settings);
}

export async function withSimulation<T>(
  files: CaseFiles,
  backend: BackendKind,
  use: (simulation: Simulation) => Promise<T>,
): Promise<T> {
  const simulation = await createSimulation(files, {
    backend,
    gpu: backend === 'gpu' ? await loadNodeGpu() : undefined,
  });
  try {
    return await use(simulation);
  } finally {
    simulation.dispose();
  }
}

export async function finish(simulation: Simulation, afterStep?: () => Promise<void>): Promise<void> {
  while (simulation.status === 'running') {
    await simulation.step();
    await afterStep?.();
  }
}
