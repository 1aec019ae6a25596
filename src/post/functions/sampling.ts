import type { Dictionary } from '../../foam/dictionary';
import { fail } from '../../foam/problem';
import { between, distance, type Vec3 } from '../../mesh/vec3';
import { COMPONENT_NAMES, TENSOR_TYPES } from '../../tensor/types';
import { type Domain, domainOf, flatten } from '../domain';
import type { Field } from '../flow';
import { interpolatorOf } from '../interpolator';
import { locate } from '../locate';
import { unitOf } from '../quantity';
import { cellsAlong, cellValue, pointsAlong } from '../sample';
import { bracketed, type FunctionType, listedFields, type Table } from './functionType';

/** What OpenFOAM writes for a probe outside the mesh. */
const NOT_FOUND = -1e300;
const MOST_POINTS = 100_000;
const MOST_PLOTTED = 8;

interface Located {
  readonly point: Vec3;
  readonly cell: number;
}

/** `cell` takes the cell's value. Every other scheme interpolates, continuously and linearly. */
function samplerOf(
  entries: Dictionary,
  domain: Domain,
  usual: 'cell' | 'cellPoint',
): (field: Field, at: Located) => number[] {
  const scheme = entries.choice(
    'interpolationScheme',
    ['cell', 'cellPoint', 'cellPointFace', 'cellPatchConstrained'],
    usual,
  );
  return (field, { point, cell }) => {
    if (cell < 0) return COMPONENT_NAMES[field.type].map(() => NOT_FOUND);
    return scheme.startsWith('cellPoint')
      ? interpolatorOf(domain).at(field, cell, flatten(domain, point))
      : cellValue(field, cell);
  };
}

export const probes: FunctionType = {
  keyword: 'probes',
  help: 'Fields at points, through time.',
  make(entries, flow, warn) {
    const domain = domainOf(flow);
    const names = listedFields(entries, flow, warn);
    const sample = samplerOf(entries, domain, 'cell');
    const entry = entries.get(['probeLocations', 'points']);
    const places = entry
      .as((list) => list.list().all((item) => item.vector()))
      .map((point) => ({ point, cell: locate(domain, point) }));
    for (const { point } of places.filter(({ cell }) => cell < 0)) {
      warn({ message: `The probe at (${point.join(' ')}) is outside the mesh.`, source: entry.source });
    }
    const plotted = [...places.keys()].filter((i) => places[i].cell >= 0).slice(0, MOST_PLOTTED);
    return {
      marks: plotted.map((i) => ({ label: `${entries.name} ${i}`, points: [places[i].point] })),
      async measure(now) {
        const read: { field: Field; values: number[][] }[] = [];
        for (const name of names) {
          const field = await now.read(name);
          read.push({ field, values: places.map((place) => sample(field, place)) });
        }
        return {
          traces: read.map(({ field, values }) => ({
            name: { label: field.name, unit: unitOf(field) },
            values: Object.fromEntries(
              plotted.flatMap((i) =>
                COMPONENT_NAMES[field.type].flatMap((axes, k) =>
                  axes === 'xyz'[domain.plane?.axis ?? 3] ? [] : [[`${field.name}${axes} at ${i}`, values[i][k]]],
                ),
              ),
            ),
          })),
          tables: (format) =>
            read.map(({ field, values }) => ({
              file: field.name,
              heading: [
                ...places.map(
                  ({ point, cell }, i) => `# Probe ${i} ${bracketed(point, format)}${cell < 0 ? '  # Not Found' : ''}`,
                ),
                `# Probe\t${[...places.keys()].join('\t')}`,
                '# Time',
              ],
              lines: [[format(now.time), ...values.map((value) => bracketed(value, format))].join('\t')],
            })),
        };
      },
    };
  },
};

const EVEN = ['uniform', 'lineUniform'];
const IN_CELLS = ['midPoint', 'lineCell'];
const ON_FACES = ['face', 'lineFace'];
const IN_BOTH = ['midPointAndFace', 'lineCellFace'];

function placesOnLine(set: Dictionary, domain: Domain, type: string): Located[] {
  const [start, end] = [set.vector('start'), set.vector('end')];
  if (EVEN.includes(type)) {
    const count = set.integer('nPoints', 100);
    if (count < 2 || count > MOST_POINTS)
      fail(`'nPoints' must be from 2 to ${MOST_POINTS}.`, set.get('nPoints').source);
    return pointsAlong(start, end, count)
      .map((point) => ({ point, cell: locate(domain, point) }))
      .filter(({ cell }) => cell >= 0);
  }
  return cellsAlong(domain, start, end).flatMap(({ cell, enters, leaves }, i, all) => {
    const entry = i > 0 && enters - all[i - 1].leaves < 1e-9 ? [] : [enters];
    const middle = ON_FACES.includes(type) ? [] : [(enters + leaves) / 2];
    const shares = IN_CELLS.includes(type) ? middle : [...entry, ...middle, leaves];
    return shares.map((share) => ({ cell, point: between(start, end, share) }));
  });
}

/** As a list of names with their dictionaries, a dictionary of them, or one line given by `start` and `end`. */
function linesIn(entries: Dictionary): { name: string; set: Dictionary; type: string }[] {
  const entry = entries.find('sets');
  if (!entry)
    return [{ name: 'line', set: entries, type: entries.word('type') === 'graphCell' ? 'lineCell' : 'uniform' }];
  const named = entry.dictionary
    ? entry.dictionary.entries.map(({ keyword }) => ({ name: keyword, set: entries.subDict('sets').subDict(keyword) }))
    : entry.as((list) => list.list().all((item) => ({ name: item.word(), set: item.dictionary() })));
  return named.map(({ name, set }) => ({
    name,
    set,
    type: set.choice('type', [...EVEN, ...IN_CELLS, ...ON_FACES, ...IN_BOTH]),
  }));
}

export const sets: FunctionType = {
  keyword: 'sets',
  aliases: ['graph', 'singleGraph', 'graphUniform', 'graphCell'],
  help: 'Fields along lines, in a folder for each time.',
  make(entries, flow, warn) {
    const domain = domainOf(flow);
    const names = listedFields(entries, flow, warn);
    const sample = samplerOf(entries, domain, 'cellPoint');
    const isCsv = entries.choice('setFormat', ['raw', 'csv'], 'raw') === 'csv';
    const lines = linesIn(entries).map(({ name, set, type }) => {
      const places = placesOnLine(set, domain, type);
      if (places.length === 0) warn({ message: `The line '${name}' misses the mesh.`, source: set.source });
      const axis = set.choice('axis', ['x', 'y', 'z', 'xyz', 'distance'], 'distance');
      return {
        name,
        places,
        start: set.vector('start'),
        end: set.vector('end'),
        columns: axis === 'xyz' ? [...axis] : [axis],
      };
    });
    const tableOf = (
      { name, places, start, columns }: (typeof lines)[number],
      fields: Field[],
      format: (value: number) => string,
    ): Table => {
      const titles = fields.flatMap(({ name, type }) =>
        COMPONENT_NAMES[type].map((axes, k) => (axes ? `${name}_${k}` : name)),
      );
      const row = (place: Located): number[] => [
        ...columns.map((column) =>
          column === 'distance' ? distance(start, place.point) : place.point['xyz'.indexOf(column)],
        ),
        ...fields.flatMap((field) => sample(field, place)),
      ];
      return {
        file: `${[name, ...fields.map((field) => field.name)].join('_')}.${isCsv ? 'csv' : 'xy'}`,
        heading: isCsv ? [[...columns, ...titles].map((title) => title.replace(/^[=+\-@]/, "'$&")).join()] : [],
        lines: places.map((place) =>
          row(place)
            .map((value) => format(value))
            .join(isCsv ? ',' : '\t'),
        ),
      };
    };
    return {
      isSnapshot: true,
      marks: lines.map(({ name, start, end }) => ({ label: name, points: [start, end] })),
      profiles: lines
        .flatMap(({ name, start, end }) =>
          names.map((field) => ({ title: `${entries.name}: ${field} on ${name}`, start, end, field, component: '' })),
        )
        .slice(0, MOST_PLOTTED),
      async measure(now) {
        const fields: Field[] = [];
        for (const name of names) fields.push(await now.read(name));
        // OpenFOAM puts the fields of each type in one file.
        const groups = TENSOR_TYPES.map((type) => fields.filter((field) => field.type === type)).filter(
          (group) => group.length > 0,
        );
        return { tables: (format) => lines.flatMap((line) => groups.map((group) => tableOf(line, group, format))) };
      },
    };
  },
};
