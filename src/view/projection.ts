import { type Bounds, boundsOf, cross, dot, minus, norm, plus, times, type Vec3 } from '../mesh/vec3';
import { boxOfImages, type Image, imagesIn, outOfImage } from '../post/mirrors';
import type { Ray } from '../post/pick';
import type { Framing, Layout } from '../post/pictureTypes';
import {
  type Axis,
  addScaled,
  boxCentre,
  boxCorners,
  boxSize,
  clipBox,
  planeAxes,
  unitVector,
  vec3,
} from '../post/space';
import type { Camera, ViewSettings } from '../post/viewSettings';

const FIRST_ORBIT = { yaw: 32, pitch: 22 };
const DEGREES_PER_PIXEL = 0.4;
/** In pixels: the space round a fitted mesh, and that which the legend takes beside or below it. */
const MARGIN = 16;
const LEGEND_ROOM = { side: 96, below: 50 };

function directions(
  normalAxis: Axis | null,
  turn: number,
  { yaw, pitch }: Pick<Camera, 'yaw' | 'pitch'>,
): [Vec3, Vec3] {
  if (normalAxis !== null) {
    let [right, up] = planeAxes(normalAxis).map(unitVector);
    for (let i = 0; i < turn; i++) [right, up] = [times(up, -1), right];
    return [right, up];
  }
  const [a, b] = [(yaw * Math.PI) / 180, (pitch * Math.PI) / 180];
  return [
    [Math.cos(a), 0, -Math.sin(a)],
    [-Math.sin(a) * Math.sin(b), Math.cos(b), -Math.cos(a) * Math.sin(b)],
  ];
}

/** A parallel view of a mesh in a box of pixels, whose y runs downwards. */
export class Projection {
  readonly width: number;
  readonly height: number;
  readonly normalAxis: Axis | null;
  /** The camera in use, which is a fitted one if the settings have none. */
  readonly camera: Camera;
  readonly right: Vec3;
  readonly up: Vec3;
  /** The line of sight, away from the viewer. */
  readonly direction: Vec3;
  readonly metresPerPixel: number;
  readonly images: readonly Image[];
  /** Round the mesh and its mirror images. */
  readonly bounds: Bounds;
  /** Where the legend covers least. */
  readonly legendPlace: keyof typeof LEGEND_ROOM;
  /** Whether the mesh looks much wider than it is high. */
  readonly isLong: boolean;
  private readonly layout: Layout;

  constructor(
    layout: Layout,
    settings: Pick<ViewSettings, 'camera' | 'turn' | 'mirror'>,
    width: number,
    height: number,
  ) {
    this.layout = layout;
    this.width = width;
    this.height = height;
    this.normalAxis = layout.normalAxis;
    this.images = imagesIn(layout.mirrors, settings.mirror);
    this.bounds = boxOfImages(layout.bounds, this.images);
    const [right, up] = directions(layout.normalAxis, settings.turn, FIRST_ORBIT);
    const span = (along: Vec3): number =>
      dot(
        boxSize(this.bounds),
        vec3((i) => Math.abs(along[i])),
      );
    this.isLong = span(right) > 2.5 * span(up);
    const needed = (side: number, below: number): number =>
      Math.max(
        span(right) / Math.max(width / 2, width - side - 2 * MARGIN),
        span(up) / Math.max(height / 2, height - below - 2 * MARGIN),
      );
    const [beside, above] = [needed(2 * LEGEND_ROOM.side, 0), needed(0, LEGEND_ROOM.below)];
    this.legendPlace = beside < above ? 'side' : 'below';
    const centre = addScaled(boxCentre(this.bounds), up, beside < above ? 0 : (-above * LEGEND_ROOM.below) / 2);
    this.camera = settings.camera ?? { centre, size: Math.min(beside, above) * height, ...FIRST_ORBIT };
    [this.right, this.up] = directions(layout.normalAxis, settings.turn, this.camera);
    this.direction = cross(this.up, this.right);
    this.metresPerPixel = this.camera.size / height;
  }

  /** x and y in pixels, and the depth in metres behind the centre of the view. */
  toScreen = (point: readonly number[]): [number, number, number] => {
    const offset = minus(point as Vec3, this.camera.centre);
    const [x, y] = [dot(offset, this.right) / this.metresPerPixel, dot(offset, this.up) / this.metresPerPixel];
    return [this.width / 2 + x, this.height / 2 - y, dot(offset, this.direction)];
  };

  /** The point under a pixel that is as deep as `through`: by default, the middle of the mesh. */
  toWorld = (x: number, y: number, through: readonly number[] = boxCentre(this.layout.bounds)): Vec3 => {
    const point = plus(this.camera.centre, this.shift(x - this.width / 2, y - this.height / 2));
    return addScaled(point, this.direction, dot(minus(through as Vec3, point), this.direction));
  };

  /** The line of sight through a pixel, as it runs through the mesh itself for each image. */
  raysAt(x: number, y: number): Ray[] {
    const point = this.toWorld(x, y);
    return this.images.map((image) => {
      const origin = outOfImage(point, image);
      return { origin, direction: minus(outOfImage(plus(point, this.direction), image), origin) };
    });
  }

  /** Coarsely rounded, so that lines are not laid out again for every small move. */
  get framing(): Framing {
    const { bounds } = this.layout;
    const metresPerPixel = 2 ** (Math.round(4 * Math.log2(this.metresPerPixel)) / 4);
    if (this.normalAxis === null) return { region: bounds, metresPerPixel };
    const window = boundsOf([...this.toWorld(0, 0), ...this.toWorld(this.width, this.height)]);
    const seen = this.images
      .map((image) => clipBox(boundsOf(boxCorners(window).flatMap((corner) => outOfImage(corner, image))), bounds))
      .filter((box) => boxSize(box).filter((size) => size > 0).length === 2);
    if (seen.length === 0) return { region: { min: bounds.min, max: bounds.min }, metresPerPixel };
    const { min, max } = boundsOf(seen.flatMap((box) => [...box.min, ...box.max]));
    const grain = 128 * metresPerPixel;
    const rounded = {
      min: vec3((i) => Math.floor(min[i] / grain - 0.5) * grain),
      max: vec3((i) => Math.ceil(max[i] / grain + 0.5) * grain),
    };
    return { region: clipBox(rounded, bounds), metresPerPixel };
  }

  /** The camera after the picture is dragged by some pixels. */
  panned(dx: number, dy: number): Camera {
    return { ...this.camera, centre: minus(this.camera.centre, this.shift(dx, dy)) };
  }

  /** The camera after magnifying about a pixel. */
  zoomed(factor: number, x = this.width / 2, y = this.height / 2): Camera {
    const whole = norm(boxSize(this.bounds));
    const size = Math.min(50 * whole, Math.max(2e-5 * whole, this.camera.size / factor));
    const kept = 1 - size / this.camera.size;
    const centre = addScaled(this.camera.centre, this.shift(x - this.width / 2, y - this.height / 2), kept);
    return { ...this.camera, centre, size };
  }

  orbited(dx: number, dy: number): Camera {
    const pitch = Math.max(-90, Math.min(90, this.camera.pitch + dy * DEGREES_PER_PIXEL));
    return { ...this.camera, yaw: (this.camera.yaw - dx * DEGREES_PER_PIXEL) % 360, pitch };
  }

  private shift(dx: number, dy: number): Vec3 {
    return addScaled(times(this.right, dx * this.metresPerPixel), this.up, -dy * this.metresPerPixel);
  }
}
