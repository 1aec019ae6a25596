import { Matrix4, OrthographicCamera, Scene, Vector3 } from 'three';
import { distance, minus, norm, times, type Vec3, ZERO } from '../mesh/vec3';
import { type Image, intoImage } from '../post/mirrors';
import type { Picture, Shape } from '../post/pictureTypes';
import { positionOn } from '../post/scale';
import { AXES, boxCentre, boxSize, unitVector } from '../post/space';
import { STROKE_SIZE } from '../post/strokes';
import type { ViewSettings } from '../post/viewSettings';
import { COLOURS } from './colourMaps';
import { Lines } from './lines';
import type { Projection } from './projection';
import type { Frame } from './screen';
import { Sheet } from './sheet';
import { fillTable, rgba, SharedUniforms } from './uniforms';

/** CSS colours from the page's theme. */
export interface Palette {
  readonly background: string;
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
}

export type Style = Pick<ViewSettings, 'fill' | 'smooth' | 'bands' | 'levels' | 'meshLines'>;

const [LIGHT, DARK, DYE, MARK] = ['#ffffff', '#101820', '#ff2d95', '#ff7a1a'];
/** In the order in which they are drawn. */
const LINE_LAYERS = ['contours', 'streamlines', 'arrows', 'seeded', 'tracers', 'outline', 'highlight'] as const;
type LineLayer = (typeof LINE_LAYERS)[number];

const vector = (v: Vec3): Vector3 => new Vector3(...v);

function matrixOf(image: Image): Matrix4 {
  const origin = intoImage(ZERO, image);
  const [x, y, z] = AXES.map((axis) => vector(minus(intoImage(unitVector(axis), image), origin)));
  return new Matrix4().makeBasis(x, y, z).setPosition(vector(origin));
}

/** Holds a picture as three.js objects. */
export class FlowScene {
  private readonly scene = new Scene();
  private readonly camera = new OrthographicCamera();
  private readonly shared = new SharedUniforms();
  private readonly sheet = new Sheet(this.shared);
  private readonly iso = new Sheet(this.shared);
  private readonly lines = Object.fromEntries(LINE_LAYERS.map((name) => [name, new Lines(this.shared)])) as Record<
    LineLayer,
    Lines
  >;
  private picture: Picture = {};
  private shape: Shape | undefined;

  constructor() {
    this.scene.matrixAutoUpdate = false;
    this.scene.add(this.sheet, this.iso, ...Object.values(this.lines));
  }

  get shapeKey(): string | undefined {
    return this.shape?.key;
  }

  /** A picture without a shape goes on the last one. */
  setPicture(picture: Picture): void {
    const { sheet, iso, lines } = this;
    this.picture = picture;
    if (picture.shape) {
      this.shape = picture.shape;
      sheet.setShape(picture.shape);
      lines.outline.setStrokes(picture.shape.outline);
    }
    sheet.setValues('position', picture.moved ?? this.shape?.positions, 3);
    sheet.setValues('shade', picture.shades);
    sheet.setValues('dye', picture.dye);
    sheet.setValues('schlieren', picture.schlieren);
    iso.setShape(picture.iso);
    iso.setValues('shade', picture.iso?.shades);
    iso.setValues('normal', picture.iso?.normals, 3);
    for (const name of ['contours', 'streamlines', 'arrows', 'seeded'] as const) lines[name].setStrokes(picture[name]);
  }

  clear(): void {
    this.shape = undefined;
    this.sheet.setShape(undefined);
    this.lines.outline.setStrokes(undefined);
    this.setPicture({});
  }

  setStrokes(layer: 'tracers' | 'highlight', strokes: Float32Array | undefined): void {
    this.lines[layer].setStrokes(strokes);
  }

  /** How many triangles one image of the picture takes. */
  get triangleCount(): number {
    const { iso, contours, streamlines, arrows } = this.picture;
    const strokes = [contours, streamlines, arrows].reduce((sum, list) => sum + (list?.length ?? 0) / STROKE_SIZE, 0);
    return ((this.shape?.triangles.length ?? 0) + (iso?.triangles.length ?? 0)) / 3 + 2 * strokes;
  }

  frame(projection: Projection, style: Style, palette: Palette, pixelRatio: number): Frame {
    const { scene, shared } = this;
    const { width, height } = projection;
    const paint: Frame['paint'] = (render) => {
      shared.viewSize.value.set(width, height);
      shared.pixelRatio.value = pixelRatio;
      const pixelDepth = this.aim(projection);
      this.dress(style, palette, projection.normalAxis === null ? pixelDepth : undefined);
      const { caption, oddIn = [] } = this.picture;
      for (const image of projection.images) {
        const flips =
          caption && !caption.scale.log && image.filter(({ name }) => oddIn.includes(name)).length % 2 === 1;
        shared.reshade.value.set(flips ? -1 : 1, flips ? 2 * positionOn(caption.scale, 0) : 0);
        scene.matrix.copy(matrixOf(image));
        scene.matrixWorldNeedsUpdate = true;
        render(scene, this.camera);
      }
    };
    return { width, height, pixelRatio, background: palette.background, paint };
  }

  dispose(): void {
    for (const layer of [this.sheet, this.iso, ...Object.values(this.lines)]) layer.dispose();
    this.shared.table.value.dispose();
  }

  /** Points the camera, and gives the depth of one pixel in clip space. */
  private aim({ camera: { centre }, right, up, direction, width, height, metresPerPixel, bounds }: Projection): number {
    const depth = 2 * norm(boxSize(bounds)) + distance(centre, boxCentre(bounds));
    const [x, y] = [(width * metresPerPixel) / 2, (height * metresPerPixel) / 2];
    Object.assign(this.camera, { left: -x, right: x, top: y, bottom: -y, near: -depth, far: depth });
    this.camera.updateProjectionMatrix();
    this.camera.position.set(...centre);
    this.camera.setRotationFromMatrix(new Matrix4().makeBasis(vector(right), vector(up), vector(times(direction, -1))));
    return metresPerPixel / depth;
  }

  /** `pixelDepth` is given for a 3D view. */
  private dress({ fill, smooth, bands, levels, meshLines }: Style, palette: Palette, pixelDepth?: number): void {
    const { lines, picture } = this;
    const colourMap = picture.caption?.colourMap ?? 'viridis';
    fillTable(this.shared.table.value, colourMap);
    const filled = fill && picture.shades !== undefined;
    const is3D = pixelDepth !== undefined;
    // Schlieren is dark on white in either theme.
    const paper = picture.schlieren ? LIGHT : palette.paper;
    const [pen, against] =
      !filled && !picture.schlieren
        ? [palette.text, paper]
        : filled && COLOURS[colourMap].dark
          ? [LIGHT, DARK]
          : [DARK, LIGHT];
    const look = { smooth, bands: bands ? levels : 0, is3D, paper: rgba(paper), dyeInk: rgba(DYE) };
    const meshInk = filled ? rgba(pen, pen === LIGHT ? 0.24 : 0.3) : rgba(palette.muted, 0.6);
    this.sheet.setLook({ ...look, fill, meshLines, meshInk });
    this.iso.setLook({ ...look, fill: true, smooth: true, meshLines: false, meshInk });

    const lift = is3D ? 4 * pixelDepth : undefined;
    const plain = { ink: rgba(pen, 0.85), halo: rgba(against, 0.22), lift };
    const tube = { width: 2.4, ink: rgba(pen), halo: rgba(LIGHT, 0.3), value: 'colour', lift } as const;
    lines.contours.setLook({
      ...plain,
      width: 1,
      ink: filled ? rgba(DARK, 0.8) : plain.ink,
      halo: rgba(LIGHT, filled ? 0.2 : 0),
    });
    lines.streamlines.setLook(is3D ? tube : { ...plain, width: 1.05 });
    lines.arrows.setLook({ ...plain, width: 1.1 });
    lines.seeded.setLook({ width: 2.2, ink: rgba(MARK), halo: rgba(DARK, 0.3), lift });
    lines.tracers.setLook({
      ...plain,
      width: 1.1,
      ink: rgba(is3D ? palette.text : pen, pen === LIGHT ? 0.85 : 0.5),
      value: 'opacity',
    });
    lines.outline.setLook({ width: 1.2, ink: rgba(palette.muted), halo: rgba(paper, 0), lift });
    lines.highlight.setLook({ width: 3, ink: rgba(MARK), halo: rgba(LIGHT, 0.5), capped: true });
  }
}
