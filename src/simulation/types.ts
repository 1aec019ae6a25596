import type { BackendKind, SolveReport } from '../backend/backend';
import type { CaseFiles } from '../foam/caseFiles';
import type { Problem } from '../foam/problem';
import type { Content } from '../foam/textBuffer';
import type { Geometry, PolyMesh } from '../mesh/polyMesh';
import type { Dimensions } from '../tensor/dimensions';
import type { TensorType } from '../tensor/types';

export type BackendChoice = BackendKind | 'auto';

export interface SimulationOptions {
  /** `auto` by default. `gpu` fails where there is no adapter; it never falls back. */
  readonly backend?: BackendChoice;
  /** The WebGPU entry point; `navigator.gpu` by default. */
  readonly gpu?: GPU;
  /** Told of each stage of setting up, such as `Meshing`. */
  readonly onProgress?: (stage: string) => void;
}

export interface FieldInfo {
  readonly name: string;
  readonly location: 'cell' | 'face';
  readonly type: TensorType;
  readonly dimensions: Dimensions;
}

/** Values in the numbering of the mesh files, with all components of an element side by side. */
export interface FieldValues extends FieldInfo {
  /** For each cell, or each internal face. */
  readonly internal: Float64Array;
  /** For each boundary face, from the first face of the first patch. Empty faces repeat their cell, or carry no flux. */
  readonly boundary: Float64Array;
}

export interface StepReport {
  readonly step: number;
  readonly time: number;
  readonly deltaT: number;
  readonly solves: readonly SolveReport[];
  readonly courant?: { readonly mean: number; readonly max: number };
  readonly continuity?: { readonly local: number; readonly global: number; readonly cumulative: number };
  /** Whether `writeControl` asks for this time. */
  readonly write: boolean;
  /** Things to say once, such as a change of backend. */
  readonly notices: readonly Problem[];
}

/** All that a run needs to go on from a time, on either backend. It survives `structuredClone`. */
export interface Checkpoint {
  readonly time: number;
  readonly step: number;
  readonly clock: Readonly<Record<string, number>>;
  readonly arrays: ReadonlyMap<string, Float64Array>;
}

/** A running case. Make one call at a time. */
export interface Simulation {
  readonly application: string;
  readonly files: CaseFiles;
  readonly mesh: PolyMesh;
  readonly geometry: Geometry;
  readonly backend: { readonly kind: BackendKind; readonly reason: string };
  /** Warnings and notices from setting up. */
  readonly problems: readonly Problem[];
  /** The fields that a time folder holds. */
  readonly fields: readonly FieldInfo[];
  /** Whether time counts iterations. */
  readonly steady: boolean;
  readonly time: number;
  /** The name of the folder for the present time. */
  readonly timeName: string;
  readonly endTime: number;
  /** `step` may still be called once the run has ended or converged. */
  readonly status: 'running' | 'ended' | 'converged' | 'diverged';
  /** Throws a `CaseError` if the run diverges, after going back to its last good state. */
  step(): Promise<StepReport>;
  /** Reads a field by its name, or an expression of the typed language such as `mag(curl(U))`. */
  read(expression: string): Promise<FieldValues>;
  /** Overwrites a field's cell values, as when a flow is carried to a new mesh or dye is painted. */
  write(name: string, internal: Float64Array): Promise<void>;
  /** The files of the present time folder, by name. */
  timeFolder(): Promise<Map<string, string>>;
  /** The same, a field at a time and not yet as text, so that a large mesh can be written in little memory. */
  timeFiles(): AsyncIterable<[name: string, content: Content]>;
  /**
   * Takes edited files. `live`: the flow carries on with them. `restart`: they need a new simulation, and this one is
   * unchanged, as it is when this throws a `CaseError`.
   */
  update(files: CaseFiles): Promise<'live' | 'restart'>;
  /** Carries the flow over to another backend. */
  switchBackend(choice: BackendChoice): Promise<void>;
  checkpoint(): Promise<Checkpoint>;
  restore(checkpoint: Checkpoint): Promise<void>;
  /** The names of the time folders among the case's files, earliest first. */
  readonly storedTimes: readonly string[];
  /** Takes the state and the clock from one of those. */
  load(timeName: string): Promise<void>;
  dispose(): void;
}
