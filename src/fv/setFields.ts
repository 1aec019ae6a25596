// Paints the starting fields as setFieldsDict asks.
import type { Dictionary } from '../foam/dictionary';
import type { ItemReader } from '../foam/items';
import { fail } from '../foam/problem';
import { type Registered, Registry } from '../foam/registry';
import { dot, minus, type Vec3, vectorAt } from '../mesh/vec3';
import type { TensorType } from '../tensor/types';
import type { BoundaryPatch } from './mesh/numbering';
import type { Region } from './region';

type Contains = (point: Vec3, index: number) => boolean;

interface Selection extends Registered {
  read(settings: Dictionary, region: Region): Contains;
}

function box(settings: Dictionary): Contains {
  const corners = (reader: ItemReader): [Vec3, Vec3] => [reader.vector(), reader.vector()];
  const boxes = settings.has('boxes')
    ? settings.read('boxes').list().all(corners)
    : [settings.has('box') ? settings.get('box').as(corners) : [settings.vector('min'), settings.vector('max')]];
  return (point) => boxes.some(([low, high]) => point.every((x, k) => x >= low[k] && x <= high[k]));
}

function sphere(settings: Dictionary): Contains {
  const centre = settings.vector(['origin', 'centre']);
  const [outer, inner] = [settings.scalar('radius'), settings.scalar('innerRadius', 0)];
  return (point) => {
    const distance = Math.hypot(...minus(point, centre));
    return distance <= outer && distance >= inner;
  };
}

function cylinder(settings: Dictionary): Contains {
  const start = settings.vector(['p1', 'point1']);
  const axis = minus(settings.vector(['p2', 'point2']), start);
  const [outer, inner] = [settings.scalar('radius'), settings.scalar('innerRadius', 0)];
  return (point) => {
    const offset = minus(point, start);
    const along = dot(offset, axis) / dot(axis, axis);
    const distance = Math.hypot(...offset.map((x, k) => x - along * axis[k]));
    return along > 0 && along < 1 && distance < outer && distance >= inner;
  };
}

function zone(settings: Dictionary, { mesh }: Region): Contains {
  const { cellZones } = mesh.host.poly;
  const cells = new Set(cellZones.get(settings.choice(['zone', 'name'], [...cellZones.keys()])));
  return (_, cell) => cells.has(cell);
}

export const selections = new Registry<Selection>('setFields region', [
  { keyword: 'boxToCell', help: 'The cells whose centres are in a box.', read: box },
  { keyword: 'sphereToCell', help: 'The cells whose centres are in a sphere.', read: sphere },
  { keyword: 'cylinderToCell', help: 'The cells whose centres are in a cylinder.', read: cylinder },
  { keyword: 'zoneToCell', help: 'The cells of a cell zone.', read: zone },
  { keyword: 'boxToFace', help: 'The boundary faces whose centres are in a box.', read: box },
]);

interface Stroke {
  readonly on: 'cells' | 'faces';
  readonly contains: Contains;
  readonly value: readonly number[];
}

const VALUE_TYPES = {
  volScalarFieldValue: 'scalar',
  volVectorFieldValue: 'vector',
  volSymmTensorFieldValue: 'symmTensor',
  volTensorFieldValue: 'tensor',
} as const;

export class Painter {
  private readonly region: Region;
  private readonly strokes: Stroke[] = [];

  /** Reads what is to be done to one field. A run that resumes from a later time is left alone. */
  constructor(region: Region, name: string, type: TensorType) {
    this.region = region;
    const { foamCase, start } = region;
    const file = start.value > (foamCase.times()[0]?.value ?? 0) ? undefined : foamCase.optional('setFieldsDict');
    if (!file) return;
    region.origins.push(file.toString());
    const add = (values: ItemReader, on: Stroke['on'], contains: Contains): void => {
      values.list().all((list) => {
        const given = VALUE_TYPES[list.choice(Object.keys(VALUE_TYPES) as (keyof typeof VALUE_TYPES)[])];
        const [field, value] = [list.word(), list.tensor(given)];
        if (field !== name) return;
        if (given !== type)
          fail(`'${name}' is a ${type} field, but this value is a ${given}.`, list.last, 'Change its kind.');
        this.strokes.push({ on, contains, value });
      });
    };
    if (file.has('defaultFieldValues')) add(file.read('defaultFieldValues'), 'cells', () => true);
    if (!file.has('regions')) return;
    file
      .read('regions')
      .list()
      .all((list) => {
        const selection = selections.get(list.word(), list.last);
        const settings = list.dictionary();
        const on = selection.keyword.endsWith('Face') ? 'faces' : 'cells';
        add(settings.read('fieldValues'), on, selection.read(settings, region));
      });
  }

  private paint(on: Stroke['on'], values: Float64Array, centres: Float64Array, first: number): void {
    for (const { contains, value } of this.strokes.filter((stroke) => stroke.on === on))
      for (let i = 0; i < values.length / value.length; i++)
        if (contains(vectorAt(centres, first + i), i)) values.set(value, i * value.length);
  }

  cells(values: Float64Array): void {
    this.paint('cells', values, this.region.mesh.host.geometry.cellCentres, 0);
  }

  faces({ patch }: BoundaryPatch, values: Float64Array): void {
    this.paint('faces', values, this.region.mesh.host.geometry.faceCentres, patch.start);
  }
}
