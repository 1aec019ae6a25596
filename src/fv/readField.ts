// Reads the fields that a run starts from.
import type { Dictionary, Entry } from '../foam/dictionary';
import { fail } from '../foam/problem';
import type { Shape } from '../tensor/quantity';
import { componentCount } from '../tensor/types';
import type { Field } from './field';
import { readConditions } from './readConditions';
import type { Region } from './region';
import { Painter } from './setFields';
import { StoredField } from './storedField';
import { VolField } from './volField';

export interface FieldSpec extends Shape {
  readonly name: string;
  readonly help: string;
  /** A sound `internalField` for a new case. */
  readonly example?: string;
  /** Whether it may vary little about a large value, as absolute pressure and temperature do. */
  readonly hasLevel?: boolean;
  readonly solvedAs?: string;
  readonly keepsAll?: boolean;
}

/** Below this, a mean costs single precision too few digits to be worth keeping apart. */
const LEAST_LEVEL = 50;

function levelOf(values: Float64Array): number {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  const middle = (low + high) / 2;
  return Math.abs(middle) >= Math.max(LEAST_LEVEL, 2 * (high - low)) ? Math.fround(middle) : 0;
}

/** Long lists are compared as they are written, which is quicker than spelling them out again. */
function textOf(region: Region, entry: Entry): string {
  const long = entry.items.find((item) => item.kind === 'numbers' && item.count > 9)?.source;
  return (long && region.foamCase.files.get(long.file)?.slice(long.start, long.end)) ?? entry.text;
}

function readCells(region: Region, spec: FieldSpec, file: Dictionary, painter?: Painter): Float64Array {
  const { mesh, problems } = region;
  problems.attempt(() => file.dimensions('dimensions', spec.dimensions));
  const values = file.field('internalField', spec.type, mesh.host.poly.cellCount);
  painter?.cells(values);
  const entry = file.get('internalField');
  region.origins.push(textOf(region, entry));
  const width = componentCount(spec.type);
  const isDropped = Array.from({ length: width }, (_, k) => !spec.keepsAll && !mesh.isSolved(spec.type, k));
  if (isDropped.includes(true) && values.some((value, i) => isDropped[i % width] && Math.abs(value) > 1e-10))
    problems.add({
      severity: 'warning',
      message: `'${spec.name}' has a component in an empty direction, which is not solved for and is taken as zero.`,
      source: entry.source,
    });
  return values;
}

export const hasFieldFile = ({ foamCase, start }: Region, name: string): boolean =>
  foamCase.fieldPath(name, start.name) !== undefined;

/** Reads a cell field from the start time's folder, or from `fallback` if that has no such file. */
export function readField(region: Region, spec: FieldSpec, fallback?: Dictionary): VolField {
  const { foamCase, start, problems } = region;
  const file = problems.attempt(() => {
    if (hasFieldFile(region, spec.name)) return foamCase.field(spec.name, start.name);
    const remedy = `Add it, with a value and a condition for each patch. ${spec.help}`;
    return (
      fallback ?? fail(`The field file ${start.name}/${spec.name} is missing.`, foamCase.application().source, remedy)
    );
  });
  const painter = problems.attempt(() => new Painter(region, spec.name, spec.type));
  const values = file && problems.attempt(() => readCells(region, spec, file, painter));
  const level = values && spec.hasLevel ? levelOf(values) : 0;
  const width = componentCount(spec.type);
  const initial = (k: number, part: string): Float64Array | undefined => {
    if (!values || part !== 'inner') return undefined;
    const component = new Float64Array(values.length / width);
    for (let i = 0; i < component.length; i++) component[i] = values[i * width + k] - level;
    return component;
  };
  const field = new VolField(region, { ...spec, level, initial });
  field.conditions = readConditions(field, file && problems.attempt(() => file.subDict('boundaryField')), painter);
  region.origins.push(...field.conditions.map(({ type }) => type));

  const formula = file?.find('internalFormula');
  if (file && formula) {
    region.origins.push(formula.text);
    problems.attempt(() => field.set('inner', region.readFormula(region, file, 'internalFormula', spec).inner));
  }
  field.initialiseBoundary();
  return field;
}

/** A flux file's values in the engine's numbering. */
function readFaceValues(region: Region, file: Dictionary): Record<'inner' | 'boundary', Float64Array> {
  const { poly, numbering } = region.mesh.host;
  const all = new Float64Array(poly.owner.length);
  all.set(file.field('internalField', 'scalar', poly.neighbour.length));
  for (const { name, groups, type, start, size } of poly.patches) {
    const settings = file.subDict('boundaryField').findForPatch(name, groups)?.dictionary;
    if (type !== 'empty' && settings?.has('value')) all.set(settings.field('value', 'scalar', size), start);
  }
  return {
    inner: Float64Array.from(numbering.ownerFace, (face, f) =>
      poly.owner[face] === numbering.owner[f] ? all[face] : -all[face],
    ),
    boundary: Float64Array.from(numbering.boundaryFace, (face) => all[face]),
  };
}

/** A face flux: from its file if the start time has one, and otherwise from `formula`. */
export function readFlux(region: Region, name: string, formula: () => Field): StoredField {
  const { type, dimensions } = formula();
  const file = hasFieldFile(region, name) ? region.foamCase.field(name, region.start.name) : undefined;
  file?.dimensions('dimensions', dimensions);
  const values = file && readFaceValues(region, file);
  const flux = new StoredField(region, 'face', { name, type, dimensions, initial: (_, part) => values?.[part] });
  const derive = (): void => flux.assign(formula());
  if (file) region.derivations.push(derive);
  else region.derive(derive);
  return flux;
}

/** A stored field that starts as `formula`, and takes whatever it is assigned. */
export function derivedField(
  region: Region,
  name: string,
  formula: () => Field,
  options: { written?: boolean; level?: number } = {},
): VolField {
  const { type, dimensions } = formula();
  const field = new VolField(region, { name, type, dimensions, ...options });
  region.derive(() => field.force(formula()));
  return field;
}
