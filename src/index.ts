// Froth as a library. It has no DOM in it, and runs in a page, a worker or Node.
export type { SolveReport } from './backend/backend';
export type { CaseFiles } from './foam/caseFiles';
export type { Dictionary } from './foam/dictionary';
export { setEntry } from './foam/edit';
export { FoamCase } from './foam/foamCase';
export { CaseError, formatProblem, type Problem, type Source } from './foam/problem';
export { parseDictionary } from './foam/resolve';
export { loadMesh } from './mesh/loadMesh';
export type { Geometry, Patch, PolyMesh } from './mesh/polyMesh';
export { formatStep } from './simulation/log';
export { createSimulation } from './simulation/simulation';
export type * from './simulation/types';
export type { Dimensions } from './tensor/dimensions';
export type { TensorType } from './tensor/types';
