// Built-in cases, cut to a fixed amount of work.
import type { CaseFiles } from '../../src/foam/caseFiles';
import { entryAt, removeEntry, setEntry } from '../../src/foam/edit';
import { FoamCase } from '../../src/foam/foamCase';
import { builtIn } from '../../src/share/testing/cases';

type Edit = readonly [file: string, path: string, value: string | number | undefined];

/** An entry with no value is removed. */
function edited(files: CaseFiles, edits: readonly Edit[]): CaseFiles {
  return edits.reduce((result, [file, path, value]) => {
    const keys = path.split('/');
    if (value !== undefined) return setEntry(result, file, keys, String(value));
    return entryAt(new FoamCase(result).dictionary(file), keys) ? removeEntry(result, file, keys) : result;
  }, files);
}

export const timeStepOf = (files: CaseFiles): number => new FoamCase(files).dictionary('controlDict').scalar('deltaT');

/** Takes exactly `steps` steps, and writes the last. */
export function withSteps(files: CaseFiles, steps: number): CaseFiles {
  const endTime = (steps * timeStepOf(files)).toPrecision(12);
  const controls = {
    endTime,
    adjustTimeStep: 'no',
    writeControl: 'timeStep',
    writeInterval: steps,
    functions: undefined,
  };
  return edited(files, [
    ...Object.entries(controls).map(([key, value]): Edit => ['system/controlDict', key, value]),
    ['system/fvSolution', 'SIMPLE/residualControl', undefined],
  ]);
}

/** An even cavity at a Reynolds number of 1000, whose lid moves half a cell in a step. */
export async function cavity(side: number, dimensions: 2 | 3): Promise<CaseFiles> {
  const block = `(hex (0 1 2 3 4 5 6 7) (${side} ${side} ${dimensions === 3 ? side : 1}) simpleGrading (1 1 1))`;
  return edited(await builtIn(dimensions === 3 ? 'cavity3D' : 'cavity'), [
    ['system/blockMeshDict', 'blocks', block],
    ['system/controlDict', 'deltaT', (0.5 / side).toPrecision(6)],
    ['constant/transportProperties', 'nu', 0.001],
    ['system/fvSolution', 'solvers/p/tolerance', 1e-6],
    ['system/fvSolution', 'solvers/U/tolerance', 1e-5],
  ]);
}
