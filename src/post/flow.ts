import type { CaseFiles } from '../foam/caseFiles';
import { ProblemList } from '../foam/problem';
import type { Geometry, PolyMesh } from '../mesh/polyMesh';
import type { Dimensions } from '../tensor/dimensions';
import { componentCount, componentIndex, type TensorType } from '../tensor/types';

/** Values for each cell and each boundary face, with an element's components side by side. */
export interface Values {
  readonly type: TensorType;
  readonly internal: Float64Array;
  readonly boundary: Float64Array;
}

interface FieldHeader {
  readonly name: string;
  readonly location: 'cell' | 'face';
  readonly type: TensorType;
  readonly dimensions: Dimensions;
}

export type Field = FieldHeader & Values;

/** What post-processing needs of a simulation. */
export interface Flow {
  readonly files: CaseFiles;
  readonly mesh: PolyMesh;
  readonly geometry: Geometry;
  readonly fields: readonly FieldHeader[];
  readonly time: number;
  readonly steady: boolean;
  read(expression: string): Promise<Field>;
}

export const hasField = (flow: Flow, name: string): boolean => flow.fields.some((field) => field.name === name);

/** Runs `work`, keeping its problems instead of stopping at them. */
export async function attempt<T>(problems: ProblemList, work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    return problems.attempt(() => {
      throw error;
    });
  }
}

/** Undefined where the case has no such field. */
export const readIfPresent = (flow: Flow, expression: string): Promise<Field | undefined> =>
  attempt(new ProblemList(), () => flow.read(expression));

/** The flow as it is now, reading each expression once however often it is asked for. */
export function frozen(flow: Flow): Flow {
  const known = new Map<string, Promise<Field>>();
  const { files, mesh, geometry, fields, time, steady } = flow;
  const read = (expression: string): Promise<Field> => {
    const field = known.get(expression) ?? flow.read(expression);
    known.set(expression, field);
    return field;
  };
  return { files, mesh, geometry, fields, time, steady, read };
}

/** How often each stored component appears in the whole tensor. */
const MULTIPLICITY: Partial<Record<TensorType, readonly number[]>> = {
  symmTensor: [1, 2, 2, 1, 2, 1],
  symmTensorThird: [1, 3, 3, 3, 6, 3, 1, 3, 3, 1],
};

export function magnitudeAt(values: ArrayLike<number>, type: TensorType, element = 0): number {
  const width = componentCount(type);
  const weights = MULTIPLICITY[type];
  let sum = 0;
  for (let k = 0; k < width; k++) sum += (weights ? weights[k] : 1) * values[element * width + k] ** 2;
  return Math.sqrt(sum);
}

/** One component by name, or the magnitude if the type has no such component. A scalar keeps its sign. */
export function scalarOf(field: Values, component: string): Values {
  const { type } = field;
  if (type === 'scalar') return field;
  const width = componentCount(type);
  const index = componentIndex(type, component);
  const reduce = (values: Float64Array): Float64Array => {
    const result = new Float64Array(values.length / width);
    if (index >= 0) for (let i = 0; i < result.length; i++) result[i] = values[i * width + index];
    else if (type !== 'vector') for (let i = 0; i < result.length; i++) result[i] = magnitudeAt(values, type, i);
    else {
      for (let i = 0, j = 0; i < result.length; i++, j += 3) {
        result[i] = Math.sqrt(values[j] * values[j] + values[j + 1] * values[j + 1] + values[j + 2] * values[j + 2]);
      }
    }
    return result;
  };
  return { type: 'scalar', internal: reduce(field.internal), boundary: reduce(field.boundary) };
}

/** `|U|`, `Ux` or `curl(U).z`. */
export function scalarName(name: string, type: TensorType, component: string): string {
  if (type === 'scalar') return name;
  if (componentIndex(type, component) < 0) return `|${name}|`;
  return /^\w+$/.test(name) ? name + component : `${name}.${component}`;
}

/** Cell values, which the boundary faces repeat. */
export function fromCells(mesh: PolyMesh, values: ArrayLike<number>): Values {
  const owners = mesh.owner.subarray(mesh.neighbour.length);
  const boundary = new Float64Array(owners.length);
  for (let face = 0; face < owners.length; face++) boundary[face] = values[owners[face]];
  return { type: 'scalar', internal: new Float64Array(values), boundary };
}

export function largestSpeed({ internal }: Values): number {
  let most = 0;
  for (let i = 0; i < internal.length; i += 3) {
    most = Math.max(most, internal[i] ** 2 + internal[i + 1] ** 2 + internal[i + 2] ** 2);
  }
  return Math.sqrt(most);
}
