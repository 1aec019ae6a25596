import type { Item } from '../../foam/items';
import type { Source } from '../../foam/problem';
import type { Vec3 } from '../vec3';

/** Part of an edge. `length` and `cells` are shares of the whole; `ratio` is its last cell's size over its first's. */
export interface GradingSection {
  readonly length: number;
  readonly cells: number;
  readonly ratio: number;
}

export type Grading = readonly GradingSection[];

/** Where something stands in a blockMeshDict. Both are missing from what is not written yet. */
export interface Written {
  readonly source?: Source;
  readonly items?: readonly Item[];
}

export interface Block extends Written {
  /** Eight vertex numbers. */
  readonly vertices: readonly number[];
  readonly counts: Vec3;
  /** One for each of `HEX_EDGES`. */
  readonly gradings: readonly Grading[];
  readonly zone?: string;
  /** Where the three bracketed parts are written. */
  readonly places?: { readonly vertices: Source; readonly counts: Source; readonly grading: Source };
}

export type CurveShape =
  | { readonly kind: 'arc'; readonly through: Vec3 }
  /** `flatness` multiplies the radius. */
  | { readonly kind: 'arcAbout'; readonly origin: Vec3; readonly flatness: number }
  | { readonly kind: 'arcByAngle'; readonly degrees: number; readonly axis: Vec3 }
  | { readonly kind: 'polyLine' | 'spline' | 'BSpline'; readonly points: readonly Vec3[] };

export type CurvedEdge = CurveShape & Written & { readonly from: number; readonly to: number };

export interface PatchFace extends Written {
  /** Four vertex numbers. */
  readonly vertices: readonly number[];
}

export interface PatchDescription extends Written {
  readonly name: string;
  readonly type: string;
  readonly faces: readonly PatchFace[];
  readonly groups?: readonly string[];
  readonly neighbourPatch?: string;
  /** Other entries, such as `rotationAxis`, as they are written. They matter only to OpenFOAM. */
  readonly settings?: Readonly<Record<string, string>>;
}

/** What a blockMeshDict says. Coordinates are as written: `scale` turns them into metres. */
export interface BlockMeshDescription {
  readonly scale: Vec3;
  readonly vertices: readonly Vec3[];
  readonly writtenVertices: readonly Written[];
  readonly blocks: readonly Block[];
  readonly edges: readonly CurvedEdge[];
  readonly patches: readonly PatchDescription[];
  /** Takes the outer faces that no patch lists. */
  readonly defaultPatch: { readonly name: string; readonly type: string; readonly source?: Source };
  readonly source?: Source;
}

export const cellsIn = ({ counts }: Block): number => counts[0] * counts[1] * counts[2];

export const totalCells = (blocks: readonly Block[]): number => blocks.reduce((n, block) => n + cellsIn(block), 0);
