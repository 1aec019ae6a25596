import type { Vec3 } from '../mesh/vec3';

export interface Curve {
  readonly label: string;
  /** In rising order. */
  readonly x: readonly number[];
  /** NaN leaves a gap. */
  readonly y: readonly number[];
  /** `sampled` marks its points; `exact` is dashed; `published` is points alone; `kept` is an earlier result. */
  readonly style?: 'sampled' | 'exact' | 'published' | 'kept';
}

export interface AxisName {
  readonly label: string;
  readonly unit: string;
}

export interface Plot {
  /** No two plots of a case have the same. */
  readonly title: string;
  readonly x: AxisName;
  readonly y: AxisName;
  readonly curves: readonly Curve[];
  readonly log?: boolean;
}

/** One figure, with what it should be if that is known. */
export interface Readout {
  readonly label: string;
  /** NaN until it can be measured. */
  readonly value: number;
  readonly unit?: string;
  /** A value, or the ends of a range. */
  readonly reference?: number | readonly [number, number];
  /** Where the reference comes from, or what the reader should know of the figure. */
  readonly note?: string;
}

/** A point or a line to draw over the flow. */
export interface Mark {
  readonly label: string;
  readonly points: readonly Vec3[];
}

export const timeAxis = (steady: boolean): AxisName =>
  steady ? { label: 'Iteration', unit: '' } : { label: 't', unit: 's' };
