import { Color, DataTexture, LinearFilter, Vector2, Vector4 } from 'three';
import type { ColourMapName } from '../post/viewSettings';
import { COLOURS } from './colourMaps';

const TABLE_SIZE = 256;

/** A CSS colour as the shaders take it. */
export function rgba(css: string, alpha = 1): Vector4 {
  const { r, g, b } = new Color(css);
  return new Vector4(r, g, b, alpha);
}

/** What every layer's shader shares. */
export class SharedUniforms {
  readonly table = { value: new DataTexture(new Uint8Array(4 * TABLE_SIZE), TABLE_SIZE, 1) };
  /** Slope and offset that turn a shade into that of the mirror image being drawn. */
  readonly reshade = { value: new Vector2(1, 0) };
  /** The size of the view in CSS pixels, and the device pixels in each. */
  readonly viewSize = { value: new Vector2() };
  readonly pixelRatio = { value: 1 };

  constructor() {
    Object.assign(this.table.value, { minFilter: LinearFilter, magFilter: LinearFilter });
  }
}

export function fillTable(table: DataTexture, name: ColourMapName): void {
  if (table.name === name) return;
  for (let i = 0; i < TABLE_SIZE; i++) {
    const colour = rgba(COLOURS[name].at(i / (TABLE_SIZE - 1)));
    table.image.data?.set(colour.multiplyScalar(255).round().toArray(), 4 * i);
  }
  Object.assign(table, { name, needsUpdate: true });
}

export const COLOUR_LOOKUP = /* glsl */ `
  uniform sampler2D table;
  uniform vec2 reshade;
  uniform float pixelRatio;
  float mirrored(float shade) { return clamp(reshade.x * shade + reshade.y, 0.0, 1.0); }
  vec3 colourAt(float shade) { return texture(table, vec2((0.5 + ${TABLE_SIZE - 1}.0 * shade) / ${TABLE_SIZE}.0, 0.5)).rgb; }
`;
