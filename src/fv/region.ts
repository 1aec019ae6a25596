// Everything that one trace of a case shares: its files, mesh, time, settings and named fields.
import type { Dictionary, Key } from '../foam/dictionary';
import type { FoamCase, TimeFolder } from '../foam/foamCase';
import { fail, type Problem, type ProblemList, type Source } from '../foam/problem';
import type { Node } from '../kernel/node';
import { Program } from '../kernel/program';
import { inside } from '../kernel/stencil';
import { type Dimensions, dimArea, dimLength, dimless, dimVolume } from '../tensor/dimensions';
import type { Shape } from '../tensor/quantity';
import type { TensorType } from '../tensor/types';
import { everywhere, Field, type Location } from './field';
import type { Matrix } from './matrix/matrix';
import { FvMesh, type Sample } from './mesh/fvMesh';
import type { HostMesh } from './mesh/hostMesh';
import { Schemes } from './schemes/schemes';
import { Solution } from './solution';
import type { StoredField } from './storedField';
import { Time } from './time';

/** Turns a user's formula of position and time into a field. It is parsed, never run. */
export type FormulaReader = (region: Region, dictionary: Dictionary, key: string, shape: Shape) => Field;

/** Looks on as a step is traced. Whatever it wants to see, it makes an output of the program. */
export interface Observer {
  /** Called as an equation is solved, while its field still has the values from before. */
  equation(matrix: Matrix): void;
  /** Called when a named part of the algorithm has finished. */
  stage(name: string, tex: string): void;
}

export class Region {
  readonly foamCase: FoamCase;
  readonly start: TimeFolder;
  readonly problems: ProblemList;
  readonly program = new Program();
  readonly mesh: FvMesh;
  readonly time: Time;
  readonly schemes: Schemes;
  readonly solution: Solution;
  readonly readFormula: FormulaReader;
  readonly stored = new Map<string, StoredField>();
  /** Named quantities that follow from the stored fields, such as `nuEff`. */
  readonly derived = new Map<string, () => Field>();
  /** Uniform values to report after the plan that is being traced. */
  readonly monitors = new Map<string, Node>();
  /** Problems to report if their uniform value turns out non-zero. */
  readonly checks = new Map<Node, Problem>();
  /** Text that decides the starting state. An edit that changes it needs a restart. */
  readonly origins: string[] = [];
  /** What must be worked out afresh if the primary fields are replaced. */
  readonly derivations: (() => void)[] = [];
  observer?: Observer;

  constructor(foamCase: FoamCase, host: HostMesh, readFormula: FormulaReader) {
    this.foamCase = foamCase;
    this.problems = foamCase.notices;
    this.start = foamCase.startTime();
    this.mesh = new FvMesh(host, this.program);
    const deltaT = this.problems.attempt(() => foamCase.dictionary('controlDict').scalar('deltaT', 1)) ?? 1;
    this.time = new Time(this.program, { time: this.start.value, deltaT, isFirstStep: true });
    this.schemes = new Schemes(foamCase.dictionary('fvSchemes'), this);
    this.solution = new Solution(foamCase.dictionary('fvSolution'), this);
    this.readFormula = readFormula;
  }

  get names(): string[] {
    return [...this.stored.keys(), ...this.derived.keys()];
  }

  find(name: string): Field | undefined {
    return this.stored.get(name) ?? this.derived.get(name)?.();
  }

  lookup(name: string, source?: Source): Field {
    return (
      this.find(name) ??
      fail(`This needs the field '${name}', which this solver lacks.`, source, `It has: ${this.names.join(', ')}.`)
    );
  }

  field(name: string, location: Location, { type, dimensions }: Shape, components: readonly Sample[]): Field {
    return new Field(name, location, { type, dimensions, components }, this);
  }

  /** A value that can change while the flow runs, with nothing compiled again. `key` must be unique. */
  parameter(name: string, shape: Shape, value: readonly number[], key = name): Field {
    const inputs = value.map((number, k) => this.program.input(`parameter ${key} ${k}`, 'uniform', () => [number]));
    return Field.uniform(name, shape, inputs);
  }

  /** A scalar parameter from a dictionary. It can then be looked up by its name. */
  property(dictionary: Dictionary, key: Key, dimensions: Dimensions = dimless, fallback?: number): Field {
    const name = typeof key === 'string' ? key : key[0];
    const value = this.problems.attempt(() => dictionary.dimensioned(key, dimensions, fallback)) ?? 1;
    const field = this.parameter(name, { type: 'scalar', dimensions }, [value], `${dictionary.name} ${name}`);
    if (!this.names.includes(name)) this.derived.set(name, () => field);
    return field;
  }

  /** A property that has no meaning below zero. With `strictly`, it has none at zero either. */
  positiveProperty(dictionary: Dictionary, key: Key, dimensions?: Dimensions, strictly = true): Field {
    const entry = dictionary.find(key);
    const value = this.problems.attempt(() => dictionary.scalar(key)) ?? 1;
    if (entry && (value < 0 || (strictly && value === 0))) {
      const message = `'${entry.keyword}' is ${value}, but ${strictly ? 'must be above zero' : 'cannot be negative'}.`;
      this.problems.add({ severity: 'error', message, source: entry.source, remedy: 'Give it a positive value.' });
    }
    return this.property(dictionary, key, dimensions);
  }

  private geometry(
    name: string,
    location: Location,
    type: TensorType,
    dimensions: Dimensions,
    samples: Sample[],
  ): Field {
    return this.field(name, location, { type, dimensions }, samples);
  }

  get Sf(): Field {
    return this.geometry('Sf', 'face', 'vector', dimArea, this.mesh.Sf);
  }

  get magSf(): Field {
    return this.geometry('magSf', 'face', 'scalar', dimArea, [this.mesh.magSf]);
  }

  /** The outward unit normal of the boundary. */
  get normal(): Field {
    return this.geometry('n', 'boundary', 'vector', dimless, this.mesh.normal.map(everywhere));
  }

  get Cf(): Field {
    return this.geometry('Cf', 'face', 'vector', dimLength, this.mesh.Cf);
  }

  get C(): Field {
    return this.geometry('C', 'cell', 'vector', dimLength, this.mesh.C);
  }

  get V(): Field {
    const { V } = this.mesh;
    return this.geometry('V', 'cell', 'scalar', dimVolume, [{ inner: V, boundary: inside(V) }]);
  }

  /** Gives a stored field its first values from the others. */
  derive(work: () => void): void {
    this.derivations.push(work);
    work();
  }

  /** Marks the end of a part of the algorithm, with its equation in TeX. */
  stage(name: string, tex: string): void {
    this.observer?.stage(name, tex);
  }
}
