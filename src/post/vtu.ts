import { strToU8, zlibSync } from 'fflate';
import { componentCount } from '../tensor/types';
import { type Domain, memoise, pointsOfFace } from './domain';
import type { Field } from './flow';

const HEXAHEDRON = 12;
const POLYHEDRON = 42;
/** VTK keeps a symmetric tensor as xx, yy, zz, xy, yz, xz. */
const SYMMETRIC_ORDER = [0, 3, 5, 1, 4, 2];
const BLOCK_BYTES = 2 ** 20;

interface DataArray {
  readonly attributes: string;
  readonly bytes: readonly Uint8Array[];
}

const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** In VTK's compressed form: the number of blocks, their whole size, the last one's, each one's packed size; the blocks. */
function dataArray(name: string, values: Float64Array | Int32Array | Uint8Array, width = 1): DataArray {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const raw = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const blocks = Array.from({ length: Math.ceil(raw.length / BLOCK_BYTES) }, (_, i) =>
    zlibSync(raw.subarray(i * BLOCK_BYTES, (i + 1) * BLOCK_BYTES), { level: 1 }),
  );
  const header = Uint32Array.of(
    blocks.length,
    BLOCK_BYTES,
    raw.length % BLOCK_BYTES,
    ...blocks.map((block) => block.length),
  );
  return {
    attributes: `type="${type}" Name="${escapeXml(name)}" NumberOfComponents="${width}"`,
    bytes: [new Uint8Array(header.buffer), ...blocks],
  };
}

/** The base, turning towards the inside, and then the point above each of its corners. */
function hexahedronOf(faces: readonly number[][]): number[] | undefined {
  if (faces.length !== 6 || faces.some((face) => face.length !== 4)) return undefined;
  const base = faces[0].toReversed();
  const above = (corner: number): number => {
    const beside = faces.flatMap((face) => (face.includes(corner) ? face[(face.indexOf(corner) + 1) % 4] : []));
    return beside.find((point) => !base.includes(point)) ?? corner;
  };
  const corners = [...base, ...base.map(above)];
  return new Set(corners).size === 8 ? corners : undefined;
}

const meshArrays = memoise(({ mesh, cellStart, cellFaces }: Domain): { points: DataArray; cells: DataArray[] } => {
  const [connectivity, faceStream]: number[][] = [[], []];
  const [offsets, faceOffsets] = [new Int32Array(mesh.cellCount), new Int32Array(mesh.cellCount)];
  const types = new Uint8Array(mesh.cellCount);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const faces = Array.from(cellFaces.subarray(cellStart[cell], cellStart[cell + 1]), (face) => {
      const points = [...new Set(pointsOfFace(mesh, face))];
      return mesh.owner[face] === cell ? points : points.reverse();
    }).filter((points) => points.length > 2);
    const hexahedron = hexahedronOf(faces);
    types[cell] = hexahedron ? HEXAHEDRON : POLYHEDRON;
    offsets[cell] = connectivity.push(...(hexahedron ?? new Set(faces.flat())));
    faceOffsets[cell] = hexahedron
      ? -1
      : faceStream.push(faces.length, ...faces.flatMap((face) => [face.length, ...face]));
  }
  const cells = [
    dataArray('connectivity', new Int32Array(connectivity)),
    dataArray('offsets', offsets),
    dataArray('types', types),
  ];
  if (faceStream.length > 0)
    cells.push(dataArray('faces', new Int32Array(faceStream)), dataArray('faceoffsets', faceOffsets));
  return { points: dataArray('Points', mesh.points, 3), cells };
});

function fieldArray({ name, type, internal }: Field): DataArray {
  const reordered = (_: number, i: number): number => internal[i - (i % 6) + SYMMETRIC_ORDER[i % 6]];
  return dataArray(name, type === 'symmTensor' ? internal.map(reordered) : internal, componentCount(type));
}

/** The mesh and its cell fields as a VTK unstructured grid. */
export function formatVtu(domain: Domain, fields: readonly Field[], time: number): Uint8Array<ArrayBuffer> {
  const { points, cells } = meshArrays(domain);
  const appended: Uint8Array[] = [];
  const size = (parts: readonly Uint8Array[]): number => parts.reduce((sum, part) => sum + part.length, 0);
  const section = (tag: string, arrays: readonly DataArray[]): string[] => [
    `<${tag}>`,
    ...arrays.map(({ attributes, bytes }) => {
      const offset = size(appended);
      appended.push(...bytes);
      return `<DataArray ${attributes} format="appended" offset="${offset}"/>`;
    }),
    `</${tag}>`,
  ];
  const head = [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">',
    '<UnstructuredGrid>',
    `<FieldData><DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray></FieldData>`,
    `<Piece NumberOfPoints="${domain.mesh.points.length / 3}" NumberOfCells="${domain.mesh.cellCount}">`,
    ...section('Points', [points]),
    ...section('Cells', cells),
    ...section('CellData', fields.map(fieldArray)),
    '</Piece>',
    '</UnstructuredGrid>',
    '<AppendedData encoding="raw">_',
  ];
  const parts = [strToU8(head.join('\n')), ...appended, strToU8('\n</AppendedData>\n</VTKFile>\n')];
  const file = new Uint8Array(size(parts));
  let at = 0;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  return file;
}

/** The index of a time series, which ParaView opens as one data set. */
export function formatPvd(steps: readonly { readonly time: number; readonly file: string }[]): string {
  const sets = steps.map(
    ({ time, file }) => `<DataSet timestep="${Number(time.toPrecision(12))}" file="${escapeXml(file)}"/>\n`,
  );
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n<Collection>\n${sets.join('')}</Collection>\n</VTKFile>\n`;
}
