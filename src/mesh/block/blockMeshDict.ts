import type { Dictionary } from '../../foam/dictionary';
import type { ItemReader } from '../../foam/items';
import { fail, ProblemList } from '../../foam/problem';
import { spanning } from '../../foam/syntax';
import type { Vec3 } from '../vec3';
import type {
  Block,
  BlockMeshDescription,
  CurvedEdge,
  CurveShape,
  Grading,
  PatchDescription,
  PatchFace,
  Written,
} from './description';
import { simpleGrading } from './grading';
import { HEX_EDGES, HEX_SIDES } from './hex';

const MOST_BLOCKS = 20_000;
const EDGE_KINDS = ['arc', 'spline', 'polyLine', 'BSpline', 'line', 'simpleSpline', 'polySpline'] as const;
const PATCH_KEYS = ['type', 'faces', 'inGroups', 'neighbourPatch'];
const USE_A_READY_MESH = "Run OpenFOAM's blockMesh, and bring the case with its constant/polyMesh.";

/** Things that are referred to by number, or by a name that `name <word>` gave them. */
class Labels {
  count = 0;
  private readonly noun: string;
  private readonly names = new Map<string, number>();

  constructor(noun: string) {
    this.noun = noun;
  }

  define(reader: ItemReader): void {
    if (reader.accept('name')) this.names.set(reader.word(), this.count);
    this.count++;
  }

  read(reader: ItemReader): number {
    const written = reader.peek()?.kind === 'word' ? reader.word() : reader.integer();
    const label = typeof written === 'string' ? (this.names.get(written) ?? -1) : written;
    if (label >= 0 && label < this.count) return label;
    return fail(`There is no ${this.noun} ${written}.`, reader.last, `The numbers run from 0 to ${this.count - 1}.`);
  }
}

/** Reads something, and gives its items and their span, in which `$x` counts and not the definition of x. */
function withPlace<T>(reader: ItemReader, read: () => T): [T, Required<Written>] {
  const first = reader.peek() ?? reader.expected('more');
  const value = read();
  const items = [reader.peek(-1) ?? first];
  while (items[0] !== first) items.unshift(reader.peek(-1 - items.length) ?? first);
  const last = items[items.length - 1];
  return [value, { items, source: spanning(first.via ?? first.source, last.via ?? last.source) }];
}

function refuseProjection(reader: ItemReader): void {
  const item = reader.peek();
  if (item?.kind !== 'word' || !item.text.startsWith('project')) return;
  fail(`Froth's blockMesh has no projection onto surfaces ('${item.text}').`, item.source, USE_A_READY_MESH);
}

function refuseUnsupported(dictionary: Dictionary, problems: ProblemList): void {
  const refuse = (key: string, what: string): void => {
    const message = `Froth's blockMesh has no ${what}.`;
    problems.add({ severity: 'error', message, source: dictionary.get(key).source, remedy: USE_A_READY_MESH });
  };
  const isListed = (key: string): boolean => dictionary.exact(key)?.read().list().done === false;
  if (isListed('mergePatchPairs')) refuse('mergePatchPairs', "'mergePatchPairs'");
  if (isListed('faces')) refuse('faces', "projection onto surfaces ('project' in 'faces')");
  if (dictionary.optionalDict('transform')?.keys.length) refuse('transform', "'transform'");
}

function readScale(dictionary: Dictionary, key: string | string[]): Vec3 {
  const entry = dictionary.find(key);
  if (!entry) return [1, 1, 1];
  const factors = entry.as((value) => (value.atList ? value.vector() : Array<number>(3).fill(value.scalar())));
  const [x, y, z] = factors;
  if (factors.every((factor) => factor > 0)) return [x, y, z];
  return fail(`'${entry.keyword}' must be above zero.`, entry.source, 'Write 1 for metres, or 0.001 for millimetres.');
}

/** A negative ratio stands for its inverse. */
function readRatio(reader: ItemReader): number {
  const ratio = reader.scalar();
  if (ratio === 0) fail('An expansion ratio cannot be zero.', reader.last, 'Write 1 for cells of equal size.');
  return ratio < 0 ? -1 / ratio : ratio;
}

export function readGrading(reader: ItemReader): Grading {
  // A count before a list cannot be told from a ratio before a list of sections, and is taken as the ratio.
  if (reader.peek()?.kind !== 'list') return simpleGrading(readRatio(reader));
  const sections = reader.list().all((list) => {
    if (list.peek()?.kind !== 'list') return simpleGrading(readRatio(list))[0];
    const section = list.list();
    const [length, cells, ratio] = [section.scalar(), section.scalar(), readRatio(section)];
    section.end();
    if (length > 0 && cells > 0) return { length, cells, ratio };
    return fail('A grading section needs shares above zero.', list.last, 'Write (length cells ratio), as (0.2 0.3 4).');
  });
  return sections.length > 0 ? sections : simpleGrading(1);
}

function readGradings(reader: ItemReader): Grading[] {
  const next = reader.peek();
  const isLeftOut = !next || (next.kind === 'word' && ['hex', 'name'].includes(next.text));
  if (isLeftOut) reader.expected('a grading such as simpleGrading (1 1 1)');
  if (!reader.atList) reader.choice(['simpleGrading', 'edgeGrading', 'grading']);
  const gradings = reader.list().all(readGrading);
  if (![1, 3, 12].includes(gradings.length)) {
    const remedy = 'Give simpleGrading 3 ratios, or edgeGrading 12.';
    fail(`This grading has ${gradings.length} ratios.`, reader.last, remedy);
  }
  return HEX_EDGES.map((_, edge) => gradings[Math.floor((edge * gradings.length) / 12)]);
}

function readCounts(reader: ItemReader): Vec3 {
  const counts = reader.list().all((list) => list.scalar());
  const [x, y, z] = counts;
  if (counts.length === 3 && [x, y, z].every((count) => Number.isInteger(count) && count >= 1)) return [x, y, z];
  const remedy = 'Give three whole numbers of at least 1, such as (20 20 1). In a formula, use round().';
  return fail(`A block cannot have (${counts.join(' ')}) cells.`, reader.last, remedy);
}

function readBlock(reader: ItemReader, vertexLabels: Labels, blockLabels: Labels, notices: ProblemList): Block {
  blockLabels.define(reader);
  if (blockLabels.count > MOST_BLOCKS) fail(`There are more blocks than the limit of ${MOST_BLOCKS}.`, reader.here);
  const [block, written] = withPlace(reader, () => readHex(reader, vertexLabels, notices));
  return { ...block, ...written };
}

function readHex(reader: ItemReader, vertexLabels: Labels, notices: ProblemList): Block {
  reader.choice(['hex']);
  const [vertices, { source: verticesAt }] = withPlace(reader, () =>
    reader.list().all((list) => vertexLabels.read(list)),
  );
  const message = `A hex needs 8 vertices, but this has ${vertices.length}.`;
  if (vertices.length < 8) fail(message, verticesAt, 'To make a wedge, repeat the vertices that come together.');
  if (vertices.splice(8).length > 0) {
    notices.add({ severity: 'warning', message, source: verticesAt, remedy: 'The first 8 are used. Remove the rest.' });
  }
  const zone = reader.atList ? undefined : reader.word();
  const [counts, { source: countsAt }] = withPlace(reader, () => readCounts(reader));
  const [gradings, { source: gradingAt }] = withPlace(reader, () => readGradings(reader));
  const places = { vertices: verticesAt, counts: countsAt, grading: gradingAt };
  return { vertices, counts, gradings, zone, places };
}

function readArc(reader: ItemReader): CurveShape {
  const isNumber = (): boolean => reader.peek()?.kind === 'number';
  if (reader.accept('origin')) {
    return { kind: 'arcAbout', flatness: isNumber() ? reader.scalar() : 1, origin: reader.vector() };
  }
  if (isNumber()) return { kind: 'arcByAngle', degrees: reader.scalar(), axis: reader.vector() };
  return { kind: 'arc', through: reader.vector() };
}

function readEdge(reader: ItemReader, labels: Labels): CurvedEdge {
  refuseProjection(reader);
  const [edge, written] = withPlace(reader, (): CurvedEdge => {
    const kind = reader.choice(EDGE_KINDS);
    const ends = { from: labels.read(reader), to: labels.read(reader) };
    if (kind === 'arc') return { ...ends, ...readArc(reader) };
    if (kind === 'line') return { ...ends, kind: 'polyLine', points: [] };
    const points = reader.list().all((list) => list.vector());
    // Old splines end with two tangents, which blockMesh ignores.
    while (reader.atList) reader.vector();
    return { ...ends, kind: kind === 'polyLine' || kind === 'BSpline' ? kind : 'spline', points };
  });
  return { ...edge, ...written };
}

/** Four vertices, or a block and the number of its side. */
function readFace(reader: ItemReader, blocks: readonly Block[], vertexLabels: Labels, blockLabels: Labels): PatchFace {
  const [list, written] = withPlace(reader, () => reader.list());
  if (list.items.length === 4) return { vertices: list.all(() => vertexLabels.read(list)), ...written };
  if (list.items.length !== 2) {
    fail(
      `A patch face needs 4 vertices, but this has ${list.items.length}.`,
      written.source,
      'List the corners of one side.',
    );
  }
  const block = blocks[blockLabels.read(list)];
  const side = HEX_SIDES[list.integer()] ?? fail("A block's sides are numbered from 0 to 5.", list.last);
  return { vertices: side.map((corner) => block.vertices[corner]), ...written };
}

type FacesReader = (reader: ItemReader) => PatchFace[];

function readPatch(reader: ItemReader, readFaces: FacesReader): PatchDescription {
  const [{ name, body }, written] = withPlace(reader, () => ({ name: reader.word(), body: reader.dictionary() }));
  return {
    name,
    type: body.word('type'),
    faces: body.get('faces').as(readFaces),
    groups: body.find('inGroups')?.as((value) => {
      value.accept('List<word>');
      return value.list().all((list) => list.word());
    }),
    neighbourPatch: body.has('neighbourPatch') ? body.word('neighbourPatch') : undefined,
    settings: Object.fromEntries(
      body.entries.flatMap(({ keyword, text }) => (PATCH_KEYS.includes(keyword) ? [] : [[keyword, text]])),
    ),
    ...written,
  };
}

/** `type name (faces)`. A cyclic of that age holds both its halves. */
function readOldPatch(reader: ItemReader, readFaces: FacesReader): PatchDescription[] {
  const [patch, { source, items }] = withPlace(reader, () => ({
    type: reader.word(),
    name: reader.word(),
    faces: readFaces(reader),
  }));
  if (patch.type !== 'cyclic') return [{ ...patch, source, items }];
  const half = patch.faces.length / 2;
  if (!Number.isInteger(half)) {
    fail(`The cyclic '${patch.name}' has an odd number of faces.`, source, 'List one side, and then the other.');
  }
  return [0, 1].map((i) => ({
    name: `${patch.name}_half${i}`,
    type: 'cyclic',
    neighbourPatch: `${patch.name}_half${1 - i}`,
    faces: patch.faces.slice(i * half, (i + 1) * half),
    source,
    items: [...items],
  }));
}

function checkNames(patches: readonly PatchDescription[], problems: ProblemList): void {
  const seen = new Map<string, PatchDescription>();
  for (const patch of patches) {
    const { name, source } = patch;
    const earlier = seen.get(name);
    seen.set(name, patch);
    if (!earlier) continue;
    const [message, remedy] = [`Two patches are named '${name}'.`, 'Rename one, or list all their faces in one.'];
    const related = earlier.source && [earlier.source];
    problems.add({ severity: 'error', message, remedy, source, related, subject: { patch: name } });
  }
}

/** blockMesh overlooks a missing `;` after a list. That is harmless where all that it swallows is an empty list. */
function readList<T>(value: ItemReader, read: (reader: ItemReader) => T): T[] {
  const items = value.list().all(read);
  const swallowed = value.peek(1);
  if (swallowed?.kind !== 'list' || swallowed.items.length > 0 || value.peek(2)) value.end();
  return items;
}

export function readBlockMeshDict(dictionary: Dictionary, notices = new ProblemList()): BlockMeshDescription {
  const problems = new ProblemList();
  const listed = <T>(key: string, read: (reader: ItemReader) => T): T[] =>
    problems.attempt(() => readList(dictionary.read(key), read)) ?? [];
  const optional = <T>(key: string, read: (reader: ItemReader) => T): T[] =>
    dictionary.exact(key) ? listed(key, read) : [];

  problems.attempt(() => refuseUnsupported(dictionary, problems));
  const [vertexLabels, blockLabels] = [new Labels('vertex'), new Labels('block')];
  const vertices = listed('vertices', (reader) => {
    vertexLabels.define(reader);
    refuseProjection(reader);
    return withPlace(reader, () => reader.vector());
  });
  if (vertices.length === 0) problems.throwIfErrors();
  const blocks = listed('blocks', (reader) => readBlock(reader, vertexLabels, blockLabels, notices));
  const edges = optional('edges', (reader) => readEdge(reader, vertexLabels));
  if (blocks.length === 0) problems.throwIfErrors();

  const readFaces: FacesReader = (reader) =>
    reader.list().all((list) => readFace(list, blocks, vertexLabels, blockLabels));
  const patches = dictionary.has('patches')
    ? listed('patches', (reader) => readOldPatch(reader, readFaces)).flat()
    : optional('boundary', (reader) => readPatch(reader, readFaces));
  checkNames(patches, problems);
  problems.throwIfErrors();

  const fallback = dictionary.subDictOrEmpty('defaultPatch');
  const [before, after] = [readScale(dictionary, 'prescale'), readScale(dictionary, ['convertToMeters', 'scale'])];
  const source = dictionary.get('blocks').source;
  return {
    scale: [before[0] * after[0], before[1] * after[1], before[2] * after[2]],
    vertices: vertices.map(([point]) => point),
    writtenVertices: vertices.map(([, written]) => written),
    blocks,
    edges,
    patches,
    defaultPatch: {
      name: fallback.word('name', 'defaultFaces'),
      type: fallback.word('type', 'empty'),
      source: dictionary.find(['defaultPatch', 'patches', 'boundary'])?.source ?? source,
    },
    source,
  };
}
