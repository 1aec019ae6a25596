import type { Dictionary } from '../../foam/dictionary';
import type { FoamCase } from '../../foam/foamCase';
import { fail } from '../../foam/problem';
import type { Parameter, Registered } from '../../foam/registry';
import { type Vec3, vectorAt } from '../../mesh/vec3';
import { componentCount } from '../../tensor/types';
import { type Domain, flatten, pointsOfFace } from '../domain';
import type { Flow, Values } from '../flow';
import { facesOfAll, meanValue, patchesNamed } from '../patches';
import type { Mark, Plot, Readout } from '../plot';
import type { Exact, Known, Profile } from '../profile';
import { cellsAlong, cellValue, sampleAt } from '../sample';
import { type Axis, boxCentre, planeAxes, withComponent } from '../space';
import type { TimeSeries } from '../timeSeries';
import type { SampleLine } from '../viewSettings';

export interface Findings {
  readonly readouts?: readonly Readout[];
  readonly plots?: readonly Plot[];
  readonly marks?: readonly Mark[];
}

/** What a flow should be, for its settings and its time as they are now. */
export interface Reference extends Known {
  readonly profiles?: readonly Profile[];
  /** `history` holds what `record` gave after each step. */
  compare?(history: TimeSeries): Promise<Findings>;
}

export interface ReferenceType extends Registered {
  /** Whether it draws over the flow, and so is needed even while no panel shows its figures. */
  readonly hasMarks?: boolean;
  make(setting: Setting): Promise<Reference>;
  /** Values for the history, and how much time may pass before the next are needed. */
  record?(setting: Setting): Promise<{ readonly values: Record<string, number>; readonly interval: number }>;
}

export const parameter = (keyword: string, kind: Parameter['kind'], help: string, example?: string): Parameter => ({
  keyword,
  kind,
  help,
  example,
  optional: example !== undefined,
});

/** A reference's entries, with the flow. Speeds and properties are read from the case, so that they follow its sliders. */
export class Setting {
  readonly flow: Flow;
  readonly domain: Domain;
  readonly foamCase: FoamCase;
  readonly entries: Dictionary;
  /** The axes that run rightwards and upwards in the view. */
  readonly x: Axis;
  readonly y: Axis;

  constructor(flow: Flow, domain: Domain, foamCase: FoamCase, entries: Dictionary) {
    this.flow = flow;
    this.domain = domain;
    this.foamCase = foamCase;
    this.entries = entries;
    [this.x, this.y] = planeAxes(domain.plane?.axis ?? 2);
  }

  /** The faces of the patch that an entry names. */
  faces(key: string, usual: string): number[] {
    const { source } = this.entries.find(key) ?? this.entries;
    return facesOfAll(patchesNamed(this.flow.mesh, this.entries.word(key, usual), source));
  }

  corners(faces: readonly number[]): Vec3[] {
    const { mesh } = this.flow;
    return faces.flatMap((face) =>
      Array.from(pointsOfFace(mesh, face), (point) => flatten(this.domain, vectorAt(mesh.points, point))),
    );
  }

  async mean(field: string, faces: readonly number[]): Promise<number[]> {
    return meanValue(this.domain, await this.flow.read(field), faces);
  }

  async valueAt(field: string, point: Vec3): Promise<number[]> {
    const value = sampleAt(this.domain, await this.flow.read(field), point);
    return value ?? fail(`The point (${point.join(' ')}) is outside the mesh.`, this.entries.source);
  }

  property(name: string): number {
    return this.foamCase.dictionary('transportProperties').scalar(name);
  }

  /** The gas constant, and the ratio of specific heats. */
  gas(): { readonly R: number; readonly gamma: number } {
    const mixture = this.foamCase.dictionary('thermophysicalProperties').subDict('mixture');
    const R = 8314.47 / mixture.subDict('specie').scalar('molWeight');
    const heat = mixture.subDict('thermodynamics');
    const Cp = heat.has('Cp') ? heat.scalar('Cp') : heat.scalar('Cv') + R;
    return { R, gamma: Cp / (Cp - R) };
  }

  /** A point of the view's plane, or of a 3D mesh's middle plane. */
  point(x: number, y: number): Vec3 {
    return withComponent(withComponent(boxCentre(this.domain.bounds), this.x, x), this.y, y);
  }

  /** The line right through the mesh along an axis. */
  span(axis: Axis, through = boxCentre(this.domain.bounds)): SampleLine {
    const { min, max } = this.domain.bounds;
    return { start: withComponent(through, axis, min[axis]), end: withComponent(through, axis, max[axis]) };
  }

  /** The cross-section of a duct at the entry `at`: by default, half way along. */
  section(): SampleLine {
    const middle = boxCentre(this.domain.bounds);
    return this.span(this.y, withComponent(middle, this.x, this.entries.scalar('at', middle[this.x])));
  }

  /** The cells on a line, with the mean velocity along the duct through them. */
  async bulk(line: SampleLine): Promise<{ cells: number[]; speed: number }> {
    const { internal } = await this.flow.read('U');
    const { cellVolumes } = this.flow.geometry;
    const cells = cellsAlong(this.domain, line.start, line.end).map(({ cell }) => cell);
    if (cells.length === 0) fail('The section is outside the mesh.', this.entries.source);
    const sum = (valueAt: (cell: number) => number): number =>
      cells.reduce((all, cell) => all + cellVolumes[cell] * valueAt(cell), 0);
    return { cells, speed: sum((cell) => internal[3 * cell + this.x]) / sum(() => 1) };
  }

  /** The profile of a field, or of a vector's component along the view's x. */
  profile(title: string, line: SampleLine, field = 'U'): Profile {
    return { title, ...line, field, component: field === 'U' ? 'xyz'[this.x] : '' };
  }

  /** A vector in the view's plane. */
  vector(x: number, y: number): Vec3 {
    return withComponent(withComponent([0, 0, 0], this.x, x), this.y, y);
  }

  /** The root mean square and the greatest of the differences between cell values and the exact ones. */
  errors(field: Values, exact: Exact, cells?: readonly number[]): { rms: number; largest: number } {
    const { mesh, geometry } = this.flow;
    const count = cells?.length ?? mesh.cellCount;
    let [sum, largest] = [0, 0];
    for (let i = 0; i < count; i++) {
      const cell = cells?.[i] ?? i;
      const [value, wanted] = [cellValue(field, cell), exact(vectorAt(geometry.cellCentres, cell))];
      let square = 0;
      for (let k = 0; k < componentCount(field.type); k++) square += (value[k] - wanted[k]) ** 2;
      sum += square;
      largest = Math.max(largest, square);
    }
    return { rms: Math.sqrt(sum / count), largest: Math.sqrt(largest) };
  }
}

/** The entry of a table whose key is within 1% of `value`. */
export const tabulated = <T>(table: ReadonlyMap<number, T>, value: number): T | undefined =>
  [...table].find(([key]) => Math.abs(value / key - 1) < 0.01)?.[1];
