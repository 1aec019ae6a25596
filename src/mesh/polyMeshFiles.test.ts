import { expect, it } from 'vitest';
import { problemsFrom } from '../foam/testing/cases';
import { formatPolyMesh, readPolyMesh } from './polyMeshFiles';
import { boxMesh } from './testing/meshes';

const mesh = { ...boxMesh({ cells: [4, 2, 2] }).mesh, cellZones: new Map([['core', Int32Array.of(1, 2)]]) };
const files = new Map(formatPolyMesh(mesh));
const comparable = ({ patches, points, ...rest }: ReturnType<typeof readPolyMesh>) => ({
  ...rest,
  points: [...points].map((x) => x.toFixed(13)),
  patches: patches.map(({ name, type, start, size, groups }) => ({ name, type, start, size, groups })),
});
const changed = (name: string, change: (text: string) => string) =>
  new Map(files).set(`constant/polyMesh/${name}`, change(files.get(`constant/polyMesh/${name}`) ?? ''));

it('reads back the mesh that it writes, with or without headers', () => {
  expect(comparable(readPolyMesh(files))).toEqual(comparable(mesh));
  const bare = new Map([...files].map(([path, text]) => [path, text.slice(text.indexOf('}') + 1)]));
  expect(comparable(readPolyMesh(bare))).toEqual(comparable(mesh));
});

it("keeps a patch's other entries", () => {
  const read = readPolyMesh(changed('boundary', (text) => text.replace('nFaces', 'offset (1 0 0); nFaces')));
  expect(readPolyMesh(new Map(formatPolyMesh(read))).patches[0].settings).toEqual({ offset: '(1 0 0)' });
});

it.each([32, 64])('reads a binary mesh with %i-bit labels', (bits) => {
  const list = (count: number, { buffer }: ArrayBufferView) =>
    `\n${count}\n(${Buffer.from(buffer).toString('latin1')})\n`;
  const labels = (values: Int32Array) =>
    list(values.length, bits === 32 ? values.slice() : BigInt64Array.from([...values].map(BigInt)));
  const binary = new Map(files);
  const put = (name: string, className: string, body: string) =>
    binary.set(
      `constant/polyMesh/${name}`,
      `FoamFile { format binary; class ${className}; arch "LSB;label=${bits};scalar=64"; }${body}`,
    );
  put('points', 'vectorField', list(mesh.points.length / 3, mesh.points.slice()));
  put('faces', 'faceCompactList', labels(mesh.faceStart) + labels(mesh.facePoints));
  put('owner', 'labelList', labels(mesh.owner));
  put('neighbour', 'labelList', labels(mesh.neighbour));
  expect(comparable(readPolyMesh(binary))).toEqual(comparable(mesh));
});

it.each([
  ['faces', /4\(\d+/, '4(999', 'names point 999'],
  ['owner', /\(\n0/, '(\n-2', 'names cell -2'],
  ['owner', /\d+\n\(\n0/, '(', 'owners'],
  ['boundary', /nFaces +4/, 'nFaces 3', 'must start at face'],
  ['points', /\n\)\n$/, '', 'never closed'],
])('refuses a damaged %s', (name, from, to, message) => {
  const [problem] = problemsFrom(() => readPolyMesh(changed(name, (text) => text.replace(from, to))));
  expect(problem).toMatchObject({
    message: expect.stringContaining(message),
    source: { file: `constant/polyMesh/${name}` },
  });
});
