import type { Vec3 } from '../mesh/vec3';
import type { Axis } from './space';

export const COLOUR_MAPS = [
  'auto',
  'viridis',
  'inferno',
  'cividis',
  'turbo',
  'blueRed',
  'purpleOrange',
  'grey',
] as const;
export type ColourMapName = Exclude<(typeof COLOUR_MAPS)[number], 'auto'>;

export interface Camera {
  readonly centre: Vec3;
  /** The length, in metres, that the height of the view spans. */
  readonly size: number;
  /** The orbit of a 3D view, in degrees. */
  readonly yaw: number;
  readonly pitch: number;
}

/** A plane across `axis`, at a fraction of the way through the mesh. */
export interface Slice {
  readonly axis: Axis;
  readonly at: number;
}

export interface SampleLine {
  readonly start: Vec3;
  readonly end: Vec3;
}

/** All that decides what the view shows. It is plain JSON, since links and saved cases hold it. */
export interface ViewSettings {
  /** A field, an expression, `exact(U)` or `error(U)`. Empty for the case's main field. */
  readonly field: string;
  /** Such as `x` or `xy`. Empty for the magnitude. */
  readonly component: string;
  readonly fill: boolean;
  readonly smooth: boolean;
  readonly colourMap: ColourMapName | 'auto';
  /** `trimmed` leaves out the highest and lowest 2% of the cells. */
  readonly range: 'auto' | 'trimmed' | readonly [number, number];
  readonly log: boolean;
  readonly bands: boolean;
  readonly contours: boolean;
  /** The number of bands; contour lines lie between them. */
  readonly levels: number;
  readonly schlieren: boolean;
  readonly meshLines: boolean;
  readonly streamlines: boolean;
  readonly arrows: boolean;
  readonly tracers: boolean;
  /** The vector field that lines, arrows and tracers follow. Empty for the velocity. */
  readonly vectors: string;
  /** How closely those lie; 1 is usual. */
  readonly density: number;
  /** Points that a streamline must pass through. */
  readonly seeds: readonly Vec3[];
  /** The symmetry patches to mirror in, or `axis` for a wedge's. */
  readonly mirror: readonly string[];
  /** The factor on a solid's displacement. */
  readonly deform: number | 'auto';
  /** Quarter turns of a 2D view, anticlockwise. */
  readonly turn: number;
  readonly boundary: boolean;
  readonly slices: readonly Slice[];
  /** The expression whose iso-surfaces are drawn. Empty for the coloured one. */
  readonly isoField: string;
  readonly isoValues: readonly number[];
  /** Null fits the mesh into the view. */
  readonly camera: Camera | null;
  readonly probes: readonly Vec3[];
  readonly lines: readonly SampleLine[];
}

export const DEFAULT_VIEW: ViewSettings = {
  field: '',
  component: '',
  fill: true,
  smooth: true,
  colourMap: 'auto',
  range: 'auto',
  log: false,
  bands: false,
  contours: false,
  levels: 10,
  schlieren: false,
  meshLines: false,
  streamlines: true,
  arrows: false,
  tracers: false,
  vectors: '',
  density: 1,
  seeds: [],
  mirror: [],
  deform: 'auto',
  turn: 0,
  boundary: false,
  slices: [{ axis: 2, at: 0.5 }],
  isoField: '',
  isoValues: [],
  camera: null,
  probes: [],
  lines: [],
};

/** The most that each list holds. */
export const VIEW_LIMITS = { seeds: 64, mirror: 3, slices: 6, isoValues: 6, probes: 8, lines: 4 } as const;
const MAX_TEXT = 500;

/** Gives the value if it is of the right form. */
type Check<T> = (value: unknown) => T | undefined;

const flag: Check<boolean> = (value) => (typeof value === 'boolean' ? value : undefined);
const text: Check<string> = (value) => (typeof value === 'string' && value.length <= MAX_TEXT ? value : undefined);
const between =
  (low: number, high: number): Check<number> =>
  (value) =>
    typeof value === 'number' && value >= low && value <= high ? value : undefined;
const real = between(-1e30, 1e30);
const whole =
  (low: number, high: number): Check<number> =>
  (value) =>
    Number.isInteger(value) ? between(low, high)(value) : undefined;
const oneOf =
  <const T>(choices: readonly T[]): Check<T> =>
  (value) =>
    choices.find((choice) => choice === value);
const listOf =
  <T>(check: Check<T>, most: number): Check<T[]> =>
  (value) => {
    if (!Array.isArray(value) || value.length > most) return undefined;
    const items = value.map(check);
    return items.includes(undefined) ? undefined : (items as T[]);
  };
const point: Check<Vec3> = (value) => {
  const items = listOf(real, 3)(value);
  return items?.length === 3 ? [items[0], items[1], items[2]] : undefined;
};
const interval: Check<[number, number]> = (value) => {
  const items = listOf(real, 2)(value);
  return items && items[0] < items[1] ? [items[0], items[1]] : undefined;
};
const recordOf =
  <T>(checks: { [K in keyof T]: Check<T[K]> }): Check<T> =>
  (value) => {
    const entries = Object.entries<Check<unknown>>(checks).map(([key, check]) => [key, check(Object(value)[key])]);
    return entries.some(([, item]) => item === undefined) ? undefined : Object.fromEntries(entries);
  };
const camera = recordOf<Camera>({ centre: point, size: between(1e-30, 1e30), yaw: real, pitch: between(-90, 90) });

const CHECKS: { [K in keyof ViewSettings]: Check<ViewSettings[K]> } = {
  field: text,
  component: text,
  fill: flag,
  smooth: flag,
  colourMap: oneOf(COLOUR_MAPS),
  range: (value) => oneOf(['auto', 'trimmed'])(value) ?? interval(value),
  log: flag,
  bands: flag,
  contours: flag,
  levels: whole(2, 64),
  schlieren: flag,
  meshLines: flag,
  streamlines: flag,
  arrows: flag,
  tracers: flag,
  vectors: text,
  density: between(0.25, 4),
  seeds: listOf(point, VIEW_LIMITS.seeds),
  mirror: listOf(text, VIEW_LIMITS.mirror),
  deform: (value) => oneOf(['auto'])(value) ?? between(0, 1e30)(value),
  turn: whole(0, 3),
  boundary: flag,
  slices: listOf(recordOf<Slice>({ axis: oneOf([0, 1, 2]), at: between(0, 1) }), VIEW_LIMITS.slices),
  isoField: text,
  isoValues: listOf(real, VIEW_LIMITS.isoValues),
  camera: (value) => (value === null ? null : camera(value)),
  probes: listOf(point, VIEW_LIMITS.probes),
  lines: listOf(recordOf<SampleLine>({ start: point, end: point }), VIEW_LIMITS.lines),
};

/** The sound settings in data from outside, such as a link. Anything else is left out. */
export function checkedView(data: unknown): Partial<ViewSettings> {
  const entries = Object.entries<Check<unknown>>(CHECKS).map(([key, check]) => [key, check(Object(data)[key])]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The settings that differ from `base`. */
export function viewChanges(view: ViewSettings, base: ViewSettings = DEFAULT_VIEW): Partial<ViewSettings> {
  const differs = ([key, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(base[key as keyof ViewSettings]);
  return Object.fromEntries(Object.entries(view).filter(differs));
}

/** Lines go by letter, and probes by number. */
export const lineName = (index: number): string => String.fromCharCode(65 + index);
