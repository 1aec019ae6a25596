import type { Bounds } from '../mesh/vec3';
import type { TensorType } from '../tensor/types';
import type { Mirror } from './mirrors';
import type { Interval, Scale } from './scale';
import type { Axis } from './space';
import type { Triangles } from './surface';
import type { ColourMapName, ViewSettings } from './viewSettings';

/** A number for each cell that is no field of the case, such as a measure of mesh quality. */
export interface CellValues {
  readonly label: string;
  readonly unit: string;
  readonly values: ArrayLike<number>;
  /** Whether to centre the colours on zero. */
  readonly signed?: boolean;
}

/** The part of the mesh that is in view, and how large it is drawn. */
export interface Framing {
  readonly region: Bounds;
  readonly metresPerPixel: number;
}

export interface PictureRequest {
  readonly settings: ViewSettings;
  /** Without it there are no streamlines or arrows, which are spaced in pixels. */
  readonly framing?: Framing;
  /** The key of the shape that the asker has already. */
  readonly held?: string;
  /** Shown in place of the field. */
  readonly cellValues?: CellValues;
  /** Values that the colours must span as well, so that several views can share a scale. */
  readonly sharedExtent?: Interval;
}

export interface Layout {
  readonly bounds: Bounds;
  /** Null for a 3D mesh. */
  readonly normalAxis: Axis | null;
  readonly mirrors: readonly Mirror[];
}

/** What changes only with the mesh or the slices. */
export interface Shape extends Triangles {
  readonly key: string;
  readonly layout: Layout;
  readonly outline: Float32Array;
}

/** What the legend says. */
export interface Caption {
  readonly field: string;
  readonly type: TensorType;
  readonly label: string;
  readonly unit: string;
  readonly scale: Scale;
  readonly extent: Interval;
  readonly colourMap: ColourMapName;
  /** The factor by which a solid's displacement is drawn larger. */
  readonly deformation?: number;
  /** Why something that was asked for is not shown. */
  readonly problem?: string;
}

/** One frame, ready to draw. Shades are positions on the scale. Lines are lists of strokes. */
export interface Picture {
  readonly shape?: Shape;
  readonly time?: number;
  /** Absent where there is only a mesh. */
  readonly caption?: Caption;
  readonly shades?: Float32Array;
  /** The mirrors in which the quantity changes sign. */
  readonly oddIn?: readonly string[];
  /** From 0 to 1, at each vertex. */
  readonly dye?: Float32Array;
  readonly schlieren?: Float32Array;
  /** The vertices of a deformed solid. */
  readonly moved?: Float32Array;
  readonly iso?: Triangles & { readonly shades: Float32Array; readonly normals: Float32Array };
  readonly contours?: Float32Array;
  readonly streamlines?: Float32Array;
  /** The streamlines through the user's own seeds. */
  readonly seeded?: Float32Array;
  readonly arrows?: Float32Array;
}
