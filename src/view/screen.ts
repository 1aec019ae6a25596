import {
  type Camera,
  ColorManagement,
  LinearSRGBColorSpace,
  Mesh,
  OrthographicCamera,
  PlaneGeometry,
  type Scene,
  ShaderMaterial,
  WebGLRenderer,
  WebGLRenderTarget,
} from 'three';

// Colours stay in sRGB throughout, so that the view matches its legend.
ColorManagement.enabled = false;

const POLL_MS = 8;

export interface Frame {
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  readonly background: string;
  /** Renders each pass, once the frame is cleared. */
  readonly paint: (render: (scene: Scene, camera: Camera) => void) => void;
}

/** A canvas, and two ways to fill it. */
export class Screen {
  readonly canvas: HTMLCanvasElement;
  /** Whether WebGL is emulated on the CPU, as it is in many virtual machines. */
  readonly isSoftware: boolean;
  private readonly renderer = new WebGLRenderer({ preserveDrawingBuffer: true });
  private readonly backstage = new WebGLRenderTarget();
  private readonly copy = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: { source: { value: this.backstage.texture } },
      vertexShader: 'void main() { gl_Position = vec4(position, 1.0); }',
      fragmentShader:
        'uniform sampler2D source; void main() { gl_FragColor = texelFetch(source, ivec2(gl_FragCoord), 0); }',
      depthTest: false,
    }),
  );

  /** Throws where the browser has no WebGL2. */
  constructor() {
    const { renderer } = this;
    Object.assign(renderer, { autoClear: false, sortObjects: false, outputColorSpace: LinearSRGBColorSpace });
    // The check waits for each shader to compile.
    renderer.debug.checkShaderErrors = import.meta.env.DEV;
    this.canvas = renderer.domElement;
    this.copy.frustumCulled = false;
    const gl = renderer.getContext();
    const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
    this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(name);
  }

  draw(frame: Frame): void {
    this.resize(frame);
    this.paint(frame);
  }

  /**
   * Draws out of sight, and shows the frame once it is whole. Without a GPU the browser stops the page until a canvas
   * that was drawn on is ready, and a large mesh takes a second.
   */
  async drawAside(frame: Frame): Promise<void> {
    const { renderer, backstage } = this;
    const gl = renderer.getContext() as WebGL2RenderingContext;
    backstage.setSize(Math.floor(frame.width * frame.pixelRatio), Math.floor(frame.height * frame.pixelRatio));
    renderer.setRenderTarget(backstage);
    this.paint(frame);
    renderer.setRenderTarget(null);
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    if (gl.isContextLost()) return;
    gl.deleteSync(fence);
    this.resize(frame);
    renderer.render(this.copy, new OrthographicCamera());
  }

  dispose(): void {
    for (const part of [this.backstage, this.copy.geometry, this.copy.material, this.renderer]) part.dispose();
    this.renderer.forceContextLoss();
  }

  private resize({ width, height, pixelRatio }: Frame): void {
    const isSame =
      this.canvas.width === Math.floor(width * pixelRatio) && this.canvas.height === Math.floor(height * pixelRatio);
    if (!isSame) this.renderer.setDrawingBufferSize(width, height, pixelRatio);
  }

  private paint({ background, paint }: Frame): void {
    this.renderer.setClearColor(background);
    this.renderer.clear();
    paint((scene, camera) => this.renderer.render(scene, camera));
  }
}
