import type { CaseFiles } from '../foam/caseFiles';
import type { Dictionary } from '../foam/dictionary';
import { formatEntry } from '../foam/edit';
import { foamHeader } from '../foam/header';
import type { ItemReader } from '../foam/items';
import { fail, type Source } from '../foam/problem';
import { readDictionary } from '../foam/resolve';
import { type Content, type TextBuffer, textOfContent } from '../foam/textBuffer';
import type { Patch, PolyMesh } from './polyMesh';

export const POLY_MESH_FOLDER = 'constant/polyMesh';

/** Enough that a run from the written mesh gives the same answer. */
const POINT_PRECISION = 15;
const REMAKE = 'The files of polyMesh do not belong together. Make the mesh again.';

const OWN_KEYWORDS = ['type', 'inGroups', 'nFaces', 'startFace', 'neighbourPatch'];

const pathOf = (name: string): string => `${POLY_MESH_FOLDER}/${name}`;

/** A lone `boundary` file, as old cases keep, is no mesh. */
export const hasPolyMesh = (files: CaseFiles): boolean =>
  ['points', 'faces', 'owner'].some((name) => files.has(pathOf(name)));

function open(files: CaseFiles, name: string): ItemReader {
  const file = readDictionary(files, pathOf(name));
  return file.exact('')?.read() ?? fail(`${file.name} holds no list.`, { ...file.source, end: 0 }, REMAKE);
}

/** Checks that each value is a whole number below `bound`. */
function toLabels(values: Float64Array, bound: number, noun: string, source: Source): Int32Array {
  const labels = new Int32Array(values);
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] !== values[i] || labels[i] < 0 || labels[i] >= bound) {
      fail(`This list names ${noun} ${values[i]}, which the mesh does not have.`, source, REMAKE);
    }
  }
  return labels;
}

/** Faces are either rows led by their sizes, or a list of offsets and then a list of points. */
function readFaces(reader: ItemReader, pointCount: number): Pick<PolyMesh, 'faceStart' | 'facePoints'> {
  const last = reader.items[reader.items.length - 1];
  let starts: Float64Array;
  let points: Float64Array;
  if (reader.items.length > 2) {
    starts = reader.tensors('scalar');
    points = reader.tensors('scalar');
  } else {
    const isFlat = last.kind === 'numbers' && last.width === 0;
    const rows = isFlat ? [] : reader.list().all((list) => list.scalars());
    const sized = isFlat ? last.values : rows.flatMap((row) => [row.length, ...row]);
    starts = new Float64Array((isFlat ? last.count : rows.length) + 1);
    points = new Float64Array(sized.length - starts.length + 1);
    for (let face = 0, from = 0, to = 0; face + 1 < starts.length; starts[++face] = to) {
      for (let size = sized[from++]; size > 0 && from < sized.length; size--) points[to++] = sized[from++];
    }
  }
  const faceStart = toLabels(starts, points.length + 1, 'the offset', last.source);
  const thin = faceStart.findIndex((start, i) => (i === 0 ? start !== 0 : start - faceStart[i - 1] < 3));
  if (thin >= 0) fail(`Face ${Math.max(0, thin - 1)} has fewer than three points.`, last.source, REMAKE);
  return { faceStart, facePoints: toLabels(points, pointCount, 'point', last.source) };
}

function namedDictionaries(reader: ItemReader): { name: string; source: Source; settings: Dictionary }[] {
  if (reader.items.length === 1 && !reader.atList) return [];
  return reader.list().all((list) => {
    const { source } = list.peek() ?? list;
    const item = list.peek();
    // Converters name patches by number.
    const name = item?.kind === 'number' ? String(list.scalar()) : list.word();
    return { name, source, settings: list.dictionary() };
  });
}

function readPatches(reader: ItemReader, internalFaces: number, faceCount: number): Patch[] {
  let next = internalFaces;
  const patches = namedDictionaries(reader).map(({ name, source, settings }): Patch => {
    const [type, start, size] = [settings.word('type'), settings.integer('startFace'), settings.integer('nFaces')];
    if (size < 0 || (size > 0 && start !== next))
      fail(`Patch '${name}' must start at face ${next}, not ${start}.`, source, REMAKE);
    next += size;
    const listed = settings.find('inGroups')?.read();
    listed?.accept('List<word>');
    const groups = new Set(listed?.atList ? listed.list().all((list) => list.word()) : []);
    if (type !== 'patch') groups.add(type);
    const neighbourPatch = settings.word('neighbourPatch', '') || undefined;
    const others = settings.entries
      .filter(({ keyword }) => !OWN_KEYWORDS.includes(keyword))
      .map(({ keyword, text }) => [keyword, text]);
    return {
      name,
      type,
      start: next - size,
      size,
      groups: [...groups],
      neighbourPatch,
      source,
      settings: Object.fromEntries(others),
    };
  });
  if (next !== faceCount)
    fail(`The patches end at face ${next}, but the mesh has ${faceCount} faces.`, reader.source, REMAKE);
  return patches;
}

/** Reads `constant/polyMesh`, ASCII or binary, and checks that its files agree. */
export function readPolyMesh(files: CaseFiles): PolyMesh {
  const pointList = open(files, 'points');
  const points = pointList.tensors('vector').slice();
  if (!points.every(Number.isFinite)) fail('A point of the mesh is not a finite number.', pointList.source, REMAKE);
  const { faceStart, facePoints } = readFaces(open(files, 'faces'), points.length / 3);
  const faceCount = faceStart.length - 1;
  const [owners, neighbours] = [open(files, 'owner'), open(files, 'neighbour')];
  const owner = toLabels(owners.tensors('scalar'), faceCount, 'cell', owners.source);
  // The oldest meshes give boundary faces the neighbour -1.
  const padded = neighbours.tensors('scalar');
  const internal = padded.subarray(0, padded.findLastIndex((cell) => cell !== -1) + 1);
  const neighbour = toLabels(internal, faceCount, 'cell', neighbours.source);
  if (owner.length !== faceCount || faceCount <= neighbour.length) {
    fail(
      `The mesh has ${faceCount} faces, but ${owner.length} owners and ${neighbour.length} neighbours.`,
      owners.source,
      REMAKE,
    );
  }
  const highest = (cells: Int32Array): number => cells.reduce((most, cell) => Math.max(most, cell), 0);
  const cellCount = 1 + Math.max(highest(owner), highest(neighbour));
  const patches = readPatches(open(files, 'boundary'), neighbour.length, faceCount);
  const zones = files.has(pathOf('cellZones')) ? namedDictionaries(open(files, 'cellZones')) : [];
  const cellZones = new Map(
    zones.map(({ name, source, settings }) => [
      name,
      toLabels(settings.read('cellLabels').tensors('scalar'), cellCount, 'cell', source),
    ]),
  );
  return { cellCount, points, faceStart, facePoints, owner, neighbour, patches, cellZones };
}

const settingsOf = ({ type, groups, size, start, neighbourPatch, settings }: Patch): Record<string, string> => ({
  type,
  ...(groups.length > 0 && { inGroups: `${groups.length}(${groups.join(' ')})` }),
  nFaces: String(size),
  startFace: String(start),
  ...(neighbourPatch && { neighbourPatch }),
  ...settings,
});

/** The files of `constant/polyMesh` in ASCII, by name. */
export function polyMeshContents(mesh: PolyMesh): [name: string, content: Content][] {
  const { points, faceStart, facePoints, owner, neighbour, patches, cellZones } = mesh;
  const pointCount = points.length / 3;
  const sizes = `nPoints:${pointCount} nCells:${mesh.cellCount} nFaces:${owner.length} nInternalFaces:${neighbour.length}`;
  const list = (
    name: string,
    className: string,
    count: number,
    fill: (buffer: TextBuffer) => void,
  ): [string, Content] => [
    name,
    (buffer) => {
      buffer.text(`${foamHeader(className, name, className === 'labelList' ? sizes : undefined)}\n${count}\n(\n`);
      fill(buffer);
      buffer.text(')\n');
    },
  ];
  const named = (name: string, className: string, entries: [string, Record<string, string>][]): [string, Content] =>
    list(name, className, entries.length, (buffer) => {
      for (const [keyword, settings] of entries) buffer.text(`    ${formatEntry(keyword, settings, '    ')}\n`);
    });
  const zones = [...cellZones].map(([name, cells]): [string, Record<string, string>] => [
    name,
    { type: 'cellZone', cellLabels: `List<label> ${cells.length}(${cells.join(' ')})` },
  ]);
  return [
    list('points', 'vectorField', pointCount, (buffer) => buffer.rows(points, 3, POINT_PRECISION)),
    list('faces', 'faceList', owner.length, (buffer) => buffer.raggedRows(faceStart, facePoints)),
    list('owner', 'labelList', owner.length, (buffer) => buffer.labels(owner)),
    list('neighbour', 'labelList', neighbour.length, (buffer) => buffer.labels(neighbour)),
    named(
      'boundary',
      'polyBoundaryMesh',
      patches.map((patch) => [patch.name, settingsOf(patch)]),
    ),
    ...(zones.length > 0 ? [named('cellZones', 'regIOobject', zones)] : []),
  ];
}

/** The same as text, by path. */
export const formatPolyMesh = (mesh: PolyMesh): [path: string, text: string][] =>
  polyMeshContents(mesh).map(([name, content]) => [pathOf(name), textOfContent(content)]);
