import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, ShaderMaterial, type Vector4 } from 'three';
import type { Triangles } from '../post/surface';
import { COLOUR_LOOKUP, type SharedUniforms } from './uniforms';

// A polygon is a fan whose hub is each triangle's last vertex. So a flat varying holds the cell's own value, and
// 'hub', which falls to 0 at the rim, gives the distance to the mesh line.
const VERTEX = /* glsl */ `
  attribute float kind, shade, dye, schlieren;
  SHADING out float vShade;
  out float vHub, vDye, vSchlieren;
  out vec3 vPlace, vNormal;
  void main() {
    vHub = min(kind, 1.0);
    vShade = shade;
    #ifdef DYE
      vDye = dye;
    #endif
    #ifdef SCHLIEREN
      vSchlieren = schlieren;
    #endif
    #ifdef ROUNDED
      vNormal = normalMatrix * normal;
    #endif
    vec4 place = modelViewMatrix * vec4(position, 1.0);
    vPlace = place.xyz;
    gl_Position = projectionMatrix * place;
  }
`;

const FRAGMENT = /* glsl */ `
  ${COLOUR_LOOKUP}
  uniform float bands;
  uniform vec4 paper, meshInk, dyeInk;
  SHADING in float vShade;
  in float vHub, vDye, vSchlieren;
  in vec3 vPlace, vNormal;
  void main() {
    vec3 colour = paper.rgb;
    #ifdef FILL
      float shade = mirrored(vShade);
      if (bands > 0.0) shade = (min(floor((shade + 1e-5) * bands), bands - 1.0) + 0.5) / bands;
      colour = colourAt(shade);
    #endif
    #ifdef SCHLIEREN
      colour *= 1.0 - 0.92 * vSchlieren;
    #endif
    #ifdef DYE
      colour = mix(colour, dyeInk.rgb, 1.0 - exp(-3.0 * max(vDye, 0.0)));
    #endif
    #ifdef MESH_LINES
      float toHub = 1.0 / max(length(vec2(dFdx(vHub), dFdy(vHub))), 1e-9);
      float cover = clamp(0.5 + 0.45 * pixelRatio - vHub * toHub, 0.0, 1.0);
      // Lines fade as cells shrink to a few pixels, where they would only make a moire.
      colour = mix(colour, meshInk.rgb, meshInk.a * mix(0.3, cover, smoothstep(0.6, 1.8, toHub / pixelRatio)));
    #endif
    #if defined(ROUNDED)
      colour *= 0.5 + 0.5 * abs(dot(normalize(vNormal), vec3(-0.27, 0.45, 0.85)));
    #elif defined(LIT)
      vec3 facing = cross(normalize(dFdx(vPlace)), normalize(dFdy(vPlace)));
      colour *= 0.8 + 0.2 * abs(dot(normalize(facing), vec3(-0.27, 0.45, 0.85)));
    #endif
    gl_FragColor = vec4(colour, 1.0);
  }
`;

export interface SheetLook {
  readonly fill: boolean;
  readonly smooth: boolean;
  /** 0 for none. */
  readonly bands: number;
  readonly meshLines: boolean;
  readonly is3D: boolean;
  readonly paper: Vector4;
  readonly meshInk: Vector4;
  readonly dyeInk: Vector4;
}

/** A surface coloured by a field. */
export class Sheet extends Mesh<BufferGeometry, ShaderMaterial> {
  private readonly present = new Set<string>();

  constructor(shared: SharedUniforms) {
    const uniforms = {
      ...shared,
      bands: { value: 0 },
      paper: { value: null },
      meshInk: { value: null },
      dyeInk: { value: null },
    };
    super(
      new BufferGeometry(),
      new ShaderMaterial({ uniforms, vertexShader: VERTEX, fragmentShader: FRAGMENT, side: DoubleSide }),
    );
    this.frustumCulled = false;
    this.visible = false;
  }

  setShape(shape: Triangles | undefined): void {
    this.geometry.dispose();
    this.geometry = new BufferGeometry();
    this.present.clear();
    this.visible = Boolean(shape?.triangles.length);
    if (!shape) return;
    this.geometry.setIndex(new BufferAttribute(shape.triangles, 1));
    this.geometry.setAttribute('kind', new BufferAttribute(shape.kinds, 1));
    this.setValues('position', shape.positions, 3);
  }

  /** Takes one value, or `width` of them, for each vertex. */
  setValues(
    name: 'position' | 'normal' | 'shade' | 'dye' | 'schlieren',
    values: Float32Array | undefined,
    width = 1,
  ): void {
    this.present[values ? 'add' : 'delete'](name);
    if (!values) return;
    const attribute = this.geometry.getAttribute(name);
    if (!attribute) this.geometry.setAttribute(name, new BufferAttribute(values, width));
    else if (attribute.array !== values) Object.assign(attribute, { array: values, needsUpdate: true });
  }

  setLook({ fill, smooth, bands, meshLines, is3D, paper, meshInk, dyeInk }: SheetLook): void {
    const { material, present } = this;
    for (const [name, value] of Object.entries({ bands, paper, meshInk, dyeInk }))
      material.uniforms[name].value = value;
    const defines = {
      SHADING: smooth ? 'smooth' : 'flat',
      FILL: fill && present.has('shade'),
      DYE: present.has('dye'),
      SCHLIEREN: present.has('schlieren'),
      ROUNDED: present.has('normal'),
      MESH_LINES: meshLines,
      LIT: is3D,
    };
    material.depthTest = is3D;
    if (JSON.stringify(defines) !== JSON.stringify(material.defines))
      Object.assign(material, { defines, needsUpdate: true });
  }

  override dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
  }
}
