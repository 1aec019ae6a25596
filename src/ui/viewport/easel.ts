import { createStore } from 'zustand';
import type { Caption, Layout, Picture } from '../../post/pictureTypes';
import { FlowScene, type Palette, type Style } from '../../view/flowScene';
import type { Projection } from '../../view/projection';
import { type Frame, Screen } from '../../view/screen';
import { themeToken } from './themeToken';

/** The little of a picture that React needs. Its arrays go straight to the scene. */
export interface EaselState {
  readonly layout?: Layout;
  readonly caption?: Caption;
  readonly hasDye?: boolean;
  readonly failure?: string;
}

const readPalette = (): Palette => ({
  background: themeToken('--viewport-background'),
  paper: themeToken('--surface'),
  text: themeToken('--text'),
  muted: themeToken('--text-muted'),
});

const unlessSame = <T>(next: T, last: T): T => (JSON.stringify(next) === JSON.stringify(last) ? last : next);

/** More than a software renderer draws without holding up the page. */
const MANY_TRIANGLES = 40_000;

/** Holds one viewport's scene, and redraws it in the next frame after anything changes. */
export class Easel {
  readonly store = createStore<EaselState>(() => ({}));
  time: number | undefined;
  view: { readonly projection: Projection; readonly style: Style } | undefined;
  private parts: { readonly screen: Screen; readonly scene: FlowScene } | undefined;
  private palette: Palette | undefined;
  /** The view that the canvas holds, which lags while a slow frame is drawn. */
  private shown: Projection | undefined;
  private drawing: Promise<number> | undefined;
  private isStale = false;
  private isFetching = false;

  get canvas(): HTMLCanvasElement | undefined {
    return this.parts?.screen.canvas;
  }

  get shapeKey(): string | undefined {
    return this.parts?.scene.shapeKey;
  }

  /** Returns what undoes it. */
  mount(host: HTMLElement): () => void {
    try {
      this.parts = { screen: new Screen(), scene: new FlowScene() };
    } catch {
      this.store.setState({
        failure: 'This browser has no WebGL2, which the view needs. The solver and plots still work.',
      });
      return () => undefined;
    }
    const { screen, scene } = this.parts;
    host.prepend(screen.canvas);
    screen.canvas.addEventListener('webglcontextrestored', () => this.redraw());
    return () => {
      this.parts = undefined;
      screen.canvas.remove();
      scene.dispose();
      screen.dispose();
    };
  }

  /** Gives, once it is drawn, the milliseconds that a slow renderer took. */
  setPicture(picture: Picture): Promise<number> {
    this.parts?.scene.setPicture(picture);
    this.time = picture.time;
    const { layout, caption } = this.store.getState();
    this.store.setState({
      layout: unlessSame(picture.shape?.layout ?? layout, layout),
      caption: unlessSame(picture.caption, caption),
      hasDye: picture.dye !== undefined,
    });
    return this.redraw();
  }

  /** The layout stays, so that overlays keep their place. */
  clear(): void {
    this.parts?.scene.clear();
    void this.setPicture({});
  }

  setStrokes(...args: Parameters<FlowScene['setStrokes']>): Promise<number> {
    this.parts?.scene.setStrokes(...args);
    return this.redraw();
  }

  setView(projection: Projection, style: Style): void {
    this.view = { projection, style };
    this.followCamera();
    void this.redraw();
  }

  setFetching = (isFetching: boolean): void => {
    this.isFetching = isFetching;
    this.report();
  };

  retheme(): void {
    this.palette = undefined;
    void this.redraw();
  }

  /** Lets `use` copy the canvas while it has this many pixels for each of the page's. */
  drawnAt(pixelRatio: number, use: () => void): void {
    const frame = this.frameAt(pixelRatio);
    if (frame) this.parts?.screen.draw(frame);
    use();
    void this.redraw();
  }

  private frameAt(pixelRatio: number): Frame | undefined {
    this.palette ??= readPalette();
    return this.view && this.parts?.scene.frame(this.view.projection, this.view.style, this.palette, pixelRatio);
  }

  /** Gives the time that the next drawing takes, if it is a slow one. */
  private redraw(): Promise<number> {
    this.isStale = true;
    this.drawing ??= this.drawOnce().finally(() => {
      this.drawing = undefined;
      if (this.isStale) void this.redraw();
      this.report();
    });
    this.report();
    return this.drawing;
  }

  private async drawOnce(): Promise<number> {
    const start = await new Promise(requestAnimationFrame);
    this.isStale = false;
    if (!this.parts || !this.view) return 0;
    const [{ screen, scene }, { projection }] = [this.parts, this.view];
    // A GPU draws twice as finely as a plain screen shows, which smooths the edges of surfaces.
    const frame = this.frameAt(screen.isSoftware ? Math.min(2, devicePixelRatio) : 2) as Frame;
    const isSlow = screen.isSoftware && scene.triangleCount * projection.images.length > MANY_TRIANGLES;
    if (isSlow) await screen.drawAside(frame);
    else screen.draw(frame);
    this.shown = projection;
    this.followCamera();
    return isSlow ? performance.now() - start : 0;
  }

  /** Slides and stretches the last frame of a plane view to where the camera has gone since. */
  private followCamera(): void {
    const { shown, canvas } = this;
    const now = this.view?.projection;
    if (!shown || !now || !canvas) return;
    const [x, y] = now.toScreen(shown.toWorld(0, 0));
    const lags = shown !== now && now.normalAxis !== null;
    const stretch = (side: 'width' | 'height'): number =>
      (shown[side] * shown.metresPerPixel) / (now[side] * now.metresPerPixel);
    canvas.style.transform = lags ? `matrix(${stretch('width')}, 0, 0, ${stretch('height')}, ${x}, ${y})` : '';
  }

  /** Tells a script that takes pictures whether the canvas shows the present state and settings. */
  private report(): void {
    this.canvas?.toggleAttribute('data-drawn', this.view !== undefined && !this.isFetching && !this.drawing);
  }
}
