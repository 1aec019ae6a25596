import {
  BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  Mesh,
  RGBAFormat,
  ShaderMaterial,
  type Vector4,
} from 'three';
import { STROKE_SIZE } from '../post/strokes';
import { COLOUR_LOOKUP, type SharedUniforms } from './uniforms';

const TEXTURE_WIDTH = 2048;

// WebGL's own lines are one device pixel wide. Here each stroke becomes a quad, whose corners fetch its ends from a
// texture: instancing would do the same, but software renderers pay a draw call for each instance.
const VERTEX = /* glsl */ `
  uniform highp sampler2D ends;
  uniform vec2 viewSize;
  uniform float width, lift;
  uniform bool capped;
  out vec4 vLocal;
  out float vValue;
  void main() {
    int stroke = gl_VertexID / 6;
    int corner = gl_VertexID % 6;
    ivec2 texel = ivec2(2 * stroke % ${TEXTURE_WIDTH}, 2 * stroke / ${TEXTURE_WIDTH});
    vec4 a = texelFetch(ends, texel, 0);
    vec4 b = texelFetch(ends, texel + ivec2(1, 0), 0);
    vec4 from = projectionMatrix * (modelViewMatrix * vec4(a.xyz, 1.0));
    vec4 to = projectionMatrix * (modelViewMatrix * vec4(b.xyz, 1.0));
    vec2 run = 0.5 * viewSize * (to.xy - from.xy);
    float span = length(run);
    vec2 along = span > 1e-4 ? run / span : vec2(1.0, 0.0);
    bool isDot = a.xyz == b.xyz;
    float radius = (isDot ? 0.85 : 0.5) * width;
    bool atEnd = corner == 1 || corner == 4 || corner == 5;
    float side = corner == 2 || corner == 3 || corner == 5 ? 1.0 : -1.0;
    vec2 offset = (radius + 1.2) * vec2(capped || isDot ? (atEnd ? 1.0 : -1.0) : 0.0, side);
    vLocal = vec4(offset.x + (atEnd ? span : 0.0), offset.y, span, radius);
    vValue = atEnd ? b.w : a.w;
    gl_Position = atEnd ? to : from;
    gl_Position.xy += 2.0 * (offset.x * along + offset.y * vec2(-along.y, along.x)) / viewSize;
    gl_Position.z -= lift;
  }
`;

const FRAGMENT = /* glsl */ `
  ${COLOUR_LOOKUP}
  uniform vec4 ink, halo;
  uniform int use;
  in vec4 vLocal;
  in float vValue;
  void main() {
    float away = length(vec2(max(max(-vLocal.x, vLocal.x - vLocal.z), 0.0), vLocal.y));
    float core = clamp((vLocal.w - away) * pixelRatio + 0.5, 0.0, 1.0);
    vec4 colour = ink;
    if (use == 1) colour.rgb = colourAt(mirrored(vValue)) * (1.15 - 0.45 * away / vLocal.w);
    float inner = colour.a * core;
    float outer = halo.a * clamp(vLocal.w + 1.2 - away, 0.0, 1.0) * (1.0 - inner);
    if (inner + outer < 0.03) discard;
    gl_FragColor = vec4((inner * colour.rgb + outer * halo.rgb) / (inner + outer), (inner + outer) * (use == 2 ? vValue : 1.0));
  }
`;

/** What a stroke's value does. */
const USES = ['nothing', 'colour', 'opacity'] as const;

export interface LineLook {
  /** In CSS pixels. */
  readonly width: number;
  readonly ink: Vector4;
  /** A faint border, which keeps a line legible over any colour. */
  readonly halo: Vector4;
  /** Rounds the ends, for lines with corners. */
  readonly capped?: boolean;
  readonly value?: (typeof USES)[number];
  /** How far to bring lines forward of the surface that they lie on, in clip space. Undefined draws them over all. */
  readonly lift?: number;
}

/** Smooth lines of any width. */
export class Lines extends Mesh<BufferGeometry, ShaderMaterial> {
  private ends = new DataTexture(new Float32Array(0), TEXTURE_WIDTH, 0);

  constructor(shared: SharedUniforms) {
    const own = ['ends', 'width', 'lift', 'capped', 'ink', 'halo', 'use'].map((name) => [name, { value: null }]);
    const uniforms = { ...shared, ...Object.fromEntries(own) };
    super(
      new BufferGeometry(),
      new ShaderMaterial({
        uniforms,
        vertexShader: VERTEX,
        fragmentShader: FRAGMENT,
        side: DoubleSide,
        transparent: true,
      }),
    );
    this.frustumCulled = false;
    this.visible = false;
  }

  setStrokes(strokes: Float32Array | undefined): void {
    this.visible = Boolean(strokes?.length);
    if (!strokes?.length) return;
    const rows = Math.ceil(strokes.length / 4 / TEXTURE_WIDTH);
    if (rows > this.ends.image.height || 4 * rows < this.ends.image.height) {
      const height = Math.ceil(1.5 * rows);
      this.ends.dispose();
      this.ends = new DataTexture(
        new Float32Array(4 * TEXTURE_WIDTH * height),
        TEXTURE_WIDTH,
        height,
        RGBAFormat,
        FloatType,
      );
      this.material.uniforms.ends.value = this.ends;
    }
    this.ends.image.data?.set(strokes);
    this.ends.needsUpdate = true;
    this.geometry.setDrawRange(0, (6 * strokes.length) / STROKE_SIZE);
  }

  setLook({ width, ink, halo, capped = false, value = 'nothing', lift }: LineLook): void {
    const values = { width, ink, halo, capped, use: USES.indexOf(value), lift: lift ?? 0 };
    for (const [name, item] of Object.entries(values)) this.material.uniforms[name].value = item;
    this.material.depthTest = lift !== undefined;
    this.material.depthWrite = value === 'colour';
  }

  override dispose(): void {
    this.ends.dispose();
    this.geometry.dispose();
    this.material.dispose();
  }
}
