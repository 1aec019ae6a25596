import { FoamCase } from '../../foam/foamCase';
import { inspectMesh, loadMesh } from '../loadMesh';

export interface BoxOptions {
  cells: readonly [number, number, number];
  size?: readonly [number, number, number];
  grading?: readonly [number, number, number];
  /** How far the top is pushed along x, as a share of the height. */
  shear?: number;
  /** By patch name. Front and back are empty if there is one cell between them, and the rest are walls. */
  types?: Record<string, string>;
}

const SIDES = {
  left: '0 4 7 3',
  right: '1 2 6 5',
  bottom: '0 1 5 4',
  top: '3 7 6 2',
  back: '0 3 2 1',
  front: '4 5 6 7',
};

export function boxDict({
  cells,
  size: [x, y, z] = [1, 1, 1],
  grading = [1, 1, 1],
  shear = 0,
  types = {},
}: BoxOptions) {
  const layer = (depth: number) =>
    `(0 0 ${depth}) (${x} 0 ${depth}) (${x + shear * y} ${y} ${depth}) (${shear * y} ${y} ${depth})`;
  const names = Object.keys(SIDES);
  const patches = Object.entries(SIDES).map(([name, face], side) => {
    const type = types[name] ?? (side >= 4 && cells[2] === 1 ? 'empty' : 'wall');
    const partner = type === 'cyclic' ? ` neighbourPatch ${names[side ^ 1]};` : '';
    return `    ${name} { type ${type};${partner} faces ((${face})); }`;
  });
  return [
    `vertices (${layer(0)} ${layer(z)});`,
    `blocks (hex (0 1 2 3 4 5 6 7) (${cells.join(' ')}) simpleGrading (${grading.join(' ')}));`,
    'boundary\n(',
    ...patches,
    ');\n',
  ].join('\n');
}

export const caseOfDict = (text: string) => new FoamCase(new Map([['system/blockMeshDict', text]]));

export const inspectDict = (text: string) => inspectMesh(caseOfDict(text));

export const boxMesh = (options: BoxOptions) => loadMesh(caseOfDict(boxDict(options)));
