import type { Parameter, Registered } from '../foam/registry';
import type { FieldSpec, Region } from '../fv';

/** Settings in one file. A keyword with slashes is a path through sub-dictionaries. */
export interface Settings {
  readonly file: string;
  readonly parameters: readonly Parameter[];
}

/** What a case needs in order to use a solver or a model. Forms and new cases are made from this. */
export interface Needs {
  /** The field files. */
  readonly fields: readonly FieldSpec[];
  /** The names that need an entry under `solvers` in fvSolution. */
  readonly solves: readonly string[];
  /** Sound entries for divSchemes. */
  readonly divSchemes: Readonly<Record<string, string>>;
}

export interface SolverDefinition extends Registered, Needs {
  /** `steady` counts iterations as time. `once` solves a single time, and writes into the start time. */
  readonly timing: 'transient' | 'steady' | 'once';
  /** Its dictionary in fvSolution, and what that may hold. */
  readonly algorithm: { readonly name: string; readonly parameters: readonly Parameter[] };
  readonly properties: readonly Settings[];
  /** The interchangeable parts that it takes. */
  readonly models?: readonly ('viscosity' | 'turbulence' | 'fvOptions')[];
  /** Sound entries for interpolationSchemes, beyond `default linear`. */
  readonly interpolationSchemes?: Readonly<Record<string, string>>;
  /** Whether OpenFOAM's solver of this name honours `adjustTimeStep`. Froth's always does. */
  readonly adjustsInOpenFoam?: boolean;
  /** Reads the case, gives derived fields their first values, and returns one time step. */
  create(region: Region): () => void;
}
