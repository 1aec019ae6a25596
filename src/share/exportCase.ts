import { refineCase } from '../edit/refine';
import { EQUATIONS_FILE } from '../equation/caseProgram';
import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';
import { fail, type Problem } from '../foam/problem';
import { loadMesh } from '../mesh/loadMesh';
import { formatPolyMesh, hasPolyMesh } from '../mesh/polyMeshFiles';
import { boundsOf } from '../mesh/vec3';
import { applications } from '../simulation/applications';
import { solvers } from '../solvers';
import type { SolverDefinition } from '../solvers/definition';
import { safeName } from './caseFile';
import { forOpenFoam } from './conform';
import { executableEntries } from './executableEntries';
import { whyIgnored } from './litter';
import { withoutResults } from './results';
import { allrun, decomposeParDict, MOST_RANKS, type RunPlan, slurmScript } from './runScripts';
import { EXPRESSIONS_FILE, supplySettings, translateFormulas, withPlainCounts } from './translate';

export interface ExportOptions {
  /** Time folders to add, by path. Without them, the case's stored results are left out too. */
  readonly results?: CaseFiles;
  /** MPI ranks; 1 runs in serial. */
  readonly ranks?: number;
  /** The factor on the cell counts, which the time step follows. */
  readonly refinement?: number;
}

export interface ExportedCase {
  readonly folder: string;
  readonly files: CaseFiles;
  readonly executable: readonly string[];
}

const notice = (message: string): Problem => ({ severity: 'notice', message });

/** The solver's name goes into a script, so that it is taken from Froth's own list. */
function solverOf(foamCase: FoamCase): SolverDefinition {
  const { name, source } = foamCase.application();
  if (!solvers.find(name) && applications.find(name)) {
    fail(
      'Typed equations cannot be exported: OpenFOAM has no solver that reads them.',
      source,
      'Use Share to pass the case on to another Froth.',
    );
  }
  return solvers.get(name, source);
}

/** What the user should know before exporting. Throws a `CaseError` if OpenFOAM could not run the case. */
export function exportProblems(given: CaseFiles): Problem[] {
  const files = withoutResults(given);
  const foamCase = new FoamCase(files);
  const solver = solverOf(foamCase);
  const problems = executableEntries(given);
  if (files.has(EQUATIONS_FILE)) {
    problems.push({
      severity: 'warning',
      message: `Typed equations cannot be exported: OpenFOAM runs ${solver.keyword} without those in ${EQUATIONS_FILE}.`,
    });
  }
  const translated = translateFormulas(files, foamCase.startTime().name);
  if (translated !== files)
    problems.push(
      notice('Formulas are written as expressions, which need OpenFOAM from openfoam.com, v1912 or later.'),
    );
  if (
    foamCase.dictionary('controlDict').flag('adjustTimeStep', false) &&
    solver.timing === 'transient' &&
    !solver.adjustsInOpenFoam
  ) {
    problems.push(notice(`OpenFOAM's ${solver.keyword} ignores adjustTimeStep, and keeps deltaT as it is.`));
  }
  return problems;
}

/** The fields whose last solve OpenFOAM looks up under `<name>Final`. */
function finalSolves({ timing, solves, algorithm }: SolverDefinition): readonly string[] {
  return timing === 'transient' ? solves.filter((name) => algorithm.name === 'PIMPLE' || name.startsWith('p')) : [];
}

function refined(given: CaseFiles, factor: number): CaseFiles {
  const files = withoutResults(given);
  const foamCase = new FoamCase(files);
  const { name: time } = foamCase.startTime();
  const listed = foamCase
    .fieldNames(time)
    .find((name) => /\bnonuniform\b/.test(files.get(foamCase.fieldPath(name, time) ?? '') ?? ''));
  if (listed)
    fail(
      `${time}/${listed} lists values for this mesh, so that the mesh cannot be refined.`,
      undefined,
      'Start from uniform fields.',
    );
  return refineCase(files, factor);
}

/** A case that OpenFOAM runs unchanged, with `sh Allrun`. */
export function exportCase(
  name: string,
  given: CaseFiles,
  { results, ranks = 1, refinement = 1 }: ExportOptions = {},
): ExportedCase {
  if (!Number.isInteger(ranks) || ranks < 1 || ranks > MOST_RANKS)
    fail(`The number of ranks must be from 1 to ${MOST_RANKS}.`);
  if (results && refinement !== 1) fail('Results belong to their own mesh, and cannot go with a refined one.');
  const chosen = refinement === 1 ? (results ? given : withoutResults(given)) : refined(given, refinement);
  const kept = [...chosen].filter(([path]) => !whyIgnored(path));
  const foamCase = new FoamCase(forOpenFoam(new Map(kept)));
  const solver = solverOf(foamCase);
  const start = foamCase.startTime();
  const isFresh = start.name === foamCase.times()[0]?.name;
  const startsPotential = isFresh && foamCase.optional('frothDict')?.word('initialise', '') === 'potentialFlow';
  const isModule = foamCase.dictionary('controlDict').word('application', 'foamRun') === 'foamRun';

  let converted = supplySettings(
    new Map([...(results ?? []), ...foamCase.files]),
    finalSolves(solver),
    startsPotential || solver.timing === 'once',
  );
  for (const time of new FoamCase(converted).times()) converted = translateFormulas(converted, time.name);
  const files = new Map(hasPolyMesh(converted) ? converted : withPlainCounts(converted));
  const preparations = {
    blockMesh: !hasPolyMesh(files),
    setExprFields: isFresh && files.get(EXPRESSIONS_FILE) !== given.get(EXPRESSIONS_FILE),
    setFields: isFresh && foamCase.pathOf('setFieldsDict') !== undefined,
    potentialFoam: startsPotential,
  };
  const plan: RunPlan = {
    name: safeName(name),
    preparations: Object.entries(preparations).flatMap(([program, isNeeded]) => (isNeeded ? [program] : [])),
    solver: isModule ? 'foamRun' : solver.keyword,
    ranks,
    writesStart: solver.timing === 'once',
  };
  files.set('Allrun', allrun(plan)).set(`${plan.name}.foam`, '');
  if (results || ranks > 1) {
    const { mesh, geometry } = loadMesh(new FoamCase(given));
    if (results && preparations.blockMesh) for (const [path, text] of formatPolyMesh(mesh)) files.set(path, text);
    const { min, max } = boundsOf(mesh.points);
    const extents = geometry.solvedDirections.map((isSolved, axis) => (isSolved ? max[axis] - min[axis] : 0));
    if (ranks > 1)
      files.set('system/decomposeParDict', decomposeParDict(ranks, extents)).set('job.slurm', slurmScript(plan));
  }
  return { folder: plan.name, files, executable: ['Allrun', 'job.slurm'] };
}
