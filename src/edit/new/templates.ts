import { fail } from '../../foam/problem';
import type { Kind } from '../boundary/kinds';
import { cellsFor, Drawing, drawCylinder } from './shapes';

export type Values = Readonly<Record<string, number>>;

export interface Dimension {
  readonly key: string;
  readonly label: string;
  /** Metres, but for `cells`. */
  readonly value: number;
}

export interface Template {
  readonly id: string;
  readonly label: string;
  readonly help: string;
  readonly dimensions: readonly Dimension[];
  /** The first patch drives the flow. */
  readonly kinds: Readonly<Record<string, Kind>>;
  /** The length in the Reynolds number. */
  readonly scale: (values: Values) => number;
  /** `types` are those of the patches. */
  readonly format: (values: Values, types: Readonly<Record<string, string>>) => string;
}

const dimensions = (cells: number, lengths: Record<string, [string, number]>): Dimension[] => [
  ...Object.entries(lengths).map(([key, [label, value]]) => ({ key, label, value })),
  { key: 'cells', label: 'Cells across', value: cells },
];

const DUCT = { inlet: 'inlet', outlet: 'outlet', walls: 'wall' } as const;

/** Names the ends of a duct, and its walls. */
const ductPatches =
  (length: number) =>
  ([x]: readonly number[]): string =>
    x === 0 ? 'inlet' : x === length ? 'outlet' : 'walls';

function rectangle(width: number, height: number, cells: number, stretch = 1): Drawing {
  const drawing = new Drawing();
  drawing.rectangle([0, width], [0, height], [cellsFor(width, (stretch * height) / cells), cells]);
  return drawing;
}

export const TEMPLATES: readonly Template[] = [
  {
    id: 'box',
    label: 'Box',
    help: 'A closed 2D box with a sliding lid. Start here to draw a shape of your own.',
    dimensions: dimensions(32, { width: ['Width', 1], height: ['Height', 1] }),
    kinds: { lid: 'movingWall', walls: 'wall', frontAndBack: 'empty' },
    scale: ({ height }) => height,
    format: ({ width, height, cells }, types) =>
      rectangle(width, height, cells).format(([, y]) => (y === height ? 'lid' : 'walls'), types, {
        depth: height / 10,
      }),
  },
  {
    id: 'channel',
    label: 'Channel',
    help: 'Flow between two plates.',
    dimensions: dimensions(24, { length: ['Length', 5], height: ['Height', 1] }),
    kinds: { ...DUCT, frontAndBack: 'empty' },
    scale: ({ height }) => height,
    format: ({ length, height, cells }, types) =>
      rectangle(length, height, cells, 1.5).format(ductPatches(length), types, { depth: height / 10 }),
  },
  {
    id: 'step',
    label: 'Step',
    help: 'A channel that widens suddenly, with an eddy behind the step.',
    dimensions: dimensions(24, {
      length: ['Length', 6],
      height: ['Height', 1],
      stepLength: ['Step length', 1],
      stepHeight: ['Step height', 0.5],
    }),
    kinds: { ...DUCT, frontAndBack: 'empty' },
    scale: ({ stepHeight }) => stepHeight,
    format({ length, height, stepLength, stepHeight, cells }, types) {
      if (stepLength >= length || stepHeight >= height) fail('The step must be shorter and lower than the channel.');
      const [drawing, size] = [new Drawing(), height / cells];
      const [before, after] = [cellsFor(stepLength, 1.2 * size), cellsFor(length - stepLength, 1.7 * size)];
      const above = cellsFor(height - stepHeight, size);
      drawing.rectangle([0, stepLength], [stepHeight, height], [before, above]);
      drawing.rectangle([stepLength, length], [stepHeight, height], [after, above], [2, 1]);
      drawing.rectangle([stepLength, length], [0, stepHeight], [after, cellsFor(stepHeight, size)], [2, 1]);
      return drawing.format(ductPatches(length), types, { depth: height / 10 });
    },
  },
  {
    id: 'cylinder',
    label: 'Cylinder in a channel',
    help: 'It sits just off the centre line, so that it sheds vortices above a Reynolds number of about 50.',
    dimensions: dimensions(32, {
      length: ['Length', 4],
      height: ['Height', 1],
      diameter: ['Diameter', 0.25],
      position: ['Distance from the inlet', 0.75],
    }),
    kinds: { ...DUCT, cylinder: 'wall', frontAndBack: 'empty' },
    scale: ({ diameter }) => diameter,
    format({ length, height, diameter, position, cells }, types) {
      const [drawing, centre] = [new Drawing(), [position, 0.49 * height] as const];
      if (0.6 * diameter > Math.min(...centre, length - position))
        fail('The cylinder must lie inside the channel, with room round it.');
      drawCylinder(drawing, length, height, centre, diameter / 2, height / cells);
      const patchAt = ([x, y]: readonly number[]): string =>
        Math.hypot(x - centre[0], y - centre[1]) < diameter / 2 ? 'cylinder' : ductPatches(length)([x]);
      return drawing.format(patchAt, types, { depth: height / 10 });
    },
  },
  {
    id: 'pipe',
    label: 'Axisymmetric pipe',
    help: 'A 5 degree slice of a round pipe along x.',
    dimensions: dimensions(16, { length: ['Length', 5], radius: ['Radius', 0.5] }),
    kinds: { ...DUCT, axis: 'empty', back: 'wedge', front: 'wedge' },
    scale: ({ radius }) => 2 * radius,
    format: ({ length, radius, cells }, types) =>
      rectangle(length, radius, cells, 2).format(ductPatches(length), types, 'wedge'),
  },
  {
    id: 'box3d',
    label: '3D box',
    help: 'A closed box with a sliding lid.',
    dimensions: dimensions(16, { width: ['Width', 1], height: ['Height', 1], depth: ['Depth', 1] }),
    kinds: { lid: 'movingWall', walls: 'wall' },
    scale: ({ height }) => height,
    format: ({ width, height, depth, cells }, types) =>
      rectangle(width, height, cells).format(([, y]) => (y === height ? 'lid' : 'walls'), types, {
        depth,
        layers: cellsFor(depth, height / cells),
      }),
  },
];
